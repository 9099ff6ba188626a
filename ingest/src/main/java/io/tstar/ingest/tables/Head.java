package io.tstar.ingest.tables;

import io.tstar.ingest.rows.Row;
import io.tstar.ingest.rows.Table;
import io.tstar.ingest.vocabulary.Header;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToIntFunction;

/**
 * The top of a table: its header, the titles above it, and a sample of the rows below.
 *
 * @param line the line of the header, or of its second row if it has two
 * @param titles the rows between the header and the table before it, each as one text
 * @param score how many of the header's names are known
 */
public record Head(
    Table table,
    long line,
    List<String> titles,
    List<Header> headers,
    int score,
    List<List<String>> sample) {
  /** A row with this many known names is a header, whatever follows. */
  public static final int CONVINCING = 3;

  public static final int SAMPLE_ROWS = 100;
  static final int SAMPLE_CHARS = 1 << 20;
  private static final int LONGEST_NAME = 200;

  /** The likeliest header among the table's first rows, by how well {@code scorer} knows them. */
  public static Head of(Table table, ToIntFunction<List<Header>> scorer) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    List<Long> lines = new ArrayList<>();
    try (Table.Cursor cursor = table.open()) {
      int chars = 0;
      Row row;
      while (rows.size() < SAMPLE_ROWS && chars < SAMPLE_CHARS && (row = cursor.next()) != null) {
        List<String> texts = row.texts();
        rows.add(texts);
        lines.add(row.line());
        chars += lengthOf(texts);
      }
    }
    Head best = new Head(table, 0, List.of(), List.of(), -1, List.of());
    for (int i = 0; i < rows.size() && best.score < CONVINCING; i++) {
      List<Header> headers = headersOf(rows.get(i));
      int score = scorer.applyAsInt(headers);
      if (score > best.score && !headers.isEmpty()) {
        best =
            new Head(
                table, lines.get(i), List.of(), headers, score, rows.subList(i + 1, rows.size()));
      }
    }
    return best;
  }

  static int lengthOf(List<String> texts) {
    return texts.stream().mapToInt(text -> text.length() + 1).sum();
  }

  static List<Header> headersOf(List<String> names) {
    List<Header> headers = new ArrayList<>();
    for (String name : names) {
      headers.add(
          Header.of(headers.size(), name.substring(0, Math.min(name.length(), LONGEST_NAME))));
    }
    return String.join("", names).isEmpty() ? List.of() : headers;
  }

  public boolean isInSingleQuotes() {
    return !headers.isEmpty() && headers.get(0).text().startsWith("'");
  }

  /** The folded names, which are the same for tables with the same columns. */
  public List<String> keys() {
    return keysOf(headers);
  }

  static List<String> keysOf(List<Header> headers) {
    List<String> keys = new ArrayList<>(headers.stream().map(Header::key).toList());
    while (!keys.isEmpty() && keys.get(keys.size() - 1).isEmpty()) {
      keys.remove(keys.size() - 1);
    }
    return keys;
  }

  /** The cell of a row of the sample, or "". */
  public static String cell(List<String> row, Header header) {
    return header.column() < row.size() ? row.get(header.column()) : "";
  }

  /** The sample's cells in this column, without the blank ones and repeats of the header. */
  public List<String> values(Header header) {
    return sample.stream()
        .map(row -> cell(row, header))
        .filter(text -> !text.isEmpty() && !text.equals(header.text()))
        .toList();
  }

  /** How many cells a row may have: more than the header only if most rows end in a separator. */
  public int width() {
    int rows = 0;
    int wider = 0;
    int width = Integer.MAX_VALUE;
    for (List<String> row : sample) {
      rows += row.size() > 1 ? 1 : 0;
      if (row.size() > headers.size() && row.get(row.size() - 1).isEmpty()) {
        wider++;
        width = Math.min(width, row.size());
      }
    }
    return 2 * wider > rows ? width : headers.size();
  }

  /** The header's names, for a message. */
  public String listed() {
    StringJoiner names = new StringJoiner(", ");
    headers.stream().limit(12).forEach(header -> names.add(header.quoted()));
    return headers.size() > 12 ? names + " and more" : names.toString();
  }
}
