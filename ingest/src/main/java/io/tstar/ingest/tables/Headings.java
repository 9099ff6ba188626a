package io.tstar.ingest.tables;

import io.tstar.ingest.rows.Row;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import java.util.List;
import java.util.regex.Pattern;

/** Rows that head the rows below them, such as "Fuel", "## Costs" or "Vehicle:, V1". */
public final class Headings {
  /** A lone cell with a date or an amount in it is a row whose separators went wrong. */
  private static final Pattern DATA =
      Pattern.compile("[;\t|]|\\d[.,]\\d\\d\\b|\\d+[-/.]\\d+[-/.]\\d+");

  private static final int MOST_CELLS = 4;

  private Headings() {}

  public static boolean isHeading(Row row) {
    int filled = row.filled();
    if (filled == 0 || filled > MOST_CELLS || row.fault() != null) {
      return false;
    }
    int first = 0;
    while (row.isBlank(first)) {
      first++;
    }
    // Nearly all rows are ruled out before a string is made.
    if (filled > 1
        && row.chars()[row.end(first) - 1] != ':'
        && (filled > 2
            || row.end(first) - row.start(first) < 4
            || Character.isDigit(row.chars()[row.end(first) - 1]))) {
      return false;
    }
    if (filled > 1) {
      return Field.ASSET.isNamedBy(Header.of(0, row.text(first)))
          && !DATA.matcher(textOf(row)).find();
    }
    String text = row.text(first);
    return text.startsWith("#")
        || !(DATA.matcher(text).find() || (first > 0 && HeaderScore.isValue(text)));
  }

  public static String textOf(Row row) {
    return textOf(row.texts());
  }

  /** The cells as one text, with a colon after a first cell that labels the rest. */
  public static String textOf(List<String> cells) {
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    if (filled.size() < 2) {
      return String.join("", filled);
    }
    String label = filled.get(0);
    return (label.endsWith(":") ? label : label + ":")
        + " "
        + String.join(" - ", filled.subList(1, filled.size()));
  }
}
