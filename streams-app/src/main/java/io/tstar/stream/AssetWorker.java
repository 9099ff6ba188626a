package io.tstar.stream;

import io.tstar.alert.Alert;
import io.tstar.assess.Assessment;
import io.tstar.assess.Assessor;
import io.tstar.assess.Assessor.Emit;
import io.tstar.assess.Assessor.Outcome;
import io.tstar.assess.Asset;
import io.tstar.assess.AssetState;
import io.tstar.assess.Rejection;
import io.tstar.event.EventWriter;
import io.tstar.input.Json;
import io.tstar.unit.LineMember;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Takes one asset at a time from the stores through {@link Assessor#process}, then sends the
 * results and saves it. Nothing is saved until all of that has worked, so a fault leaves the asset
 * as it was and touches no other.
 */
final class AssetWorker {
  /**
   * One piece of work on an asset.
   *
   * @param change books an event, an undo or the daily tick
   * @param arrived the event behind it, if any
   * @param causedAt when the first event behind it was sent, or 0 if none was
   */
  private record Job(
      String id,
      Function<AssetStores.Open, List<Rejection>> change,
      Emit emit,
      @Nullable Rekeyed arrived,
      long causedAt) {}

  private final StreamContext stream;
  private final AssetStores stores;
  private final AlertGate gate;
  private final AlertLog alertLog;
  private final TaskFaults faults;
  private final Outbox outbox;
  private final Assessor assessor;

  AssetWorker(
      StreamContext stream, AssetStores stores, AlertGate gate, AlertLog alertLog, Outbox outbox) {
    this.stream = stream;
    this.stores = stores;
    this.gate = gate;
    this.alertLog = alertLog;
    this.outbox = outbox;
    faults = new TaskFaults(stream, stores.details, outbox);
    assessor = new Assessor(stream.models(), gate, stream.metrics()::refit);
  }

  /** Books an event and raises its alerts. Gives the asset's new state, or null if it is parked. */
  @Nullable AssetState book(String id, Rekeyed arrived, long sentAt) {
    boolean readBefore = gate.noteOffset(arrived, sentAt);
    AssetState booked =
        faults.hasParkedEvents(id) ? null : run(booking(id, arrived, readBefore, sentAt));
    if (booked == null) {
      faults.park(id, arrived.toBytes());
    }
    return booked;
  }

  /** Takes an import's events out again. A whole undo counts as one load. */
  @Nullable AssetState undo(String id, int importNumber) {
    Function<AssetStores.Open, List<Rejection>> change =
        open -> {
          List<Rejection> rejections = open.asset.undo(importNumber);
          gate.historyArrived(/* announced= */ true);
          holdIf(open.asset.waitsForHistory(), open);
          return rejections;
        };
    return run(new Job(id, change, Emit.ALERTS, null, 0));
  }

  /** Brings the asset up to today, and publishes its assessment and any alert that is due. */
  void publish(String id, long causedAt) {
    Function<AssetStores.Open, List<Rejection>> tick =
        open -> assessor.tick(today()).applyTo(open.asset);
    run(new Job(id, tick, Emit.ALERTS_AND_ASSESSMENT, null, causedAt));
  }

  /** Whether {@link #publish} would give anything new. A state that cannot be read is a fault. */
  boolean isBehind(String id, byte[] stored) {
    try {
      AssetState state = AssetState.read(id, stored);
      return assessor.isBehind(state, stream.rulebook(), today());
    } catch (RuntimeException failure) {
      recordFault(id, null, failure, false);
      return false;
    }
  }

  /** Adds a held asset's evidence to its class, and decides nothing. */
  void learnFrom(String id) {
    try {
      AssetStores.Open open = stores.open(id);
      gate.admit(open.asset);
      if (gate.holds(open.asset.state())) {
        Assessor.contribute(open.asset, today());
        open.save();
      }
    } catch (RuntimeException failure) {
      recordFault(id, null, failure, false);
    }
  }

  List<String> faultyAssets() {
    return faults.keys();
  }

  /** Tries a faulty asset again, beginning with its parked events. */
  void retry(String id) {
    faults.retryParked(
        id,
        event -> {
          Rekeyed parked = Rekeyed.read(id, event);
          return ImportUndo.isUndoneIn(stores.details, parked.importId())
              || run(booking(id, parked, false, 0)) != null;
        });
    publish(id, 0);
  }

  private Job booking(String id, Rekeyed arrived, boolean readBefore, long sentAt) {
    Function<AssetStores.Open, List<Rejection>> change =
        open -> {
          Asset asset = open.asset;
          boolean resumed = open.isNew && asset.state().resume(alertLog.about(Alert.ASSET, id));
          Backfill backfill = new Backfill(asset, gate.holds(asset.state()), today());
          List<Rejection> rejections = open.book(arrived.event(), arrived.importId());

          boolean imported = gate.isImporting(arrived.importId());
          boolean history =
              resumed || readBefore || backfill.isHistory(arrived.event(), arrived.keyed());
          if (imported || history) {
            gate.historyArrived(imported && !resumed && !readBefore);
            holdIf(history || asset.waitsForHistory(), open);
          }
          return rejections;
        };
    return new Job(id, change, Emit.ALERTS, arrived, sentAt);
  }

  /** A repeated event changes nothing, so it gives no reason to hold its asset. */
  private void holdIf(boolean waits, AssetStores.Open open) {
    AssetState state = open.asset.state();
    if (waits && state.isUnpublished() && !(open.released && gate.mustDecideReleased())) {
      gate.hold(state);
    }
  }

  /** Gives the asset's new state, or null if not even the change could be booked. */
  private @Nullable AssetState run(Job job) {
    try {
      AssetStores.Open open = open(job.id);
      Outcome outcome =
          assessor.process(open.asset, asset -> job.change.apply(open), job.emit, today());
      finish(job, open, outcome);
      if (outcome.assessment() != null && !gate.holds(open.asset.state())) {
        faults.clear(job.id);
      }
      if (!outcome.alerts().isEmpty() && outcome.assessment() == null) {
        // An alert is dated by its event's clock, and its assessment follows at once on today's.
        publish(job.id, job.causedAt);
      }
      return open.asset.state();
    } catch (RuntimeException failure) {
      TaskFaults.rethrowIfGeneral(failure);
      return bookWithoutDeciding(job, failure);
    }
  }

  /** After a fault in a rule, the money must still add up, so the change is booked by itself. */
  private @Nullable AssetState bookWithoutDeciding(Job job, RuntimeException failure) {
    AssetStores.Open open;
    try {
      open = open(job.id);
      List<Rejection> rejections = job.change.apply(open);
      finish(job, open, new Outcome(rejections, List.of(), afterFault(open.asset, failure)));
    } catch (RuntimeException inBooking) {
      recordFault(job.id, job.arrived, inBooking, job.arrived != null);
      return null;
    }
    recordFault(job.id, job.arrived, failure, false);
    return open.asset.state();
  }

  /** The booked figures with the former advice, or null if the fault lies in gathering them. */
  private @Nullable Assessment afterFault(Asset asset, RuntimeException failure) {
    try {
      return Assessor.afterFault(asset, today());
    } catch (RuntimeException again) {
      TaskFaults.rethrowIfGeneral(again);
      failure.addSuppressed(new IllegalStateException("It cannot be assessed at all.", again));
      return null;
    }
  }

  private AssetStores.Open open(String id) {
    AssetStores.Open open = stores.open(id);
    open.released = gate.admit(open.asset);
    return open;
  }

  private void finish(Job job, AssetStores.Open open, Outcome outcome) {
    for (Rejection rejection : outcome.rejections()) {
      byte[] json =
          job.arrived == null
              ? EventWriter.write(rejection.event())
              : job.arrived.jsonOf(rejection.event());
      outbox.reject(json, rejection.reason());
    }
    tellLines(open);
    outbox.alerts(outcome.alerts(), job.arrived == null ? 0 : job.causedAt);
    if (outcome.assessment() != null && open.asset.state().isBlank()) {
      outbox.tombstone(job.id);
    } else if (outcome.assessment() != null) {
      outbox.assessment(outcome.assessment(), job.causedAt);
    }
    open.save();
  }

  /** A line hears of a held machine when its hold ends, so that history is no news to it either. */
  private void tellLines(AssetStores.Open open) {
    LineMember before = open.formerMembership;
    LineMember after = open.asset.membership();
    if (before != null && (after == null || !after.line().equals(before.line()))) {
      tell(
          new LineMember(
              before.line(),
              before.asset(),
              before.assetClass(),
              before.level(),
              before.date(),
              false));
    }
    if (after != null
        && !gate.holds(open.asset.state())
        && (open.released || !after.equals(before))) {
      tell(after);
    }
  }

  private void tell(LineMember member) {
    outbox.send(Route.BY_UNIT, UnitProcessor.lineKey(member.line()), Json.bytes(member));
  }

  private void recordFault(
      String id, @Nullable Rekeyed arrived, RuntimeException failure, boolean parks) {
    TaskFaults.rethrowIfGeneral(failure);
    // A fault of the class is on record once, for all its assets.
    if (failure instanceof FittedModels.ClassFaultException
        || (!parks && faults.hasParkedEvents(id))) {
      return;
    }
    boolean placed = arrived != null && arrived.offset() >= 0;
    Fault fault =
        new Fault(
            Alert.ASSET,
            id,
            Fault.describe(failure),
            arrived != null && placed ? arrived.partition() : null,
            arrived != null && placed ? arrived.offset() : null,
            parks,
            stream.wall().instant());
    faults.record(id, fault, failure);
  }

  private LocalDate today() {
    return stream.today();
  }
}
