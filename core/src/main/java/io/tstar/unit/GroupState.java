package io.tstar.unit;

import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Incident;
import io.tstar.event.GroupEvent;
import io.tstar.input.BadInputException;
import io.tstar.input.Words;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import io.tstar.store.Stamp;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a group has been told, and its incident. Each failure is kept, under a 64-bit hash of
 * its id, so that it can be corrected however much later; that takes about 15 bytes, and 28 at
 * most.
 */
final class GroupState {
  static final int MOST_FAILURES = 25_000;
  static final int MOST_REPLACEMENTS = 500;
  private static final int VERSION = 1;

  final String id;
  GroupEvent.@Nullable GroupRegistered registration;
  Incident incident = Incident.NONE;

  /** The latest group replacement when the incident last moved. */
  @Nullable LocalDate incidentCycle;

  private final NavigableSet<LocalDate> replacements = new TreeSet<>();
  private final Map<Long, Failed> failures = new LinkedHashMap<>();

  private record Failed(LocalDate date, int count, @Nullable LocalDate installed, long revision) {}

  GroupState(String id) {
    this.id = id;
  }

  void take(GroupEvent event) {
    if (event instanceof GroupEvent.GroupRegistered registered) {
      registration = registered;
    } else if (event instanceof GroupEvent.Failure failure) {
      failures.merge(
          Stamp.of(failure.id()),
          new Failed(failure.date(), failure.count(), failure.installed(), failure.revision()),
          (held, sent) -> sent.revision() >= held.revision() ? sent : held);
    } else {
      replacements.add(event.date());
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
            failures.values().stream().map(Failed::date),
            replacements.stream(),
            Stream.ofNullable(registration).map(GroupEvent::date))
        .flatMap(dates -> dates)
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  /** The latest group replacement after entering service, if any. */
  @Nullable LocalDate lastReplaced(LocalDate inService) {
    return replacements.higher(inService) == null ? null : replacements.last();
  }

  long failuresBefore(LocalDate date) {
    return failures.values().stream()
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
    replacements.tailSet(inService).forEach(date -> byStart.put(date, new ArrayList<>()));
    for (Failed failed : failures.values()) {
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
    BinaryWriter out = BinaryWriter.versioned(VERSION).text(id).flag(registration != null);
    if (registration != null) {
      out.date(registration.inService())
          .count(registration.items())
          .decimal(registration.individualCost())
          .decimal(registration.groupCost())
          .text(registration.model())
          .optionalText(registration.assetClass())
          .optionalText(registration.name());
    }
    incident.writeTo(out);
    out.optionalDate(incidentCycle).count(replacements.size());
    replacements.forEach(out::date);
    out.count(failures.size());
    failures.forEach(
        (hash, failed) -> {
          LocalDate installed = failed.installed();
          out.fixed(hash).date(failed.date()).count(failed.count()).whole(failed.revision());
          out.count(installed == null ? 0 : days(installed, failed.date()) + 1L);
        });
    return out.toBytes();
  }

  static GroupState read(byte[] bytes) {
    BinaryReader in = BinaryReader.versioned(bytes, VERSION);
    GroupState state = new GroupState(in.text());
    if (in.flag()) {
      state.registration =
          new GroupEvent.GroupRegistered(
              state.id,
              in.date(),
              in.below(Integer.MAX_VALUE),
              in.decimal(),
              in.decimal(),
              in.text(),
              in.optionalText(),
              in.optionalText());
    }
    state.incident = Incident.read(in);
    state.incidentCycle = in.optionalDate();
    for (int left = in.length(); left > 0; left--) {
      state.replacements.add(in.date());
    }
    for (int left = in.length(); left > 0; left--) {
      long hash = in.fixed();
      LocalDate date = in.date();
      int count = in.below(Integer.MAX_VALUE);
      long revision = in.whole();
      int life = in.below(Integer.MAX_VALUE);
      LocalDate installed = life == 0 ? null : date.minusDays(life - 1L);
      state.failures.put(hash, new Failed(date, count, installed, revision));
    }
    return state;
  }
}
