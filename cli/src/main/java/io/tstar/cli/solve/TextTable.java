package io.tstar.cli.solve;

import io.tstar.input.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Columns of text for a terminal. Columns of figures are set to the right, others to the left. */
final class TextTable {
  private static final Pattern FIGURE = Pattern.compile("[-+\\d.,%e]*|none");

  private final List<List<String>> rows = new ArrayList<>();

  TextTable(String... headings) {
    rows.add(List.of(headings));
  }

  /** Adds a row with one cell for each heading. */
  TextTable row(Object... cells) {
    rows.add(Stream.of(cells).map(cell -> Words.printable(String.valueOf(cell))).toList());
    return this;
  }

  /** A number to about six digits, so that both 2.9667 and 404,847 read well. */
  static String figure(double value) {
    double size = Math.abs(value);
    if (size >= 1e15 || (size > 0 && size < 1e-3)) {
      return String.format(Locale.ROOT, "%.3e", value);
    }
    return Words.decimal(value, size >= 100_000 || size == 0 ? 0 : size >= 100 ? 2 : 4);
  }

  @Override
  public String toString() {
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    for (int column = 0; column < rows.get(0).size(); column++) {
      int at = column;
      List<String> cells = rows.stream().map(row -> row.get(at)).toList();
      int width = cells.stream().mapToInt(String::length).max().orElse(0);
      boolean right = cells.stream().skip(1).allMatch(FIGURE.asMatchPredicate());
      for (int i = 0; i < cells.size(); i++) {
        String padding = " ".repeat(width - cells.get(i).length());
        lines.get(i).append(right ? padding + cells.get(i) : cells.get(i) + padding).append("  ");
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing() + "\n")
        .collect(Collectors.joining());
  }
}
