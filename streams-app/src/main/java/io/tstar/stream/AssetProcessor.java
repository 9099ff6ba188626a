package io.tstar.stream;

import static java.util.Objects.requireNonNull;

import io.tstar.assess.Asset;
import io.tstar.assess.AssetState;
import io.tstar.assess.Rejection;
import io.tstar.event.EventReader;
import io.tstar.event.EventWriter;
import io.tstar.event.ImportMarker;
import io.tstar.input.Json;
import io.tstar.unit.LineMember;
import java.time.LocalDate;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Books each asset's events and raises its alerts in the same transaction. An assessment that no
 * alert is waiting for is left to the {@link Publisher}, which gives one for many events.
 */
@SuppressWarnings("NullAway.Init")
final class AssetProcessor implements Processor<String, byte[], String, byte[]> {
  static final String NAME = "assets";
  private final Workings workings;
  private final TimeShare.Load load;

  private AssetStores stores;
  private Outbox outbox;
  private ImportUndo undoing;
  private @Nullable Publisher publisher;

  AssetProcessor(Workings workings, TimeShare.Load load) {
    this.workings = workings;
    this.load = load;
  }

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    stores = new AssetStores(context, workings, load);
    outbox = new Outbox(context, NAME, workings);
    TimeShare share = new TimeShare(load, workings.stopwatch());
    Publisher started = new Publisher(workings, stores, outbox, share);
    publisher = started;

    context.schedule(TimeShare.INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> started.run());
    undoing = new ImportUndo(stores.details, workings.stopwatch());
    context.schedule(
        TimeShare.INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> undoing.run(this::undo));
  }

  @Override
  public void process(Record<String, byte[]> record) {
    if (Broadcast.isKey(record.key())) {
      marker((ImportMarker) EventReader.readMessage(record.value()));
      return;
    }
    Rekeyed arrived = Rekeyed.read(record.key(), record.value());
    if (arrived.importId() != null && undoing.isUndone(arrived.importId())) {
      return;
    }
    AssetStores.Open open = stores.open(record.key());
    Asset asset = open.asset;
    LocalDate latest = asset.state().latestDate();
    long costs = asset.state().costCount();
    LineMember before = asset.membership();
    for (Rejection rejection : open.book(arrived.event(), arrived.importId())) {
      outbox.reject(arrived.jsonOf(rejection.event()), rejection.reason());
    }
    tellLines(before, asset.membership());

    Publisher queue = requireNonNull(publisher);
    if (latest != null && isOutOfTurn(arrived, latest, asset.state(), costs)) {
      queue.holdAlerts(record.key());
    }
    queue.review(asset, record.timestamp());
    open.save();
    workings.metrics().event();
    load.record(workings.wall().millis() - record.timestamp());
  }

  private void marker(ImportMarker marker) {
    if (marker.kind() == ImportMarker.Kind.UNDONE) {
      undoing.begin(marker.importId());
    }
  }

  private void undo(String id, int importNumber) {
    AssetStores.Open open = stores.open(id);
    LineMember before = open.asset.membership();
    for (Rejection rejection : open.asset.undo(importNumber)) {
      outbox.reject(EventWriter.write(rejection.event()), rejection.reason());
    }
    tellLines(before, open.asset.membership());
    requireNonNull(publisher).review(open.asset, 0);
    open.save();
  }

  /**
   * Whether a booked event shows that its asset's history is arriving in no order. A keyed one must
   * show it plainly, so that ordinary late bills and corrections give the same alerts on every run.
   */
  private boolean isOutOfTurn(
      Rekeyed arrived, LocalDate latest, AssetState state, long costsBefore) {
    LocalDate date = arrived.event().date();
    if (date == null) {
      return false;
    }
    if (arrived.keyed()) {
      return state.costCount() > costsBefore && date.plusYears(1).isBefore(latest);
    }
    int periodMonths = workings.rulebook().settings().of(state.assetClass()).periodMonths();
    return date.isBefore(latest) || date.isAfter(latest.plusMonths(periodMonths + 1L));
  }

  private void tellLines(@Nullable LineMember before, @Nullable LineMember after) {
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
    if (after != null && !after.equals(before)) {
      tell(after);
    }
  }

  private void tell(LineMember member) {
    outbox.send(Route.BY_UNIT, UnitProcessor.lineKey(member.line()), Json.bytes(member));
  }

  @Override
  public void close() {
    if (publisher != null) {
      publisher.close();
      publisher = null;
    }
  }
}
