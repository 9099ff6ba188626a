package io.tstar.http;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.tstar.event.Event;
import io.tstar.imports.ImportRun;
import io.tstar.ingest.FleetFiles;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.FileSummary;
import io.tstar.ingest.report.RowSink;
import io.tstar.input.Limits;
import io.tstar.input.Words;
import io.tstar.kafka.TopicWriter;
import io.tstar.replay.EventSpool;
import io.tstar.stream.RejectedRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;

/** Takes a fleet's file as the body of a request, through the reader that import uses. */
final class FileRoutes implements Routes {
  private static final int REJECTIONS_RECORDED = 1_000;

  private final Semaphore turn = new Semaphore(1, true);

  @Override
  public void addTo(Api api) {
    api.write(
        "/api/v1/files",
        (request, services) -> {
          if (request.req().getContentLengthLong() > Limits.UPLOAD_BYTES) {
            throw Replies.tooLarge(Limits.UPLOAD_BYTES);
          }
          ReadOptions options =
              ReadOptions.fromParameters(
                  request.queryParamMap(), services.settings(), services.today());
          EventRoutes.awaitRoom(turn, 1);
          Path file = null;
          try {
            file = Files.createTempFile("tstar", ".upload");
            save(request.bodyInputStream(), file);
            take(request, services, file, options);
          } finally {
            turn.release();
            if (file != null) {
              Files.deleteIfExists(file);
            }
          }
        });
  }

  private static void save(InputStream body, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      byte[] buffer = new byte[1 << 16];
      long size = 0;
      for (int read = body.read(buffer); read >= 0; read = body.read(buffer)) {
        size += read;
        if (size > Limits.UPLOAD_BYTES) {
          throw Replies.tooLarge(Limits.UPLOAD_BYTES);
        }
        out.write(buffer, 0, read);
      }
    }
  }

  private static void take(Context request, Services services, Path file, ReadOptions options) {
    String given =
        Words.printable(requireNonNullElse(Replies.parameter(request, "name"), "upload"));
    String name = given.substring(0, Math.min(given.length(), Limits.ID_LENGTH));
    boolean dryRun = "true".equals(request.queryParam("dry-run"));
    TopicWriter.Batch batch = services.batch();
    Receipt receipt = new Receipt();
    FileSummary summary;
    ImportRun run;
    try (EventSpool spool = new EventSpool()) {
      EventSpool.Refusals refusals =
          (line, reason) -> {
            receipt.reject(line, reason);
            if (!dryRun && receipt.rejected() <= REJECTIONS_RECORDED) {
              batch.reject(
                  RejectedRecord.of(
                      "Line " + line + ": " + reason,
                      "file " + name,
                      null,
                      services.workings().wall().instant()));
            }
          };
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
      summary =
          FleetFiles.read(file, name, "true".equals(request.queryParam("assets")), options, sink);
      run = new ImportRun(services.workings().wall(), List.of(summary), null);
      if (!dryRun) {
        ImportRoutes.announce(run.began(spool.size()), batch);
      }
      spool.replay(
          (event, number, line) -> {
            if (!dryRun) {
              batch.sendMessage(run.label(event));
            }
            receipt.accept();
          },
          refusals);
    }
    if (!dryRun) {
      ImportRoutes.announce(run.ended(receipt.rejected()), batch);
    }
    batch.flush();
    services.workings().metrics().rejected(dryRun ? 0 : receipt.rejected());
    Map<String, Object> answer = receipt.toJson();
    answer.put("import", dryRun ? null : run.id());
    answer.put("summary", summary);
    Replies.json(request.status(dryRun ? 200 : 202), answer);
  }
}
