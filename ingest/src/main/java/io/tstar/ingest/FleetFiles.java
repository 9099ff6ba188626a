package io.tstar.ingest;

import static java.util.Objects.requireNonNull;

import io.tstar.ingest.columns.AssetLayout;
import io.tstar.ingest.columns.Sheets;
import io.tstar.ingest.events.AssetRows;
import io.tstar.ingest.events.CostRows;
import io.tstar.ingest.events.EventFiles;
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
import io.tstar.ingest.vocabulary.Field;
import io.tstar.input.BadInputException;
import io.tstar.input.SmallFiles;
import io.tstar.input.Words;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.ZipException;

/** The one reader of fleets' files. It knows a format by the content, never by the file's name. */
public final class FleetFiles {
  private final Source source;
  private final boolean assetFile;
  private final ReadOptions options;
  private final Report report;

  private FleetFiles(Source source, boolean assetFile, ReadOptions options, Report report) {
    this.source = source;
    this.assetFile = assetFile;
    this.options = options;
    this.report = report;
  }

  /**
   * Sends the file's events and rejected rows to the sink. A file that cannot be settled throws a
   * {@link BadInputException} before any of them.
   *
   * @param assetFile whether the user said that it lists assets; if not, its columns tell
   */
  public static FileSummary read(
      Path file, String displayName, boolean assetFile, ReadOptions options, RowSink sink) {
    options.columns().keySet().forEach(Field::named);
    try (Source source = new Source(file)) {
      return new FleetFiles(source, assetFile, options, new Report(displayName, sink)).read();
    } catch (Report.SinkFailure e) {
      throw e.failure;
    } catch (BadInputException e) {
      throw new BadInputException(displayName + ": " + e.getMessage(), e);
    } catch (EOFException | ZipException e) {
      throw new BadInputException(displayName + ": The archive is damaged or cut short.", e);
    } catch (IOException e) {
      throw SmallFiles.unreadable(displayName, e);
    }
  }

  private FileSummary read() throws IOException {
    String signature = source.signature();
    if (signature.startsWith("PK\3\4")) {
      return readWorkbook();
    }
    refuseOtherFormats(signature);
    Charset encoding = options.encoding();
    if (encoding != null) {
      source.fallBackOn(encoding);
    }
    JsonRecords records = JsonRecords.of(source);
    if (records == null) {
      return readTable(likeliestDialect());
    }
    if (JsonTable.holdsEvents(records, !options.columns().isEmpty())) {
      EventFiles.read(source, records, options, report);
      return summary(records.format(), "events");
    }
    return readTable(Head.of(new JsonTable(records), options.columns().values()));
  }

  private static void refuseOtherFormats(String signature) {
    String kind = null;
    if (signature.startsWith("\u00D0\u00CF\u0011\u00E0")) {
      kind = "an old (.xls) or password-protected workbook";
    } else if (signature.startsWith("%PDF")) {
      kind = "a PDF";
    } else if (signature.toLowerCase(Locale.ROOT).matches("(?s)<(\\?xml|!doc|html|table).*")) {
      kind = "HTML or XML";
    }
    if (kind != null) {
      throw new BadInputException("This is " + kind + "; save it as xlsx or CSV.");
    }
  }

  private FileSummary readWorkbook() throws IOException {
    try (Workbook workbook = new Workbook(source)) {
      Head head = Sheets.choose(workbook.sheets(), assetFile, options, report);
      report.convention("sheet " + BadInputException.quote(head.table().sheet()));
      return readTable(head);
    }
  }

  private Head likeliestDialect() throws IOException {
    Head best = null;
    for (Table dialect : CsvTable.dialects(source)) {
      Head head = Head.of(dialect, options.columns().values());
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

  private FileSummary readTable(Head head) throws IOException {
    if (head.headers().isEmpty()) {
      throw new BadInputException("The file is empty, or has no header near its top.");
    }
    if (head.rowsAbove() > 0) {
      report.convention(Words.count(head.rowsAbove(), "row") + " above the header");
    }
    String content =
        assetFile || AssetLayout.recognises(head, options)
            ? new AssetRows(source, head, options, report).read()
            : new CostRows(source, head, options, report).read();
    return summary(head.table().format(), content);
  }

  private FileSummary summary(String format, String content) {
    if (source.guessedEncoding()) {
      report.note("The text is not UTF-8 and is read as windows-1252; --encoding names another.");
    }
    return report.summary(
        source.gzipped() ? format + ", gzipped" : format, source.encoding(), content);
  }
}
