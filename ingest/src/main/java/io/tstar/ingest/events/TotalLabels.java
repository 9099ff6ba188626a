package io.tstar.ingest.events;

import io.tstar.ingest.columns.CostLayout;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.tables.Sample;
import io.tstar.ingest.vocabulary.CellWords;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the word "total" in rows that have a date and otherwise look like costs. */
final class TotalLabels {
  private static final char[][] STEMS = {
    "tot".toCharArray(),
    "sum".toCharArray(),
    "som".toCharArray(),
    "gesam".toCharArray(),
    "ergeb".toCharArray(),
    "balan".toCharArray(),
    "saldo".toCharArray(),
    "ytd".toCharArray()
  };

  private final int[] columns;
  private final int category;
  private final CellCache<Optional<String>> categoryLabels = new CellCache<>(TotalLabels::labelOf);
  private final boolean uncategorisedAreTotals;
  private final boolean mayHideSubtotals;

  /** Total is also a chain of filling stations, so the columns of vendors are not looked at. */
  TotalLabels(CostLayout layout) {
    columns =
        layout.columns().head().headers().stream()
            .filter(h -> !layout.sample().isNumeric(h) && !layout.sample().holdsDates(h))
            .filter(
                h ->
                    !Field.VENDOR.isNamedBy(h)
                        && !h.hasAny("station brand location site merchant tankstelle"))
            .mapToInt(Header::column)
            .toArray();
    category = layout.columns().of(Field.CATEGORY);
    uncategorisedAreTotals = category >= 0 && uncategorisedAreTotals(layout);
    mayHideSubtotals = !uncategorisedAreTotals && eachAssetEndsInItsSum(layout);
  }

  /** Whether, in the first rows, several assets each end in a row that looks like any other. */
  private static boolean eachAssetEndsInItsSum(CostLayout layout) {
    if (!layout.columns().has(Field.ASSET)) {
      return false;
    }
    Header assets = layout.columns().header(Field.ASSET);
    List<List<String>> rows = layout.columns().head().sample();
    int ended = 0;
    int added = 0;
    double sum = 0;
    // The sample may cut the last asset short.
    for (int i = 0; i < Math.min(rows.size(), Head.SAMPLE_ROWS - 1); i++) {
      String asset = Head.cell(rows.get(i), assets);
      double amount = layout.formula().estimate(layout.sample(), i);
      if (i + 1 < rows.size() && asset.equals(Head.cell(rows.get(i + 1), assets))) {
        sum += amount;
        added++;
      } else if (added > 0) {
        if (amount == 0 || !Sample.agree(sum, amount) || !looksLikeACost(layout, rows.get(i))) {
          return false;
        }
        ended += added > 1 ? 1 : 0;
        added = 0;
        sum = 0;
      }
    }
    return ended > 1;
  }

  private static boolean looksLikeACost(CostLayout layout, List<String> row) {
    return layout.columns().has(Field.DATE)
        && !Head.cell(row, layout.columns().header(Field.DATE)).isEmpty()
        && row.stream().noneMatch(cell -> CellWords.isTotalLabel(cell) || CellWords.meansAll(cell));
  }

  /**
   * Bills can add up to the next one by chance, so rows with no label are booked and pointed out.
   */
  void describeIn(Report report) {
    if (mayHideSubtotals) {
      report.note(
          "Each asset's last row is the sum of its others, and was booked too; if those rows are subtotals, write Total in them.");
    }
  }

  /** Whether, in the first rows, each row with no category is the sum of the several above it. */
  private static boolean uncategorisedAreTotals(CostLayout layout) {
    Header categories = layout.columns().header(Field.CATEGORY);
    List<List<String>> rows = layout.columns().head().sample();
    int totals = 0;
    int added = 0;
    double sum = 0;
    for (int i = 0; i < rows.size(); i++) {
      double amount = layout.formula().estimate(layout.sample(), i);
      if (!Head.cell(rows.get(i), categories).isEmpty()) {
        sum += amount;
        added++;
      } else if (amount != 0) {
        if (added < 2 || !Sample.agree(sum, amount)) {
          break;
        }
        totals++;
        added = 0;
        sum = 0;
      }
    }
    return totals > 1;
  }

  /** The row's label of a total or a carried balance, "" if it only may be a total, or null. */
  @Nullable String in(Row row) {
    for (int column : columns) {
      if (column != category
          && !row.isBlank(column)
          && hasStem(row.chars(), row.start(column), row.end(column))) {
        String text = row.text(column);
        if (CellWords.isTotalLabel(text)
            || CellWords.isCarriedBalance(text)
            || text.equalsIgnoreCase("ytd")) {
          return text;
        }
      }
    }
    if (row.isBlank(category)) {
      return uncategorisedAreTotals ? "" : null;
    }
    return categoryLabels.get(row, category).orElse(null);
  }

  private static Optional<String> labelOf(String category) {
    return CellWords.isTotalLabel(category) || CellWords.isCarriedBalance(category)
        ? Optional.of(category)
        : CellWords.meansAll(category) ? Optional.of("") : Optional.empty();
  }

  /** A test that makes no string, since it runs on every cell of text. */
  private static boolean hasStem(char[] chars, int from, int to) {
    for (int i = from; i + 2 < to; i++) {
      int second = chars[i + 1] | ' ';
      if (second == 'o'
          || second == 'u'
          || second == 'e'
          || second == 'r'
          || second == 'a'
          || second == 't') {
        for (char[] stem : STEMS) {
          int same = 0;
          while (same < stem.length && i + same < to && (chars[i + same] | ' ') == stem[same]) {
            same++;
          }
          if (same == stem.length) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
