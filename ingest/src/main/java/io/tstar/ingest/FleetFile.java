package io.tstar.ingest;

import static io.tstar.input.BadInputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tstar.ingest.columns.AssetLayout;
import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.columns.Sheets;
import io.tstar.ingest.events.EventFiles;
import io.tstar.ingest.events.Run;
import io.tstar.ingest.events.TableFiles;
import io.tstar.ingest.fleet.KnownAssets;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.FileSummary;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.report.RowSink;
import io.tstar.ingest.rows.CsvTable;
import io.tstar.ingest.rows.JsonRecords;
import io.tstar.ingest.rows.JsonTable;
import io.tstar.ingest.rows.Source;
import io.tstar.ingest.rows.Table;
import io.tstar.ingest.rows.Workbook;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.tables.HeaderScore;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.input.BadInputException;
import io.tstar.input.SmallFiles;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** One file, open for reading. Its format is known by the content, never by the file's name. */
public final class FleetFile implements AutoCloseable {
  /** What a file holds, as far as its top shows. */
  public enum Content {
    ASSETS,
    EVENTS,
    OTHER
  }

  /** The top of a file: what it holds, and whether it has a column that an option names. */
  public record Glance(Content content, Predicate<String> hasColumn, String fingerprint) {}

  /** What to do with a file's tables, or with its events where it has no tables. */
  private interface Use<T> {
    T apply(List<Head> heads, @Nullable JsonRecords events) throws IOException;
  }

  private interface Step<T> {
    T run() throws IOException;
  }

  private final Source source;
  private final String name;
  private final boolean assetFile;

  /**
   * Opens the file. A pipe is copied, since a file is read more than once.
   *
   * @param assetFile whether the user said that it lists assets; if not, its columns tell
   */
  public FleetFile(Path file, String displayName, boolean assetFile) {
    this.name = displayName;
    this.assetFile = assetFile;
    source = naming(displayName, () -> new Source(file));
  }

  /** Looks at the header alone. */
  public Glance glance(ReadOptions options) {
    KnownAssets none = KnownAssets.none();
    return naming(
        name,
        () ->
            open(
                options,
                none,
                Report.unheard(),
                (heads, events) -> {
                  List<Columns> tables =
                      heads.stream().map(head -> new Columns(head, options)).toList();
                  boolean assets =
                      assetFile
                          || (!tables.isEmpty()
                              && AssetLayout.surelyRecognises(tables.get(0), none));
                  String keys =
                      heads.stream()
                          .map(head -> head.keys().toString())
                          .distinct()
                          .collect(Collectors.joining());
                  return new Glance(
                      events != null ? Content.EVENTS : assets ? Content.ASSETS : Content.OTHER,
                      column -> tables.stream().anyMatch(table -> table.hasAll(column)),
                      UUID.nameUUIDFromBytes(keys.getBytes(UTF_8)).toString());
                }));
  }

  /**
   * Sends the file's events and rejected rows to the sink, and adds its assets to {@code known}. A
   * file that cannot be settled throws a {@link BadInputException} before any of them.
   */
  public FileSummary read(ReadOptions options, KnownAssets known, RowSink sink) {
    return read(options, known, new Report(name, sink));
  }

  FileSummary read(ReadOptions options, KnownAssets known, Report report) {
    options.columns().keySet().forEach(Field::named);
    known.earlierCosts().beginFile();
    try {
      return naming(
          name,
          () ->
              open(
                  options,
                  known,
                  report,
                  (heads, events) -> {
                    Run run = new Run(source, options, known, report, heads.size() > 1);
                    if (events != null) {
                      EventFiles.read(events, run);
                      return summary(report, events.format(), "events");
                    }
                    return summary(
                        report,
                        heads.get(0).table().format(),
                        TableFiles.read(heads, assetFile, run));
                  }));
    } catch (Report.SinkFailure e) {
      throw e.failure;
    }
  }

  private <T> T open(ReadOptions options, KnownAssets known, Report report, Use<T> use)
      throws IOException {
    String signature = source.signature();
    if (Workbook.begins(signature)) {
      try (Workbook workbook = Workbook.open(source)) {
        List<Head> heads = new Sheets(options, known).choose(workbook.sheets(), assetFile, report);
        report.convention(
            (heads.size() > 1 ? "sheets " : "sheet ")
                + heads.stream()
                    .map(head -> quote(head.table().sheet()))
                    .collect(Collectors.joining(", ")));
        return use.apply(heads, null);
      }
    }
    refuseOtherFormats(signature);
    Charset encoding = options.encoding();
    if (encoding != null) {
      source.fallBackOn(encoding);
    }
    JsonRecords records = JsonRecords.of(source);
    HeaderScore scorer = new HeaderScore(options);
    if (records == null) {
      return use.apply(List.of(likeliestDialect(scorer)), null);
    }
    return JsonTable.holdsEvents(records, !options.columns().isEmpty())
        ? use.apply(List.of(), records)
        : use.apply(List.of(Head.of(new JsonTable(records), scorer)), null);
  }

  private static void refuseOtherFormats(String signature) {
    if (signature.startsWith("%PDF")) {
      throw new BadInputException("This is a PDF; save it as xlsx or CSV.");
    }
    if (signature.toLowerCase(Locale.ROOT).matches("(?s)<(\\?xml|!doc|html|table).*")) {
      throw new BadInputException("This is HTML or XML; save it as xlsx or CSV.");
    }
  }

  private Head likeliestDialect(HeaderScore scorer) throws IOException {
    Head best = null;
    for (Table dialect : CsvTable.dialects(source)) {
      Head head = Head.of(dialect, scorer);
      if (best == null || isLikelier(head, best)) {
        best = head;
      }
      if (best.score() >= Head.CONVINCING && !best.isInSingleQuotes()) {
        break;
      }
    }
    return requireNonNull(best);
  }

  private static boolean isLikelier(Head head, Head than) {
    if (head.score() == than.score() && head.isInSingleQuotes() != than.isInSingleQuotes()) {
      return than.isInSingleQuotes();
    }
    return head.score() == than.score()
        ? head.headers().size() > than.headers().size()
        : head.score() > than.score();
  }

  private FileSummary summary(Report report, String format, String content) {
    if (source.guessedEncoding()) {
      report.note("The text is not UTF-8 and is read as windows-1252; --encoding names another.");
    }
    return report.summary(
        source.gzipped() ? format + ", gzipped" : format, source.encoding(), content);
  }

  /** Runs the step, and puts the file's name before whatever goes wrong with it. */
  private static <T> T naming(String name, Step<T> step) {
    try {
      return step.run();
    } catch (BadInputException e) {
      throw new BadInputException(name + ": " + e.getMessage(), e);
    } catch (EOFException | ZipException e) {
      throw new BadInputException(name + ": The archive is damaged or cut short.", e);
    } catch (IOException e) {
      throw SmallFiles.unreadable(name, e);
    }
  }

  @Override
  public void close() {
    try {
      source.close();
    } catch (IOException e) {
      throw SmallFiles.unreadable(name, e);
    }
  }
}
