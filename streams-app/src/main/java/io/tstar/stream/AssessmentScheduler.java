package io.tstar.stream;

import static java.util.Objects.requireNonNullElse;

import io.tstar.assess.AssetState;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Queue;
import org.apache.kafka.streams.KeyValue;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which of one partition's assets are worked on between records, so that one assessment
 * serves many events. It decides nothing about them. Whether an asset is behind is part of its
 * stored state, so the queues here can be lost with no harm: a sweep finds those assets again.
 */
final class AssessmentScheduler {
  private static final int LONGEST_QUEUE = 100_000;

  /** Held assets are all published when their load ends, so only a few are shown before then. */
  private static final int LONGEST_HELD_QUEUE = 500;

  private final StreamContext stream;
  private final AssetStores stores;
  private final AssetWorker worker;
  private final AlertGate gate;

  /** The changed assets, oldest first, each with the time of its first unpublished event. */
  private final Map<String, Long> changed = new LinkedHashMap<>();

  private final Map<String, Long> changedWhileHeld = new LinkedHashMap<>();
  private final Queue<String> faulty = new ArrayDeque<>();

  /** Looks for assets that are behind. It follows a start, a new day and a new class model. */
  private final Sweep sweep;

  private @Nullable LocalDate sweptForDay;
  private long sweptForModels;
  private long sweptForSettings;

  AssessmentScheduler(
      StreamContext stream, AssetStores stores, AssetWorker worker, AlertGate gate) {
    this.stream = stream;
    this.stores = stores;
    this.worker = worker;
    this.gate = gate;
    sweep = new Sweep(stores.states, "");
  }

  /** Notes that an event sent at this time has been booked. */
  void booked(AssetState state, long sentAt) {
    if (!state.isUnpublished()) {
      changed.remove(state.id());
    } else if (gate.holds(state)) {
      if (changedWhileHeld.size() < LONGEST_HELD_QUEUE) {
        changedWhileHeld.putIfAbsent(state.id(), sentAt);
      }
    } else if (changed.size() < LONGEST_QUEUE) {
      changed.putIfAbsent(state.id(), sentAt);
    } else {
      sweep.request();
    }
  }

  /** Works until this turn's time is spent. The queues take turns, so that none is starved. */
  void run(TimeShare share) {
    requestSweepIfDue();
    while (hasWork() && !share.isSpent()) {
      publishOldest(changed);
      if (gate.hasAssetsToVisit()) {
        visitForGate();
      } else {
        publishOldest(changedWhileHeld);
      }
      if (!gate.isLearning()) {
        retryNextFaulty();
        sweepNext();
      }
    }
  }

  /** The assets in the queues, and one for a sweep that is under way. */
  long pending() {
    return (long) changed.size() + changedWhileHeld.size() + (sweep.isRunning() ? 1 : 0);
  }

  private boolean hasWork() {
    return !changed.isEmpty()
        || !changedWhileHeld.isEmpty()
        || gate.hasAssetsToVisit()
        || (!gate.isLearning() && (sweep.isRunning() || !faulty.isEmpty()));
  }

  private void requestSweepIfDue() {
    LocalDate today = stream.today();
    long models = stream.models().review();
    long settings = stream.rulebook().stamp();
    if (!today.equals(sweptForDay)) {
      faulty.clear();
      faulty.addAll(worker.faultyAssets());
    }
    if (!today.equals(sweptForDay) || models != sweptForModels || settings != sweptForSettings) {
      sweptForDay = today;
      sweptForModels = models;
      sweptForSettings = settings;
      sweep.request();
    }
  }

  private void publishOldest(Map<String, Long> queue) {
    Iterator<Map.Entry<String, Long>> oldest = queue.entrySet().iterator();
    if (oldest.hasNext()) {
      Map.Entry<String, Long> next = oldest.next();
      oldest.remove();
      publishIfBehind(next.getKey(), next.getValue());
    }
  }

  private void visitForGate() {
    String toLearnFrom = gate.nextToLearnFrom();
    if (toLearnFrom != null) {
      worker.learnFrom(toLearnFrom);
    }
    String toDecide = gate.nextToDecide();
    if (toDecide != null) {
      publishIfBehind(toDecide, requireNonNullElse(changedWhileHeld.remove(toDecide), 0L));
    }
  }

  private void retryNextFaulty() {
    String id = faulty.poll();
    if (id != null) {
      worker.retry(id);
    }
  }

  private void sweepNext() {
    KeyValue<String, byte[]> next = sweep.next();
    if (next != null && !gate.holds(next.key) && worker.isBehind(next.key, next.value)) {
      publishIfBehind(next.key, requireNonNullElse(changed.remove(next.key), 0L));
    }
  }

  private void publishIfBehind(String id, long causedAt) {
    byte[] stored = stores.storedState(id);
    if (stored != null && worker.isBehind(id, stored)) {
      worker.publish(id, causedAt);
    }
  }
}
