package io.tstar.imports;

import io.tstar.event.AssetEvent;
import io.tstar.event.Envelope;
import io.tstar.event.Event;
import io.tstar.event.ImportContents;
import io.tstar.event.ImportMarker;
import io.tstar.ingest.report.FileSummary;
import io.tstar.input.Limits;
import java.math.BigDecimal;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sending of one import, by the command or by an upload. The sender writes {@link #began}, then
 * each event as {@link #label} gives it, and then {@link #ended}.
 */
public final class ImportRun {
  private static final DateTimeFormatter ID_TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss-").withZone(ZoneOffset.UTC);
  private static final int ID_RANDOM_DIGITS = 6;

  private final InstantSource wall;
  private final String id;
  private final List<FileSummary> files;
  private final ImportContents.@Nullable Answers answers;
  private long events;
  private BigDecimal costs = BigDecimal.ZERO;

  /** {@code answers} are remembered for later files with the same header. */
  public ImportRun(
      InstantSource wall, List<FileSummary> files, ImportContents.@Nullable Answers answers) {
    this.wall = wall;
    this.files = List.copyOf(files);
    this.answers = answers;
    id =
        ID_TIME.format(wall.instant())
            + HexFormat.of().toHexDigits(new SecureRandom().nextLong(), ID_RANDOM_DIGITS);
  }

  public String id() {
    return id;
  }

  /** How many events have been labelled. */
  public long events() {
    return events;
  }

  /** Gives the figures as the files were read. */
  public ImportMarker began(long mostEvents) {
    BigDecimal total =
        files.stream()
            .filter(file -> !file.holdsOnlyLists())
            .map(FileSummary::total)
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    return ImportMarker.began(id, now(), mostEvents, contents(rejectedInReading(), total));
  }

  public Envelope label(Event event) {
    events++;
    if (event instanceof AssetEvent.Cost cost) {
      costs = costs.add(cost.amount());
    }
    return new Envelope(event, id);
  }

  /** Gives the figures of what was really sent. {@code rejected} counts the rows of every step. */
  public ImportMarker ended(long rejected) {
    return ImportMarker.ended(id, now(), events, contents(rejected, costs));
  }

  private ImportContents contents(long rejected, BigDecimal total) {
    long rows = files.stream().mapToLong(FileSummary::rowsTaken).sum() + rejectedInReading();
    return new ImportContents(
        files.stream().limit(ImportContents.FILES_LISTED).map(ImportRun::listed).toList(),
        files.size(),
        Math.max(0, rows - rejected),
        rejected,
        total,
        answers);
  }

  private long rejectedInReading() {
    return files.stream().mapToLong(FileSummary::rowsRejected).sum();
  }

  private static ImportContents.File listed(FileSummary file) {
    return new ImportContents.File(
        ending(file.file()),
        ending(file.content()),
        file.rowsTaken(),
        file.rowsRejected(),
        file.total());
  }

  /** A long path is cut at its start, since its end tells the most. */
  private static String ending(String text) {
    int from = Math.max(0, text.length() - Limits.ID_LENGTH);
    return text.substring(
        from > 0 && Character.isLowSurrogate(text.charAt(from)) ? from + 1 : from);
  }

  private Instant now() {
    return wall.instant().truncatedTo(ChronoUnit.MILLIS);
  }
}
