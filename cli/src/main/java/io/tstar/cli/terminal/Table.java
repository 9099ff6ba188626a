package io.tstar.cli.terminal;

import io.tstar.input.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lays rows out in columns for a terminal. */
public final class Table {
  private static final Pattern FIGURE = Pattern.compile("[-+\\d.,%e]*|none");

  /**
   * Each row's cells, joined by tabs: a string for each would not fit a large fleet in the heap.
   */
  private final List<String> rows = new ArrayList<>();

  private final int[] widths;
  private final boolean[] markedRight;
  private final boolean[] holdsWords;

  /** A column is set to the right if it holds only figures, or its heading begins with "&gt;". */
  public Table(String... headings) {
    widths = new int[headings.length];
    markedRight = new boolean[headings.length];
    holdsWords = new boolean[headings.length];
    String[] shown = new String[headings.length];
    for (int column = 0; column < headings.length; column++) {
      markedRight[column] = headings[column].startsWith(">");
      shown[column] = Words.printable(headings[column].substring(markedRight[column] ? 1 : 0));
      widths[column] = shown[column].length();
    }
    rows.add(String.join("\t", shown));
  }

  /** Adds a row, in which null shows as a dash. */
  public void add(@Nullable Object... cells) {
    String[] shown = new String[cells.length];
    for (int column = 0; column < cells.length; column++) {
      Object cell = cells[column];
      shown[column] = cell == null ? "-" : Words.printable(cell.toString());
      widths[column] = Math.max(widths[column], shown[column].length());
      holdsWords[column] = holdsWords[column] || !FIGURE.matcher(shown[column]).matches();
    }
    rows.add(String.join("\t", shown));
  }

  public void print(PrintWriter out) {
    rows.forEach(row -> out.print(line(row)));
  }

  @Override
  public String toString() {
    return rows.stream().map(this::line).collect(Collectors.joining());
  }

  private String line(String row) {
    String[] cells = row.split("\t", -1);
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < cells.length; column++) {
      String padding = " ".repeat(widths[column] - cells[column].length());
      boolean right = markedRight[column] || !holdsWords[column];
      line.append(right ? padding + cells[column] : cells[column] + padding).append("  ");
    }
    return line.toString().stripTrailing() + "\n";
  }
}
