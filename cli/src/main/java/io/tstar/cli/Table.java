package io.tstar.cli;

import io.tstar.input.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays rows out in columns for a terminal. */
public final class Table {
  private static final Pattern FIGURE = Pattern.compile("[-+\\d.,%e]*|none");

  private final List<String[]> rows = new ArrayList<>();
  private final boolean[] right;

  /** A column is set to the right if it holds only figures, or its heading begins with "&gt;". */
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
    lines().forEach(out::print);
  }

  @Override
  public String toString() {
    return lines().collect(Collectors.joining());
  }

  private Stream<String> lines() {
    int[] widths = new int[right.length];
    boolean[] figures = new boolean[right.length];
    for (int column = 0; column < right.length; column++) {
      int at = column;
      widths[at] = rows.stream().mapToInt(row -> row[at].length()).max().orElse(0);
      figures[at] =
          right[at] || rows.stream().skip(1).allMatch(row -> FIGURE.matcher(row[at]).matches());
    }
    return rows.stream().map(row -> line(row, widths, figures));
  }

  private static String line(String[] row, int[] widths, boolean[] right) {
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < row.length; column++) {
      String padding = " ".repeat(widths[column] - row[column].length());
      line.append(right[column] ? padding + row[column] : row[column] + padding).append("  ");
    }
    return line.toString().stripTrailing() + "\n";
  }
}
