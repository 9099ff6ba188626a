package io.tstar.replay;

import static java.util.Objects.requireNonNullElse;

import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Removed;
import io.tstar.event.Event;
import io.tstar.event.GroupEvent;
import io.tstar.input.Limits;
import io.tstar.ledger.Entry;
import io.tstar.replay.SpoolCodec.Spooled;
import io.tstar.settings.Settings;
import io.tstar.store.Days;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Collects events, then gives those that count in date order. Of the versions of one cost only the
 * winner is given, so a replay never passes through a state that a correction has since undone. The
 * events are in a {@link SpoolFile}, and take room in the heap only to be sorted.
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

  private record Standing(@Nullable String assetClass, @Nullable String currency) {
    static final Standing UNREGISTERED = new Standing(null, null);
  }

  /** The day of registrations and of events with no date. */
  private static final LocalDate BEFORE_ALL = LocalDate.of(Limits.EARLIEST_YEAR, 1, 1);

  private static final int UNDATED = -100_000;

  private final SpoolFile file = new SpoolFile();
  private final SpoolCodec codec = new SpoolCodec(file);

  /** For each event in order of arrival, its place: its moment above the address of its record. */
  private final LongList places = new LongList(file);

  private final Versions versions = new Versions(file, index -> read(places.get(index)));

  /** What each asset's latest registration says, by the asset's number. Like ones are shared. */
  private final List<Standing> standings = new ArrayList<>();

  private final Map<Standing, Standing> distinctStandings = new HashMap<>();
  private final BitSet namesCurrency = new BitSet();

  /** For each event in order of arrival, its asset's number. */
  private final LongList owners = new LongList(file);

  /** By an asset's number, the index of its last removal. Its events before that do not count. */
  private final Map<Integer, Integer> removals = new HashMap<>();

  private int lastMoment;

  /** Adds an event; {@code origin} is any number by which the caller can place it. */
  public void add(Event event, long origin) {
    int index = places.size();
    int number = codec.assetNumberOf(event);
    HeapRoom.OF_THIS_PROCESS.requireToSort(assets().size(), index + 1L);
    int moment = momentOf(event);
    places.add((long) moment << 32 | codec.write(event, number, origin));
    versions.add(event, number);
    lastMoment = Math.max(lastMoment, moment);
    owners.add(number);
    if (number == standings.size()) {
      standings.add(Standing.UNREGISTERED);
    }
    if (event instanceof AssetEvent.Cost cost && cost.currency() != null) {
      namesCurrency.set(index);
    } else if (event instanceof Registered registered) {
      Standing standing = new Standing(registered.assetClass(), registered.currency());
      standings.set(number, distinctStandings.computeIfAbsent(standing, first -> first));
    } else if (event instanceof Removed) {
      standings.set(number, Standing.UNREGISTERED);
      removals.put(number, index);
    }
  }

  public int size() {
    return places.size();
  }

  /** The ids of the assets, by their numbers. */
  public List<String> assets() {
    return codec.assets();
  }

  /** Gives the events that count: undated ones and registrations first, then day by day. */
  public void replay(Visitor visitor, Refusals refusals) {
    for (long place : sort(refusals, lastMoment + 1, i -> (int) (places.get(i) >> 32)).places()) {
      Spooled spooled = read(place);
      visitor.visit(spooled.event(), spooled.assetNumber(), spooled.origin());
    }
  }

  /**
   * The places of the events that count, for any thread to read: the groups' in bucket 0, and each
   * asset's in the bucket after its number.
   */
  Buckets byAsset(Refusals refusals) {
    return sort(refusals, assets().size() + 1, i -> ownerOf(i) + 1);
  }

  /** The class in the registration that counts. */
  String classOf(int assetNumber) {
    return requireNonNullElse(standings.get(assetNumber).assetClass(), Settings.DEFAULT_CLASS);
  }

  Spooled read(long place) {
    return codec.read((int) place);
  }

  static boolean onSameDay(long place, long other) {
    return place >> 33 == other >> 33;
  }

  static LocalDate dayOf(long place) {
    int moment = (int) (place >> 32);
    return moment < 2 ? BEFORE_ALL : Days.date(moment / 2 + UNDATED);
  }

  private Buckets sort(Refusals refusals, int buckets, IntUnaryOperator bucketOf) {
    BitSet dropped = new BitSet();
    for (int i = 0; !removals.isEmpty() && i < places.size(); i++) {
      dropped.set(i, i < removals.getOrDefault(ownerOf(i), 0));
    }
    namesCurrency.andNot(dropped);
    for (int i = namesCurrency.nextSetBit(0); i >= 0; i = namesCurrency.nextSetBit(i + 1)) {
      Spooled cost = read(places.get(i));
      String fault =
          Entry.currencyFault((AssetEvent) cost.event(), standings.get(ownerOf(i)).currency());
      if (fault != null) {
        refusals.refused(cost.origin(), fault);
        dropped.set(i);
      }
    }
    versions.dropLosers(dropped, refusals);
    return Buckets.of(places, dropped, buckets, bucketOf);
  }

  private int ownerOf(int index) {
    return (int) owners.get(index);
  }

  /** Two moments a day: a new meter's first reading comes before that day's other events. */
  private static int momentOf(Event event) {
    boolean first =
        event instanceof Removed
            || event instanceof Registered
            || event instanceof GroupEvent.GroupRegistered;
    LocalDate date = event.date();
    if (date == null || first) {
      return first ? 0 : 1;
    }
    return (int) (date.toEpochDay() - UNDATED) * 2
        + (event instanceof Metered metered && metered.reset() ? 0 : 1);
  }

  @Override
  public void close() {
    file.close();
  }
}
