package io.tstar.http;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.tstar.event.ImportContents.Answers;
import io.tstar.ingest.report.Preview;
import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import io.tstar.input.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a fleet's file as the body of a request, through the reader that import uses. */
final class FileRoutes implements Routes {
  private static final Logger LOG = LoggerFactory.getLogger(FileRoutes.class);

  private final Semaphore turn = new Semaphore(1, true);

  private interface Use {
    void use(Context request, Upload upload, UploadOptions options);
  }

  /**
   * How a file would be read.
   *
   * @param options those in effect, each as {@code name=value}
   * @param remembered whether they are those of the last upload with this header
   * @param receipt what a dry run gives; null while the preview has a question
   */
  record Previewed(
      Preview preview,
      List<String> options,
      boolean remembered,
      @Nullable Map<String, Object> receipt) {}

  @Override
  public void addTo(Api api) {
    api.write("/api/v1/files", receiving(FileRoutes::take));
    api.write("/api/v1/files/preview", receiving(FileRoutes::preview));
  }

  private Api.Handler receiving(Use use) {
    return (request, services) -> {
      if (request.req().getContentLengthLong() > Limits.UPLOAD_BYTES) {
        throw Replies.tooLarge(Limits.UPLOAD_BYTES);
      }
      UploadOptions options = UploadOptions.in(request.queryParamMap());
      // An unusable option is refused before the body is read.
      options.forReader(services.settings(), services.today());
      String given =
          Words.printable(requireNonNullElse(Replies.parameter(request, "name"), "upload"));
      String name = given.substring(0, Math.min(given.length(), Limits.ID_LENGTH));
      EventRoutes.awaitRoom(turn, 1);
      Path file = null;
      try {
        file = Files.createTempFile("tstar", ".upload");
        save(request.bodyInputStream(), file);
        use.use(request, new Upload(services, file, name), options);
      } finally {
        turn.release();
        if (file != null) {
          Files.deleteIfExists(file);
        }
      }
    };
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

  private static void take(Context request, Upload upload, UploadOptions options) {
    if ("true".equals(request.queryParam("dry-run"))) {
      Replies.json(request, upload.dryRun(options));
      return;
    }
    String header = Replies.parameter(request, "remember");
    Answers answers = header == null ? null : new Answers(header, options.lasting());
    Map<String, Object> receipt = upload.send(options, answers);
    Replies.json(request.status(202), receipt);
  }

  private static void preview(Context request, Upload upload, UploadOptions given) {
    upload.services().requireReady();
    Preview first = upload.preview(given);
    List<String> remembered =
        given.pairs().isEmpty() && !"true".equals(request.queryParam("afresh"))
            ? upload
                .services()
                .fleet()
                .answers(first.fingerprint())
                .map(Answers::options)
                .orElse(List.of())
            : List.of();
    if (!remembered.isEmpty()) {
      UploadOptions options = new UploadOptions(remembered);
      try {
        Replies.json(request, previewed(upload, upload.preview(options), options, true));
        return;
      } catch (BadInputException e) {
        LOG.info("The answers for its header do not fit, so it is read afresh: {}", e.getMessage());
      }
    }
    Replies.json(request, previewed(upload, first, given, false));
  }

  private static Previewed previewed(
      Upload upload, Preview preview, UploadOptions options, boolean remembered) {
    return new Previewed(
        preview,
        options.pairs(),
        remembered,
        preview.question() == null ? upload.dryRun(options) : null);
  }
}
