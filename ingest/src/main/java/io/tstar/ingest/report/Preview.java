package io.tstar.ingest.report;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a file would be read, for a user to check and correct before importing it.
 *
 * @param fingerprint the same for all files with this header, so that answers can be remembered
 * @param menu the meanings that a column can be given, with {@code map=FIELD=NUMBER}
 * @param rows the first rows, as they were understood
 * @param question why the file cannot be read as it stands, or null
 * @param asks the parameter that answers the question, such as "map" or "date-order"
 */
public record Preview(
    String fingerprint,
    List<Column> columns,
    List<Choice> menu,
    List<Line> rows,
    @Nullable String question,
    @Nullable String asks) {

  /** One column, numbered from 1, with the field that it was taken for or why it was not used. */
  public record Column(
      int number,
      String header,
      @Nullable String field,
      @Nullable String ignoredBecause,
      List<String> samples) {}

  /** A field, and what a manager would call it. */
  public record Choice(String field, String label) {}

  /** What came of a row: a cost, a reading, an asset, a sale, another event, or "rejected". */
  public record Line(long line, String kind, Map<String, String> values) {}
}
