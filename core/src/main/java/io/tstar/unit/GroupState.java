package io.tstar.unit;

import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Incident;
import io.tstar.event.GroupEvent;
import io.tstar.input.BadInputException;
import io.tstar.input.Words;
import io.tstar.ledger.ImportNumbers;
import io.tstar.ledger.Senders;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import io.tstar.store.Stamp;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a group has been told, and its incident. Each failure is kept, under a 64-bit hash of
 * its id, so that it can be corrected however much later; that takes about 15 bytes, and 28 at
 * most, unless imports have sent it.
 */
final class GroupState {
  static final int MOST_FAILURES = 25_000;
  static final int MOST_REPLACEMENTS = 500;

  /** Still written for a group that no import has named, as it is shorter. */
  private static final int FIRST_VERSION = 1;

  private static final int VERSION = 2;

  /** What fits in one Kafka record. Only a long history of imports can pass it. */
  private static final int MOST_BYTES = 1_000_000;

  final String id;
  Incident incident = Incident.NONE;

  /** The latest group replacement when the incident last moved. */
  @Nullable LocalDate incidentCycle;

  private ImportNumbers imports = ImportNumbers.NONE;
  private final GroupFact<Registration> registration = new GroupFact<>();
  private final NavigableMap<LocalDate, GroupFact<Replaced>> replacements = new TreeMap<>();
  private final Map<Long, GroupFact<Failed>> failures = new LinkedHashMap<>();

  private record Registration(GroupEvent.GroupRegistered event) implements GroupFact.Version {}

  private record Replaced() implements GroupFact.Version {}

  private record Failed(LocalDate date, int count, @Nullable LocalDate installed, long revision)
      implements GroupFact.Version {}

  GroupState(String id) {
    this.id = id;
  }

  void take(GroupEvent event) {
    take(event, null);
  }

  void take(GroupEvent event, @Nullable String importId) {
    Senders senders = importId == null ? Senders.DIRECT : Senders.of(numberOf(importId));
    if (event instanceof GroupEvent.GroupRegistered registered) {
      registration.take(new Registration(registered), senders);
    } else if (event instanceof GroupEvent.Failure failure) {
      failure(Stamp.of(failure.id()))
          .take(
              new Failed(failure.date(), failure.count(), failure.installed(), failure.revision()),
              senders);
    } else if (event instanceof GroupEvent.GroupReplaced replaced) {
      replacement(replaced.date()).take(new Replaced(), senders);
    }
    if (failures.size() > MOST_FAILURES) {
      throw full(
          Words.count(MOST_FAILURES, "failure id")
              + "; report a day's failures as one event with a count, or");
    }
    if (replacements.size() > MOST_REPLACEMENTS) {
      throw full(Words.count(MOST_REPLACEMENTS, "group replacement") + ";");
    }
  }

  /** Leaves the group as if the import had never been sent; false if it did not name the group. */
  boolean undo(String importId) {
    OptionalInt number = imports.of(importId);
    if (number.isEmpty()) {
      return false;
    }
    registration.undo(number.getAsInt());
    for (Map<?, ? extends GroupFact<?>> facts : List.of(replacements, failures)) {
      facts.values().forEach(fact -> fact.undo(number.getAsInt()));
      facts.values().removeIf(fact -> fact.counted() == null);
    }
    return true;
  }

  /** Whether all that it was told has been undone. */
  boolean isBlank() {
    return registration() == null && replacements.isEmpty() && failures.isEmpty();
  }

  GroupEvent.@Nullable GroupRegistered registration() {
    Registration counted = registration.counted();
    return counted == null ? null : counted.event();
  }

  private int numberOf(String importId) {
    imports = imports.of(importId).isPresent() ? imports : imports.with(importId);
    return imports.of(importId).orElseThrow();
  }

  private GroupFact<Failed> failure(long hash) {
    return failures.computeIfAbsent(hash, unused -> new GroupFact<>());
  }

  private GroupFact<Replaced> replacement(LocalDate date) {
    return replacements.computeIfAbsent(date, unused -> new GroupFact<>());
  }

  private Stream<Failed> countedFailures() {
    return failures.values().stream().flatMap(fact -> Stream.ofNullable(fact.counted()));
  }

  private BadInputException full(String limit) {
    return new BadInputException(
        "Group "
            + BadInputException.quote(id)
            + " is at the limit of "
            + limit
            + " go on under a new group id.");
  }

  LocalDate latestEvent() {
    return Stream.of(
            countedFailures().map(Failed::date),
            replacements.keySet().stream(),
            Stream.ofNullable(registration()).map(GroupEvent::date))
        .flatMap(dates -> dates)
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  /** The latest group replacement after entering service, if any. */
  @Nullable LocalDate lastReplaced(LocalDate inService) {
    return replacements.higherKey(inService) == null ? null : replacements.lastKey();
  }

  long failuresBefore(LocalDate date) {
    return countedFailures()
        .filter(failed -> failed.date().isBefore(date))
        .mapToLong(Failed::count)
        .sum();
  }

  /**
   * The cycles, oldest first. A failure on the day of a group replacement belongs to the cycle that
   * ended, unless the item was fitted that day.
   */
  List<Cycle> cycles(LocalDate inService, LocalDate asOf) {
    TreeMap<LocalDate, List<Cycle.Loss>> byStart = new TreeMap<>();
    byStart.put(inService, new ArrayList<>());
    replacements.tailMap(inService).keySet().forEach(date -> byStart.put(date, new ArrayList<>()));
    for (Failed failed : countedFailures().toList()) {
      LocalDate date = failed.date();
      if (failed.count() > 0 && !date.isBefore(inService)) {
        boolean isNew = date.equals(inService) || date.equals(failed.installed());
        Map.Entry<LocalDate, List<Cycle.Loss>> cycle =
            isNew ? byStart.floorEntry(date) : byStart.lowerEntry(date);
        LocalDate start = cycle.getKey();
        LocalDate fitted = failed.installed();
        int installed = fitted == null ? Cycle.UNKNOWN : Math.max(0, days(start, fitted));
        cycle.getValue().add(new Cycle.Loss(days(start, date), failed.count(), installed));
      }
    }
    List<Cycle> cycles = new ArrayList<>();
    byStart.forEach(
        (start, losses) -> {
          // A full order, so that not even rounding depends on the order of arrival.
          losses.sort(
              Comparator.comparingInt(Cycle.Loss::day)
                  .thenComparingInt(Cycle.Loss::installed)
                  .thenComparingInt(Cycle.Loss::count));
          LocalDate end = requireNonNullElse(byStart.higherKey(start), asOf);
          cycles.add(new Cycle(days(start, end) + 1, losses));
        });
    return cycles;
  }

  private static int days(LocalDate from, LocalDate to) {
    return (int) (to.toEpochDay() - from.toEpochDay());
  }

  byte[] toBytes() {
    boolean plain = imports.isEmpty();
    BinaryWriter out =
        plain
            ? BinaryWriter.versioned(FIRST_VERSION).text(id).flag(registration() != null)
            : BinaryWriter.versioned(VERSION).text(id).bytes(imports.toBytes());
    registration.writeTo(out, plain, said -> write(said.event(), out));
    incident.writeTo(out);
    out.optionalDate(incidentCycle).count(replacements.size());
    replacements.forEach((date, fact) -> fact.writeTo(out.date(date), plain, unused -> {}));
    out.count(failures.size());
    failures.forEach(
        (hash, fact) -> fact.writeTo(out.fixed(hash), plain, failed -> write(failed, out)));
    byte[] bytes = out.toBytes();
    if (bytes.length > MOST_BYTES) {
      throw full("what can be stored of its imports;");
    }
    return bytes;
  }

  private static void write(GroupEvent.GroupRegistered group, BinaryWriter out) {
    out.date(group.inService()).count(group.items());
    out.decimal(group.individualCost()).decimal(group.groupCost()).text(group.model());
    out.optionalText(group.assetClass()).optionalText(group.name());
  }

  private static void write(Failed failed, BinaryWriter out) {
    LocalDate installed = failed.installed();
    out.date(failed.date()).count(failed.count()).whole(failed.revision());
    out.count(installed == null ? 0 : days(installed, failed.date()) + 1L);
  }

  static GroupState read(byte[] bytes) {
    BinaryReader in = BinaryReader.versioned(bytes, FIRST_VERSION, VERSION);
    GroupState state = new GroupState(in.text());
    if (in.version() > FIRST_VERSION) {
      state.imports = ImportNumbers.read(in.bytes());
    }
    if (in.version() > FIRST_VERSION || in.flag()) {
      state.registration.readFrom(in, () -> readRegistration(state.id, in));
    }
    state.incident = Incident.read(in);
    state.incidentCycle = in.optionalDate();
    for (int left = in.length(); left > 0; left--) {
      state.replacement(in.date()).readFrom(in, Replaced::new);
    }
    for (int left = in.length(); left > 0; left--) {
      state.failure(in.fixed()).readFrom(in, () -> readFailure(in));
    }
    return state;
  }

  private static Registration readRegistration(String id, BinaryReader in) {
    return new Registration(
        new GroupEvent.GroupRegistered(
            id,
            in.date(),
            in.below(Integer.MAX_VALUE),
            in.decimal(),
            in.decimal(),
            in.text(),
            in.optionalText(),
            in.optionalText()));
  }

  private static Failed readFailure(BinaryReader in) {
    LocalDate date = in.date();
    int count = in.below(Integer.MAX_VALUE);
    long revision = in.whole();
    int life = in.below(Integer.MAX_VALUE);
    return new Failed(date, count, life == 0 ? null : date.minusDays(life - 1L), revision);
  }
}
