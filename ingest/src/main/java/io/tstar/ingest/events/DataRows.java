package io.tstar.ingest.events;

import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.rows.Table;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.settings.Categories;
import java.io.IOException;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Walks the rows below a header. It passes over what is plainly not data (empty rows, totals,
 * comments, the header again), and finds fault with rows whose cells have slipped.
 */
final class DataRows {
  /** What happens to each row in one pass. */
  interface Visitor {
    void data(Row row);

    default void faulty(Row row, String reason) {}

    default void skipped(Row row) {}
  }

  private static final Set<String> TOTALS =
      Set.of(
          "total",
          "totals",
          "subtotal",
          "sum",
          "summe",
          "gesamt",
          "gesamtsumme",
          "zwischensumme",
          "insgesamt",
          "ergebnis",
          "gesamtergebnis",
          "totaux",
          "somme",
          "suma",
          "totales");
  private static final int ROWS_BETWEEN_REPORTS = 1 << 14;

  private final Head head;
  private final int asset;
  private final int date;
  private final int[] used;
  private final int width;

  DataRows(Columns columns, Field dateField) {
    head = columns.head();
    asset = columns.of(Field.ASSET);
    date = columns.of(dateField);
    used = columns.numbers();
    width = head.width();
  }

  /** Visits every row, tells {@code progress} now and then how many are done, and counts them. */
  long visit(Visitor visitor, LongConsumer progress) throws IOException {
    long count = 0;
    try (Table.Cursor cursor = head.table().open()) {
      for (int i = 0; i <= head.rowsAbove(); i++) {
        cursor.next();
      }
      for (Row row = cursor.next(); row != null; row = cursor.next()) {
        visit(row, visitor);
        if (++count % ROWS_BETWEEN_REPORTS == 0) {
          progress.accept(count);
        }
      }
    }
    return count;
  }

  private void visit(Row row, Visitor visitor) {
    String fault = faultOf(row);
    if (fault == null && !row.isBlank(date) && Character.isDigit(row.chars()[row.start(date)])) {
      visitor.data(row);
    } else if (row.fault() == null && filled(row, 0) == 0) {
      return;
    } else if (row.fault() == null && isNotData(row)) {
      visitor.skipped(row);
    } else if (fault != null) {
      visitor.faulty(row, fault);
    } else {
      visitor.data(row);
    }
  }

  private @Nullable String faultOf(Row row) {
    if (row.hasOddQuotes() && row.size() != width) {
      return "The row has a quote that is not closed.";
    }
    // An unquoted 1,204.50 moves the later cells along, and the last of them may be blank.
    char separator = head.table().separator();
    if (row.size() > width && separator != 0 && (separator == ',' || filled(row, width) > 0)) {
      return "The row has "
          + row.size()
          + " cells and the header "
          + head.headers().size()
          + "; a cell that holds the separator needs quotes.";
    }
    return row.fault();
  }

  private static int filled(Row row, int from) {
    int filled = 0;
    for (int i = from; i < row.size(); i++) {
      filled += row.isBlank(i) ? 0 : 1;
    }
    return filled;
  }

  private boolean isNotData(Row row) {
    return isRemark(row) || isHeaderAgain(row) || isTotals(row) || isWordsOnly(row);
  }

  private boolean isRemark(Row row) {
    String first = row.text(0);
    boolean sentence =
        first.split(" ", -1).length > 3
            && first.indexOf(';') < 0
            && first.indexOf('\t') < 0
            && first.indexOf(',') < 0;
    return first.startsWith("# ")
        || (filled(row, 1) == 0 && (first.startsWith("```") || (sentence && date >= 0)));
  }

  private boolean isHeaderAgain(Row row) {
    for (int column : used) {
      if (!row.text(column).equalsIgnoreCase(head.headers().get(column).text())) {
        return false;
      }
    }
    return true;
  }

  /** A cost with no date, at a Total filling station, is no totals row: it names an asset. */
  private boolean isTotals(Row row) {
    if (isTotalLabel(row.text(date)) || (row.isBlank(date) && isTotalLabel(row.text(asset)))) {
      return true;
    }
    for (int i = 0; i < row.size() && row.isBlank(date) && row.isBlank(asset); i++) {
      if (isTotalLabel(row.text(i)) && (asset >= 0 || row.text(i).split(" ", -1).length <= 2)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isTotalLabel(String text) {
    String[] words = Categories.fold(text).split(" ", -1);
    return TOTALS.contains(words[0]) || TOTALS.contains(words[words.length - 1]);
  }

  /**
   * Whether the text says "total" and no more, which makes a totals row even of one with a date.
   */
  static boolean isOnlyATotalLabel(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isDigit(text.charAt(i))) {
        return false;
      }
    }
    return TOTALS.contains(
        Categories.fold(text).replace("grand ", "").replace("sub ", "").replace(" general", ""));
  }

  /** Such as a row of units below the header. */
  private boolean isWordsOnly(Row row) {
    return row.isBlank(asset)
        && row.isBlank(date)
        && String.join("", row.texts()).chars().noneMatch(Character::isDigit);
  }
}
