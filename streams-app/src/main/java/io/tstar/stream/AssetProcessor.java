package io.tstar.stream;

import io.tstar.assess.AssetState;
import io.tstar.event.EventReader;
import io.tstar.event.ImportMarker;
import io.tstar.ledger.ImportNumbers;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * One partition of the assets. An event is booked, and its alerts raised, in the transaction that
 * reads it. Everything else happens in short turns between records.
 */
@SuppressWarnings("NullAway.Init")
final class AssetProcessor implements Processor<String, byte[], String, byte[]> {
  static final String NAME = "assets";

  private static final long SUMS_MILLIS = 200;
  private static final long NOTICEABLE_MILLIS = 3_000;

  private final StreamContext stream;
  private final TimeShare.Load load;

  private int partition;
  private AssetStores stores;
  private Outbox outbox;
  private AlertGate gate;
  private AssetWorker worker;
  private AssessmentScheduler scheduler;
  private ImportUndo undoing;
  private @Nullable TimeShare share;
  private long sumsPublishedAt;
  private long caughtUpAt;

  AssetProcessor(StreamContext stream, TimeShare.Load load) {
    this.stream = stream;
    this.load = load;
  }

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    partition = context.taskId().partition();
    stores = new AssetStores(context, stream, load);
    outbox = new Outbox(context, NAME, stream);
    gate = new AlertGate(context, stream);
    worker = new AssetWorker(stream, stores, gate, new AlertLog(context), outbox);
    scheduler = new AssessmentScheduler(stream, stores, worker, gate);
    undoing = new ImportUndo(stores.details, StoredAsset.IMPORTS_PREFIX, stream.stopwatch());
    caughtUpAt = stream.wall().millis();
    // The first event must find the class models that were stored before this start.
    stream.models().review();

    TimeShare started = new TimeShare(load, stream.stopwatch());
    share = started;
    context.schedule(TimeShare.INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> turn(started));
  }

  @Override
  public void process(Record<String, byte[]> record) {
    if (Broadcast.isKey(record.key())) {
      marker((ImportMarker) EventReader.readMessage(record.value()));
      return;
    }
    Rekeyed arrived = Rekeyed.read(record.key(), record.value());
    if (undoing.isUndone(arrived.importId())) {
      return;
    }
    schedule(worker.book(record.key(), arrived, record.timestamp()), record.timestamp());
    stream.metrics().event();
    load.record(stream.wall().millis() - record.timestamp());
  }

  private void marker(ImportMarker marker) {
    gate.importMarked(marker);
    if (marker.kind() == ImportMarker.Kind.UNDONE) {
      undoing.begin(marker.importId());
    }
  }

  private void undo(String importId, String id, byte[] importNumbers) {
    ImportNumbers.read(importNumbers)
        .of(importId)
        .ifPresent(number -> schedule(worker.undo(id, number), 0));
  }

  private void schedule(@Nullable AssetState booked, long sentAt) {
    if (booked != null) {
      scheduler.booked(booked, sentAt);
    }
  }

  private void turn(TimeShare time) {
    undoing.run(this::undo);
    gate.tick(undoing.isRunning());
    time.begin();
    scheduler.run(time);
    time.end();

    // The gate's report promises that the sums before it are complete.
    long now = stream.wall().millis();
    if (gate.hasPhaseToReport() || Math.abs(now - sumsPublishedAt) >= SUMS_MILLIS) {
      sumsPublishedAt = now;
      stores.classSums.publish(outbox);
    }
    gate.report(outbox);

    long pending = scheduler.pending() + (gate.isBusy() ? 1 : 0);
    caughtUpAt = pending == 0 && !time.hasBacklog() ? now : caughtUpAt;
    stream.progress().taskRan(partition, pending, now - caughtUpAt > NOTICEABLE_MILLIS);
  }

  @Override
  public void close() {
    if (share != null) {
      share.close();
      share = null;
      stream.progress().taskClosed(partition);
    }
  }
}
