package io.tstar.imports;

import static java.util.Objects.requireNonNullElse;

import io.tstar.event.ImportContents;
import io.tstar.event.ImportMarker;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An import as the API lists it. It is put together from the import's markers, which may come in
 * any order and more than once.
 *
 * @param time when it began; null until that marker has come
 * @param state "unfinished" while it is sent or if its sender stopped, then "sent" or "undone"
 * @param total the sum of its costs
 */
public record ListedImport(
    String id,
    @Nullable Instant time,
    String state,
    List<ImportContents.File> files,
    int fileCount,
    long rows,
    long rejected,
    BigDecimal total,
    long events,
    @Nullable Instant endedAt,
    @Nullable Instant undoneAt) {
  public static final String UNDONE = "undone";

  private static final ImportContents NOTHING =
      new ImportContents(List.of(), 0, 0, 0, BigDecimal.ZERO, null);

  /** An import of which no marker has come. */
  public static ListedImport unknown(String id) {
    return of(id, null, NOTHING, 0, null, null);
  }

  public ListedImport with(ImportMarker marker) {
    ImportContents known = new ImportContents(files, fileCount, rows, rejected, total, null);
    ImportContents said = requireNonNullElse(marker.contents(), known);
    Instant at = marker.time();
    return switch (marker.kind()) {
      case BEGAN ->
          endedAt == null
              ? of(id, requireNonNullElse(time, at), said, marker.events(), null, undoneAt)
              : of(id, requireNonNullElse(time, at), known, events, endedAt, undoneAt);
      case ENDED -> of(id, time, said, marker.events(), at, undoneAt);
      case UNDONE -> of(id, time, known, events, endedAt, requireNonNullElse(undoneAt, at));
    };
  }

  private static ListedImport of(
      String id,
      @Nullable Instant time,
      ImportContents contents,
      long events,
      @Nullable Instant endedAt,
      @Nullable Instant undoneAt) {
    return new ListedImport(
        id,
        time,
        undoneAt != null ? UNDONE : endedAt != null ? "sent" : "unfinished",
        contents.files(),
        contents.fileCount(),
        contents.rows(),
        contents.rejected(),
        contents.total(),
        events,
        endedAt,
        undoneAt);
  }
}
