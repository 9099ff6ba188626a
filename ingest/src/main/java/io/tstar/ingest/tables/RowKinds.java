package io.tstar.ingest.tables;

import io.tstar.ingest.rows.Row;
import io.tstar.ingest.vocabulary.CellWords;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a table's data from its totals, headings and remarks, and from rows whose cells slipped.
 */
public final class RowKinds {
  /** What a row is. A total with a date looks like data, and only its amount can tell. */
  public enum Kind {
    DATA,
    BLANK,
    HEADING,
    TOTAL,
    REMARK,
    FAULTY
  }

  private final Head head;
  private final int asset;
  private final int date;
  private final int[] used;
  private final int width;

  /** Takes the columns of the asset and the date, which may be -1, and all that are used. */
  public RowKinds(Head head, int asset, int date, int[] used) {
    this.head = head;
    this.asset = asset;
    this.date = date;
    this.used = used.clone();
    width = head.width();
  }

  public Kind of(Row row) {
    boolean faulty = faultOf(row) != null;
    if (!faulty
        && !row.isBlank(date)
        && Character.isDigit(row.chars()[row.start(date)])
        && (!row.isBlank(asset) || row.filled() > 1)) {
      return Kind.DATA;
    }
    if (row.fault() != null) {
      return Kind.FAULTY;
    }
    if (row.filled() == 0) {
      return Kind.BLANK;
    }
    if (isTotal(row)) {
      return Kind.TOTAL;
    }
    if (row.text(0).startsWith("# ")
        || isHeaderAgain(row)
        || isCarriedBalance(row)
        || isStatistic(row)) {
      return Kind.REMARK;
    }
    if (Headings.isHeading(row)) {
      return Kind.HEADING;
    }
    if (isSentence(row) || isWordsOnly(row)) {
      return Kind.REMARK;
    }
    return faulty ? Kind.FAULTY : Kind.DATA;
  }

  /** Why the row's cells cannot be trusted, or null. */
  public @Nullable String faultOf(Row row) {
    if (row.hasOddQuotes() && row.size() != width) {
      return "The row has a quote that is not closed.";
    }
    // An unquoted 1,204.50 moves the later cells along, and the last of them may be blank.
    char separator = head.table().separator();
    if (row.size() > width && separator != 0 && (separator == ',' || isFilledPastWidth(row))) {
      return "The row has "
          + row.size()
          + " cells and the header "
          + head.headers().size()
          + "; a cell that holds the separator needs quotes.";
    }
    return row.fault();
  }

  private boolean isFilledPastWidth(Row row) {
    return IntStream.range(width, row.size()).anyMatch(i -> !row.isBlank(i));
  }

  private boolean isSentence(Row row) {
    String first = row.text(0);
    return row.filled() == 1
        && date >= 0
        && first.split(" ", -1).length > 3
        && !first.matches("(?s).*[;\t,].*");
  }

  private boolean isHeaderAgain(Row row) {
    for (int column : used) {
      if (!row.text(column).equalsIgnoreCase(head.headers().get(column).text())) {
        return false;
      }
    }
    return true;
  }

  private boolean isCarriedBalance(Row row) {
    return row.texts().stream().anyMatch(CellWords::isCarriedBalance);
  }

  /** "Average" can also be a tyre's condition, in a row that has a date. */
  private boolean isStatistic(Row row) {
    return date >= 0
        && (row.isBlank(date) || CellWords.isStatistic(row.text(date)))
        && (row.isBlank(asset) || CellWords.isStatistic(row.text(asset)))
        && row.texts().stream().anyMatch(CellWords::isStatistic);
  }

  /** A cost with no date, at a Total filling station, is no totals row: it names an asset. */
  private boolean isTotal(Row row) {
    if (CellWords.isTotalLabel(row.text(date))
        || (row.isBlank(date) && CellWords.isTotalLabel(row.text(asset)))) {
      return true;
    }
    for (int i = 0; i < row.size() && row.isBlank(date) && row.isBlank(asset); i++) {
      String text = row.text(i);
      if (CellWords.isTotalLabel(text)
          && (asset >= 0 || i == 0 || text.split(" ", -1).length <= 3)) {
        return true;
      }
    }
    return false;
  }

  /** Such as a row of units below the header. */
  private boolean isWordsOnly(Row row) {
    return row.isBlank(asset)
        && row.isBlank(date)
        && String.join("", row.texts()).chars().noneMatch(Character::isDigit);
  }
}
