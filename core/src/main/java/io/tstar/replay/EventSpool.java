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
import io.tstar.ledger.Entry;
import io.tstar.ledger.EventCodec;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import io.tstar.store.Stamp;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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

  /** Adds an event; {@code origin} is any number by which the caller can place it. */
  public void add(Event event, long origin) {
    BinaryWriter out = new BinaryWriter().count(origin);
    long key = Stamp.with(-1, places.size());
    if (event instanceof AssetEvent about) {
      int number = numberOf(about.asset());
      EventCodec.write(about, out.count(number + 1L));
      key = keyOf(about, number, 0);
      namesCurrency.set(
          places.size(), about instanceof AssetEvent.Cost cost && cost.currency() != null);
      voids.set(places.size(), about instanceof AssetEvent.Voided);
      if (about instanceof Registered registered) {
        currencies.compute(number, (unused, former) -> registered.currency());
      }
    } else {
      out.count(0).bytes(EventWriter.write(event));
    }
    keys.add(key);
    places.add((long) momentOf(event) << 32 | file.add(out.toBytes()));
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
    BitSet dropped = new BitSet();
    namesCurrency.stream()
        .forEach(
            i ->
                visit(
                    addressOf(i),
                    (event, number, origin) -> {
                      String fault =
                          Entry.currencyFault((AssetEvent) event, currencies.get(number));
                      if (fault != null) {
                        refusals.refused(origin, fault);
                        dropped.set(i);
                      }
                    }));
    dropLosers(dropped);
    for (int address : inDateOrder(dropped)) {
      visit(address, visitor);
    }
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
            i ->
                visit(
                    addressOf(i),
                    (event, number, origin) -> {
                      int reading = slots[slotOf(keyOf((AssetEvent) event, number, 1), slots)] - 1;
                      if (reading >= 0 && beats(i, reading)) {
                        dropped.set(reading);
                      }
                    }));
  }

  private int slotOf(long key, int[] slots) {
    int slot = (int) (((key >>> 32) * slots.length) >>> 32);
    while (slots[slot] != 0 && keys.get(slots[slot] - 1) != key) {
      slot = slot + 1 == slots.length ? 0 : slot + 1;
    }
    return slot;
  }

  private boolean beats(int one, int other) {
    long[] revisions = new long[2];
    visit(
        addressOf(one),
        (event, number, origin) -> revisions[0] = Entry.revisionOf((AssetEvent) event));
    visit(
        addressOf(other),
        (event, number, origin) -> revisions[1] = Entry.revisionOf((AssetEvent) event));
    return revisions[0] != revisions[1] ? revisions[0] > revisions[1] : one > other;
  }

  /** A counting sort, which keeps the order of arrival within a day. */
  private int[] inDateOrder(BitSet dropped) {
    int last = 0;
    for (int i = 0; i < places.size(); i++) {
      last = Math.max(last, (int) (places.get(i) >> 32));
    }
    int[] starts = new int[last + 2];
    for (int i = dropped.nextClearBit(0); i < places.size(); i = dropped.nextClearBit(i + 1)) {
      starts[(int) (places.get(i) >> 32) + 1]++;
    }
    for (int moment = 1; moment < starts.length; moment++) {
      starts[moment] += starts[moment - 1];
    }
    keys.clear();
    int[] addresses = new int[starts[last + 1]];
    for (int i = dropped.nextClearBit(0); i < places.size(); i = dropped.nextClearBit(i + 1)) {
      addresses[starts[(int) (places.get(i) >> 32)]++] = addressOf(i);
    }
    places.clear();
    return addresses;
  }

  private void visit(int address, Visitor visitor) {
    BinaryReader in = new BinaryReader(file.get(address));
    long origin = in.count();
    int number = (int) in.count() - 1;
    visitor.visit(
        number < 0 ? EventReader.read(in.bytes()) : EventCodec.read(assets.get(number), in),
        number,
        origin);
  }

  private int addressOf(int index) {
    return (int) places.get(index);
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

  static boolean isRegistration(Event event) {
    return event instanceof Registered || event instanceof GroupEvent.GroupRegistered;
  }

  /** Two moments a day: a new meter's first reading comes before that day's other events. */
  private static int momentOf(Event event) {
    boolean first = isRegistration(event);
    LocalDate date = event.date();
    if (date == null || first) {
      return first ? 0 : 1;
    }
    return (int) (date.toEpochDay() - UNDATED) * 2
        + (event instanceof Metered metered && metered.reset() ? 0 : 1);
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
