package io.tstar.ingest.columns;

import static io.tstar.input.BadInputException.quote;

import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Table;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.input.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses the sheet of a workbook to read. */
public final class Sheets {
  private Sheets() {}

  public static Head choose(
      List<Table> sheets, boolean assetFile, ReadOptions options, Report report)
      throws IOException {
    List<Head> tables = new ArrayList<>();
    List<Head> fitting = new ArrayList<>();
    Head best = null;
    for (int i = 0; i < sheets.size(); i++) {
      Head head = Head.of(sheets.get(i), options.columns().values());
      boolean fits = AssetLayout.recognises(head, options) == assetFile;
      // One workbook may serve as both files of a command, and --sheet then means its costs.
      if (isAskedFor(sheets, i, options.sheet()) && (fits || !assetFile)) {
        return head;
      }
      best = best == null || head.score() > best.score() ? head : best;
      if (head.score() >= 2 && !head.sample().isEmpty()) {
        tables.add(head);
        if (fits && (assetFile || isDated(head, options))) {
          fitting.add(head);
        }
      }
    }
    if (best == null) {
      throw new BadInputException("The workbook has no visible sheet.");
    }
    String asked = options.sheet();
    if (asked != null && !assetFile) {
      throw new BadInputException(
          "--sheet " + quote(asked) + " is not among the sheets " + names(sheets) + ".");
    }
    if (fitting.size() > 1) {
      throw new BadInputException(
          "The sheets "
              + names(fitting.stream().map(Head::table).toList())
              + " all hold data; choose one with --sheet NAME.");
    }
    Head chosen = fitting.isEmpty() ? best : fitting.get(0);
    tables.remove(chosen);
    List<Table> others = tables.stream().map(Head::table).toList();
    if (!others.isEmpty()) {
      report.note("Sheets not read: " + names(others) + ".");
    }
    return chosen;
  }

  private static boolean isDated(Head head, ReadOptions options) {
    Columns columns = new Columns(head, options);
    return columns.isMapped(Field.DATE)
        ? !columns.named(columns.mapping(Field.DATE)).isEmpty()
        : !columns.best(Field.DATE).isEmpty() || !columns.free(Header::suggestsDate).isEmpty();
  }

  /** A name comes before a number, since sheets are often called 2024. */
  private static boolean isAskedFor(List<Table> sheets, int index, @Nullable String asked) {
    boolean byName =
        sheets.stream().anyMatch(sheet -> sheet.sheet().strip().equalsIgnoreCase(asked));
    return (byName ? sheets.get(index).sheet().strip() : String.valueOf(index + 1))
        .equalsIgnoreCase(asked);
  }

  private static String names(List<Table> sheets) {
    return sheets.stream().map(sheet -> quote(sheet.sheet())).collect(Collectors.joining(", "));
  }
}
