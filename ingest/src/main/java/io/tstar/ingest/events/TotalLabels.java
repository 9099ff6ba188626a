package io.tstar.ingest.events;

import io.tstar.ingest.columns.CostLayout;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.vocabulary.CellWords;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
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
    "saldo".toCharArray()
  };

  private final int[] columns;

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
  }

  /** The row's label of a total or a carried balance, or null. */
  @Nullable String in(Row row) {
    for (int column : columns) {
      if (!row.isBlank(column) && hasStem(row.chars(), row.start(column), row.end(column))) {
        String text = row.text(column);
        if (CellWords.isTotalLabel(text) || CellWords.isCarriedBalance(text)) {
          return text;
        }
      }
    }
    return null;
  }

  /** A test that makes no string, since it runs on every cell of text. */
  private static boolean hasStem(char[] chars, int from, int to) {
    for (int i = from; i + 2 < to; i++) {
      int second = chars[i + 1] | ' ';
      if (second == 'o' || second == 'u' || second == 'e' || second == 'r' || second == 'a') {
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
