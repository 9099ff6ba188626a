package io.tstar.replay;

import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Reinstated;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.event.EventWriter;
import io.tstar.event.GroupEvent;
import io.tstar.input.Limits;
import io.tstar.ledger.Entry;
import io.tstar.ledger.EventCodec;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import io.tstar.store.Days;
import io.tstar.store.Stamp;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * Collects events, then gives those that count in date order. Of the versions of one cost only the
 * winner is given, so a replay never passes through a state that a correction has since undone. The
 * heap holds about 25 bytes an event; the events themselves are in a {@link SpoolFile}.
 */
public final class EventSpool implements AutoCloseable {
  /** Told of each event with its asset's number, from 0, or -1 for a group's event. */
  public interface Visitor {
    void visit(Event event, int assetNumber, long origin);
  }

  /** Told of each event that cannot count. */
  public interface Refusals {
    void refused(long origin, String reason);
  }

  record Spooled(Event event, int assetNumber, long origin) {}

  /** The day of registrations and of events with no date. */
  private static final LocalDate BEFORE_ALL = LocalDate.of(Limits.EARLIEST_YEAR, 1, 1);

  private static final int UNDATED = -100_000;

  private final SpoolFile file = new SpoolFile();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> assets = new ArrayList<>();
  private final Map<Integer, String> currencies = new HashMap<>();
  private final LongList keys = new LongList();

  /** For each event in order of arrival, its place in time above its address in the file. */
  private final LongList places = new LongList();

  private final BitSet namesCurrency = new BitSet();
  private final BitSet voids = new BitSet();
  private final BinaryWriter out = new BinaryWriter();

  /** For each event in order of arrival, its asset's number. */
  private int[] owners = new int[16];

  private int lastMoment;

  /** Adds an event; {@code origin} is any number by which the caller can place it. */
  public void add(Event event, long origin) {
    int index = places.size();
    int number = event instanceof AssetEvent about ? numberOf(about.asset()) : -1;
    out.clear().count(origin).count(number + 1L);
    if (event instanceof AssetEvent about) {
      EventCodec.write(about, out);
      keys.add(keyOf(about, number, 0));
      if (about instanceof AssetEvent.Cost cost && cost.currency() != null) {
        namesCurrency.set(index);
      } else if (about instanceof AssetEvent.Voided) {
        voids.set(index);
      } else if (about instanceof Registered registered) {
        currencies.compute(number, (unused, former) -> registered.currency());
      }
    } else {
      out.bytes(EventWriter.write(event));
      keys.add(Stamp.with(-1, index));
    }
    int moment = momentOf(event);
    lastMoment = Math.max(lastMoment, moment);
    places.add((long) moment << 32 | file.add(out.toBytes()));
    if (index == owners.length) {
      owners = Arrays.copyOf(owners, index + index / 2);
    }
    owners[index] = number;
  }

  public int size() {
    return places.size();
  }

  /** The ids of the assets, by their numbers. */
  public List<String> assets() {
    return assets;
  }

  /** Gives the events that count: undated ones and registrations first, then day by day. */
  public void replay(Visitor visitor, Refusals refusals) {
    for (long place : sort(refusals, lastMoment + 1, i -> (int) (places.get(i) >> 32)).places()) {
      Spooled spooled = read(place);
      visitor.visit(spooled.event(), spooled.assetNumber(), spooled.origin());
    }
  }

  /**
   * The places of the events that count, for any thread to {@link #read}: the groups' in pile 0,
   * and each asset's in the pile after its number.
   */
  Piles byAsset(Refusals refusals) {
    return sort(refusals, assets.size() + 1, i -> owners[i] + 1);
  }

  private Piles sort(Refusals refusals, int piles, IntUnaryOperator pileOf) {
    BitSet dropped = new BitSet();
    namesCurrency.stream()
        .forEach(
            i -> {
              Spooled cost = read(places.get(i));
              String fault =
                  Entry.currencyFault((AssetEvent) cost.event(), currencies.get(owners[i]));
              if (fault != null) {
                refusals.refused(cost.origin(), fault);
                dropped.set(i);
              }
            });
    dropLosers(dropped);
    keys.clear();
    Piles sorted = Piles.of(places, dropped, piles, pileOf);
    places.clear();
    owners = new int[0];
    return sorted;
  }

  Spooled read(long place) {
    return decode(record(place));
  }

  byte[] record(long place) {
    return file.get((int) place);
  }

  Spooled decode(byte[] record) {
    BinaryReader in = new BinaryReader(record);
    long origin = in.count();
    int number = (int) in.count() - 1;
    return new Spooled(
        number < 0 ? EventReader.read(in.bytes()) : EventCodec.read(assets.get(number), in),
        number,
        origin);
  }

  /** Open addressing over the keys' 64-bit hashes, each slot holding the best event so far. */
  private void dropLosers(BitSet dropped) {
    int[] slots = new int[Math.max(16, places.size() / 2 * 3)];
    for (int i = dropped.nextClearBit(0); i < places.size(); i = dropped.nextClearBit(i + 1)) {
      int slot = slotOf(keys.get(i), slots);
      int rival = slots[slot] - 1;
      boolean wins = rival < 0 || beats(i, rival);
      slots[slot] = wins ? i + 1 : rival + 1;
      if (rival >= 0) {
        dropped.set(wins ? rival : i);
      }
    }
    // A void competes for a reading's key too.
    voids.stream()
        .forEach(
            i -> {
              int reading = slots[slotOf(keyOf(eventAt(i), owners[i], 1), slots)] - 1;
              if (reading >= 0 && beats(i, reading)) {
                dropped.set(reading);
              }
            });
  }

  private int slotOf(long key, int[] slots) {
    int slot = (int) (((key >>> 32) * slots.length) >>> 32);
    while (slots[slot] != 0 && keys.get(slots[slot] - 1) != key) {
      slot = slot + 1 == slots.length ? 0 : slot + 1;
    }
    return slot;
  }

  private boolean beats(int one, int other) {
    int order = Long.compare(Entry.revisionOf(eventAt(one)), Entry.revisionOf(eventAt(other)));
    return order != 0 ? order > 0 : one > other;
  }

  private AssetEvent eventAt(int index) {
    return (AssetEvent) read(places.get(index)).event();
  }

  private int numberOf(String asset) {
    Integer number = numbers.get(asset);
    if (number == null) {
      number = assets.size();
      numbers.put(asset, number);
      assets.add(asset);
    }
    return number;
  }

  /** Two moments a day: a new meter's first reading comes before that day's other events. */
  private static int momentOf(Event event) {
    boolean first = event instanceof Registered || event instanceof GroupEvent.GroupRegistered;
    LocalDate date = event.date();
    if (date == null || first) {
      return first ? 0 : 1;
    }
    return (int) (date.toEpochDay() - UNDATED) * 2
        + (event instanceof Metered metered && metered.reset() ? 0 : 1);
  }

  static boolean onSameDay(long place, long other) {
    return place >> 33 == other >> 33;
  }

  static LocalDate dayOf(long place) {
    int moment = (int) (place >> 32);
    return moment < 2 ? BEFORE_ALL : Days.date(moment / 2 + UNDATED);
  }

  private static long keyOf(AssetEvent event, int number, int which) {
    List<String> ledgerKeys = Entry.keysOf(event);
    String key =
        !ledgerKeys.isEmpty()
            ? ledgerKeys.get(which)
            : event instanceof Reinstated ? Retired.class.getName() : event.getClass().getName();
    return Stamp.with(Stamp.with(Stamp.of(key), number), 0);
  }

  @Override
  public void close() {
    file.close();
  }
}
