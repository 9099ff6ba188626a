package io.tstar.stream;

import static java.util.Objects.requireNonNullElse;

import io.tstar.assess.Assessor;
import io.tstar.assess.Asset;
import io.tstar.assess.AssetState;
import io.tstar.assess.Lesson;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Queue;
import org.apache.kafka.streams.KeyValue;
import org.jspecify.annotations.Nullable;

/**
 * Publishes one partition's assessments as time allows: first those that events have changed, then
 * those that a sweep finds behind. A sweep follows a restart, a new day and a moved class curve.
 * Being behind is part of an asset's stored state, so the queues here can be lost with no harm.
 */
final class Publisher {

  private static final int SWEEP_STRETCH = 500;
  private static final int LONGEST_QUEUE = 100_000;

  /** Past this many waiting, an unsteady class's assets are left for the sweep at its end. */
  private static final int SHORT_QUEUE = 500;

  private static final long SUMS_MILLIS = 200;
  private static final long NOTICEABLE_MILLIS = 3_000;

  private final Workings workings;
  private final Assessor assessor;
  private final AssetStores stores;
  private final Outbox outbox;
  private final TimeShare share;
  private final Sweep sweep;
  private final AlertHolds holds = new AlertHolds();

  /** The changed assets, oldest first, each with the time of its first unpublished event. */
  private final Map<String, Long> changed = new LinkedHashMap<>();

  private final Queue<String> swept = new ArrayDeque<>();
  private @Nullable LocalDate sweptFor;
  private long generation;
  private long sumsPublishedAt;
  private long caughtUpAt;
  private long reportedPending;
  private boolean reportedBehind;

  Publisher(Workings workings, AssetStores stores, Outbox outbox, TimeShare share) {
    this.workings = workings;
    assessor = new Assessor(workings.rulebook(), workings.metrics()::refit);
    this.stores = stores;
    this.outbox = outbox;
    this.share = share;
    sweep = new Sweep(stores.states);
  }

  private void touched(AssetState state, long causedAt) {
    if (!state.isUnpublished()) {
      changed.remove(state.id());
    } else if (changed.size() >= LONGEST_QUEUE) {
      sweep.request();
    } else if (changed.size() < SHORT_QUEUE || lessonFor(state).steady()) {
      changed.putIfAbsent(state.id(), causedAt);
    }
  }

  /** Makes this asset's alerts wait until its events have stopped coming out of turn. */
  void holdAlerts(String id) {
    holds.hold(id, workings.wall().millis());
  }

  /** Refits the asset if need be, and raises the alerts that an event has made due. */
  void review(Asset asset, long causedAt) {
    AssetState state = asset.state();
    if (assessor.isAlertDue(asset, lessonFor(state), workings.today().get())
        && !holds.isHeld(state.id())) {
      raise(asset, causedAt);
    }
    touched(state, causedAt);
  }

  /** The alerts are on the event's clock, and the assessment on today's. */
  private void raise(Asset asset, long causedAt) {
    LocalDate today = workings.today().get();
    // The refit may just have made the class unsteady, so its lesson is taken again.
    Assessor.Outcome outcome = assessor.assess(asset, lessonFor(asset.state()), today);
    outbox.alerts(outcome.alerts(), causedAt);
    asset.tick(today);
    if (asset.state().isUnpublished()) {
      publish(asset, causedAt);
    } else {
      emit(asset, outcome, causedAt);
    }
  }

  /** Ticks the asset to today and publishes its assessment, with any alerts that this raises. */
  private void publish(Asset asset, long causedAt) {
    LocalDate today = workings.today().get();
    asset.tick(today);
    // A held alert takes its assessment with it, which would otherwise show a status that is wrong.
    if (assessor.isAlertDue(asset, lessonFor(asset.state()), today)
        && holds.isHeld(asset.state().id())) {
      return;
    }
    Assessor.Outcome outcome = assessor.assess(asset, lessonFor(asset.state()), today);
    outbox.alerts(outcome.alerts(), 0);
    emit(asset, outcome, causedAt);
  }

  private void emit(Asset asset, Assessor.Outcome outcome, long causedAt) {
    if (asset.state().isBlank()) {
      outbox.tombstone(asset.state().id());
    } else {
      outbox.assessment(outcome.assessment(), causedAt);
    }
  }

  void run() {
    share.begin();
    LocalDate today = workings.today().get();
    long latest = workings.lessons().review();
    if (latest != generation || !today.equals(sweptFor)) {
      generation = latest;
      sweptFor = today;
      sweep.request();
    }
    long now = workings.wall().millis();
    publishReleased(now, today);
    // The two queues take turns, so that steady traffic never holds up the daily tick.
    while (pending() > 0 && !share.isSpent()) {
      publishNextChanged(today);
      publishNextSwept(today);
    }
    share.end();
    if (Math.abs(now - sumsPublishedAt) >= SUMS_MILLIS) {
      sumsPublishedAt = now;
      stores.classSums.publish(outbox);
    }
    if (caughtUpAt == 0 || (pending() == 0 && !share.hasBacklog())) {
      caughtUpAt = now;
    }
    report(pending() + holds.size(), now - caughtUpAt > NOTICEABLE_MILLIS);
  }

  void close() {
    report(0, false);
    share.close();
  }

  /** These skip the queues, in which another late event could hold them again. */
  private void publishReleased(long now, LocalDate today) {
    while (!share.isSpent()) {
      String id = holds.release(now);
      if (id == null) {
        return;
      }
      AssetStores.Open open = stores.open(id);
      // An unsteady class is swept when it steadies.
      if (lessonFor(open.asset.state()).steady()) {
        publishIfBehind(open, requireNonNullElse(changed.remove(id), 0L), today);
      }
    }
  }

  private void publishNextChanged(LocalDate today) {
    Iterator<Map.Entry<String, Long>> oldest = changed.entrySet().iterator();
    if (oldest.hasNext()) {
      Map.Entry<String, Long> next = oldest.next();
      oldest.remove();
      publishIfBehind(stores.open(next.getKey()), next.getValue(), today);
    }
  }

  private void publishNextSwept(LocalDate today) {
    if (!swept.isEmpty()) {
      String id = swept.remove();
      publishIfBehind(stores.open(id), requireNonNullElse(changed.remove(id), 0L), today);
    } else if (sweep.isRunning()) {
      for (KeyValue<String, byte[]> stored : sweep.next(SWEEP_STRETCH)) {
        AssetState state = AssetState.read(stored.key, stored.value);
        Lesson lesson = lessonFor(state);
        // An unsteady class is swept when it steadies; new settings must reach it to let it learn.
        if (lesson.steady()
            ? assessor.isBehind(state, lesson, today)
            : assessor.hasOtherSettings(state, today)) {
          swept.add(stored.key);
        }
      }
    }
  }

  private void publishIfBehind(AssetStores.Open open, long causedAt, LocalDate today) {
    AssetState state = open.asset.state();
    if (assessor.isBehind(state, lessonFor(state), today)) {
      publish(open.asset, causedAt);
      open.save();
    }
  }

  private Lesson lessonFor(AssetState state) {
    return workings.lessons().of(state.assetClass());
  }

  private long pending() {
    return (long) changed.size() + swept.size() + (sweep.isRunning() ? 1 : 0);
  }

  private void report(long pending, boolean behind) {
    workings.metrics().addPending(pending - reportedPending);
    workings.metrics().addBehind(Boolean.compare(behind, reportedBehind));
    reportedPending = pending;
    reportedBehind = behind;
  }
}
