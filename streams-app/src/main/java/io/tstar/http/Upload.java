package io.tstar.http;

import io.tstar.assess.Assessment;
import io.tstar.event.Event;
import io.tstar.event.ImportContents;
import io.tstar.imports.ImportRun;
import io.tstar.ingest.FleetFiles;
import io.tstar.ingest.fleet.KnownAssets;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.FileSummary;
import io.tstar.ingest.report.Preview;
import io.tstar.ingest.report.RowSink;
import io.tstar.input.Json;
import io.tstar.kafka.TopicWriter;
import io.tstar.replay.EventSpool;
import io.tstar.stream.RejectedRecord;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An uploaded file, saved for the time of its request, and the ways of reading it. */
record Upload(Services services, Path file, String name) {
  private static final int REJECTIONS_RECORDED = 1_000;

  Preview preview(UploadOptions options) {
    return FleetFiles.preview(file, name, options.listsAssets(), reading(options), heldAssets());
  }

  /** The receipt that {@link #send} would give. */
  Map<String, Object> dryRun(UploadOptions options) {
    Receipt receipt = new Receipt();
    try (EventSpool spool = new EventSpool()) {
      FileSummary summary = read(options, spool, receipt::reject);
      spool.replay((event, number, line) -> receipt.accept(), receipt::reject);
      return json(receipt, null, summary);
    }
  }

  /** Sends the file as one import. */
  Map<String, Object> send(UploadOptions options, ImportContents.@Nullable Answers answers) {
    TopicWriter.Batch batch = services.batch();
    Receipt receipt = new Receipt();
    EventSpool.Refusals refusals =
        (line, reason) -> {
          receipt.reject(line, reason);
          if (receipt.rejected() <= REJECTIONS_RECORDED) {
            batch.reject(
                RejectedRecord.of(
                    "Line " + line + ": " + reason,
                    "file " + name,
                    null,
                    services.stream().wall().instant()));
          }
        };
    try (EventSpool spool = new EventSpool()) {
      FileSummary summary = read(options, spool, refusals);
      ImportRun run = new ImportRun(services.stream().wall(), List.of(summary), answers);
      ImportRoutes.announce(run.began(spool.size()), batch);
      spool.replay(
          (event, number, line) -> {
            batch.sendMessage(run.label(event));
            receipt.accept();
          },
          refusals);
      ImportRoutes.announce(run.ended(receipt.rejected()), batch);
      batch.flush();
      services.stream().metrics().rejected(receipt.rejected());
      return json(receipt, run.id(), summary);
    }
  }

  private FileSummary read(UploadOptions options, EventSpool spool, EventSpool.Refusals refusals) {
    RowSink sink =
        new RowSink() {
          @Override
          public void event(Event event, long line) {
            spool.add(event, line);
          }

          @Override
          public void rejected(long line, String reason) {
            refusals.refused(line, reason);
          }
        };
    return FleetFiles.read(file, name, options.listsAssets(), reading(options), heldAssets(), sink);
  }

  private ReadOptions reading(UploadOptions options) {
    return options.forReader(services.settings(), services.today());
  }

  /** What the file's rows are matched against. A monitor that is not ready still takes files. */
  private KnownAssets heldAssets() {
    if (services.whyNotReady().get() != null) {
      return KnownAssets.unknown();
    }
    KnownAssets known = KnownAssets.none();
    services
        .fleet()
        .index()
        .all()
        .flatMap(row -> services.fleet().assessment(row.asset()).stream())
        .forEach(json -> known.addHeld(Json.read(json, Assessment.class)));
    return known;
  }

  private static Map<String, Object> json(
      Receipt receipt, @Nullable String importId, FileSummary summary) {
    Map<String, Object> json = receipt.toJson();
    json.put("import", importId);
    json.put("summary", summary);
    return json;
  }
}
