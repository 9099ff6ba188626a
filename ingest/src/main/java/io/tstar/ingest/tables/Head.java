package io.tstar.ingest.tables;

import io.tstar.ingest.rows.Row;
import io.tstar.ingest.rows.Table;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/**
 * The top of a table: its header, below any titles, and a sample of the rows after that.
 *
 * @param rowsAbove how many rows come before the header
 * @param score how many of the header's names are known
 */
public record Head(
    Table table, int rowsAbove, List<Header> headers, int score, List<List<String>> sample) {
  /** A row with this many known names is the header, whatever follows. */
  public static final int CONVINCING = 3;

  private static final int SAMPLE_ROWS = 100;
  private static final int SAMPLE_CHARS = 1 << 20;
  private static final int LONGEST_NAME = 200;

  public static Head of(Table table, Collection<String> mapped) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    try (Table.Cursor cursor = table.open()) {
      int chars = 0;
      Row row;
      while (rows.size() < SAMPLE_ROWS && chars < SAMPLE_CHARS && (row = cursor.next()) != null) {
        List<String> texts = row.texts();
        rows.add(texts);
        for (String text : texts) {
          chars += text.length() + 1;
        }
      }
    }
    Set<String> mappedKeys = new HashSet<>();
    for (String name : mapped) {
      mappedKeys.add(Header.keyOf(name));
    }
    Head best = new Head(table, 0, List.of(), -1, List.of());
    for (int i = 0; i < rows.size() && best.score < CONVINCING; i++) {
      List<Header> headers = headers(rows.get(i));
      int score = score(headers, mappedKeys);
      if (score > best.score && !headers.isEmpty()) {
        best = new Head(table, i, headers, score, rows.subList(i + 1, rows.size()));
      }
    }
    return best;
  }

  private static List<Header> headers(List<String> names) {
    List<Header> headers = new ArrayList<>();
    for (String name : names) {
      headers.add(
          Header.of(headers.size(), name.substring(0, Math.min(name.length(), LONGEST_NAME))));
    }
    return String.join("", names).isEmpty() ? List.of() : headers;
  }

  private static int score(List<Header> headers, Set<String> mappedKeys) {
    int score = 0;
    for (Header header : headers) {
      if (!header.key().isEmpty() && (mappedKeys.contains(header.key()) || isKnown(header))) {
        score++;
      }
    }
    return score;
  }

  private static boolean isKnown(Header header) {
    for (Field field : Field.values()) {
      if (field.rank(header) != Field.UNRANKED) {
        return true;
      }
    }
    return header.words().size() <= 3 && (header.suggestsAmount() || header.suggestsDate());
  }

  public boolean isInSingleQuotes() {
    return !headers.isEmpty() && headers.get(0).text().startsWith("'");
  }

  /** The sample's cells in this column, without the blank ones. */
  public List<String> values(Header header) {
    List<String> values = new ArrayList<>();
    for (List<String> row : sample) {
      if (header.column() < row.size() && !row.get(header.column()).isEmpty()) {
        values.add(row.get(header.column()));
      }
    }
    return values;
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
