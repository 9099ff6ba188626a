package io.tstar.ingest.rows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Text read with one separator and one kind of quote. */
public record CsvTable(Source source, char separator, char quote) implements Table {
  /** Every way in which the text might be written, the likeliest first. */
  public static List<Table> dialects(Source source) {
    List<Table> dialects = new ArrayList<>();
    for (char quote : new char[] {'"', '\''}) {
      for (char separator : new char[] {',', ';', '\t', '|'}) {
        dialects.add(new CsvTable(source, separator, quote));
      }
    }
    return dialects;
  }

  @Override
  public String format() {
    return switch (separator) {
      case '\t' -> "TSV";
      case ';' -> "CSV with semicolons";
      case '|' -> "CSV with bars";
      default -> "CSV";
    };
  }

  @Override
  public Cursor open() throws IOException {
    return new CsvCursor(source.text(), separator, quote);
  }
}
