package io.tstar.replay;

import static java.util.Objects.requireNonNull;

import io.tstar.alert.Alert;
import io.tstar.assess.ClassModel;
import io.tstar.assess.Rejection;
import io.tstar.event.GroupEvent;
import io.tstar.rule.Rule;
import io.tstar.unit.LineMember;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What threads find in a replay, held so that the listener and the groups and lines are told in
 * order of date. Within a day the groups come first, and then the assets by their numbers.
 */
final class ReplayOutput {
  private static final int GROUPS = -1;

  /** What follows the last day is told in order of {@code id}. */
  private record Item(long turn, String id, Runnable tell) implements Comparable<Item> {
    @Override
    public int compareTo(Item other) {
      return turn != other.turn ? Long.compare(turn, other.turn) : id.compareTo(other.id);
    }
  }

  private final Replay.Listener listener;
  private final ReplayUnits units;
  private final List<Item> items = new ArrayList<>();

  /** A line is reviewed when its turn comes, with what its machines' classes knew on that day. */
  private final Map<String, MonthlyModels> classesOnLines = new ConcurrentHashMap<>();

  private int assetsFinished;

  ReplayOutput(Replay.Listener listener, ReplayUnits units) {
    this.listener = listener;
    this.units = units;
  }

  /** An event that cannot count on any day is told of at once. */
  void refused(long origin, String reason) {
    listener.rejected(origin, reason);
  }

  void groupEvent(LocalDate day, Supplier<SpoolCodec.Spooled> event) {
    add(
        day,
        GROUPS,
        () -> {
          SpoolCodec.Spooled spooled = event.get();
          units.apply((GroupEvent) spooled.event(), day, spooled.origin(), listener);
        });
  }

  void alerts(LocalDate day, int assetNumber, List<Alert> alerts) {
    for (Alert alert : alerts) {
      add(day, assetNumber, listener.telling(alert));
    }
  }

  void rejected(LocalDate day, int assetNumber, long origin, List<Rejection> rejections) {
    for (Rejection rejection : rejections) {
      String reason = rejection.reason();
      add(day, assetNumber, () -> listener.rejected(origin, reason));
    }
  }

  void member(LocalDate day, int assetNumber, LineMember member, MonthlyModels ofItsClass) {
    classesOnLines.put(member.assetClass(), ofItsClass);
    add(
        day,
        assetNumber,
        () -> units.apply(member, day, rules(models -> models.on(day)), listener));
  }

  void alertOfLastTick(Alert alert) {
    addLast(alert.asset(), listener.telling(alert));
  }

  void addLast(String asset, Runnable tell) {
    add(new Item(Long.MAX_VALUE, asset, tell));
  }

  /** One more of so many assets is done. */
  synchronized void progress(int assets) {
    listener.progress((double) ++assetsFinished / assets);
  }

  /** Tells everything, and then brings the groups and lines up to today. */
  synchronized void tell(LocalDate today) {
    items.sort(null);
    items.forEach(item -> item.tell().run());
    units.tick(today, rules(MonthlyModels::last), listener);
  }

  private Function<String, Rule> rules(Function<MonthlyModels, ClassModel> when) {
    return assetClass -> when.apply(requireNonNull(classesOnLines.get(assetClass))).rule();
  }

  private void add(LocalDate day, int rank, Runnable tell) {
    add(new Item((day.toEpochDay() << 32) + rank, "", tell));
  }

  private synchronized void add(Item item) {
    items.add(item);
  }
}
