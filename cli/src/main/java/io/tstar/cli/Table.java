package io.tstar.cli;

import io.tstar.input.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays rows out in columns for a terminal. */
public final class Table {
  private final List<String[]> rows = new ArrayList<>();
  private final boolean[] right;

  /** A heading that begins with "&gt;" aligns its column to the right. */
  public Table(String... headings) {
    right = new boolean[headings.length];
    String[] shown = new String[headings.length];
    for (int column = 0; column < headings.length; column++) {
      right[column] = headings[column].startsWith(">");
      shown[column] = headings[column].substring(right[column] ? 1 : 0);
    }
    rows.add(shown);
  }

  /** Adds a row, in which null shows as a dash. */
  public void add(@Nullable Object... cells) {
    rows.add(
        Arrays.stream(cells)
            .map(cell -> cell == null ? "-" : Words.printable(cell.toString()))
            .toArray(String[]::new));
  }

  public void print(PrintWriter out) {
    int[] widths = new int[right.length];
    for (String[] row : rows) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row[column].length()));
    }
    for (String[] row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.length; column++) {
        String padding = " ".repeat(widths[column] - row[column].length());
        line.append(right[column] ? padding + row[column] : row[column] + padding).append("  ");
      }
      out.print(line.toString().stripTrailing() + System.lineSeparator());
    }
  }
}
