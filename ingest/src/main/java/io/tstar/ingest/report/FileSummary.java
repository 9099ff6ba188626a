package io.tstar.ingest.report;

import io.tstar.input.Words;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What was understood of a file.
 *
 * @param format such as "CSV" or "xlsx"
 * @param content what the rows are: assets, costs, readings or events, and whose export, if that is
 *     known
 * @param columns the header that was taken for each field
 * @param ignored why each column that looks as if it mattered was not used, by its header
 * @param conventions how the file writes things, such as "dates day first"
 * @param total the sum of the costs taken, or of the prices in a file that has no costs
 */
public record FileSummary(
    String file,
    String format,
    @Nullable String encoding,
    String content,
    Map<String, String> columns,
    Map<String, String> ignored,
    List<String> conventions,
    long rowsTaken,
    long rowsRejected,
    BigDecimal total,
    @Nullable LocalDate firstDate,
    @Nullable LocalDate lastDate,
    List<String> notes) {

  /** Whether it holds only lists of assets or sales, so that its total is no cost. */
  public boolean holdsOnlyLists() {
    return content.matches("(assets|sales)( and (assets|sales))*");
  }

  /** A few lines for a terminal, free of control characters. */
  public List<String> describe() {
    List<String> lines = new ArrayList<>();
    lines.add(file + ": " + content + ", " + format + (encoding == null ? "" : ", " + encoding));
    if (!columns.isEmpty()) {
      StringJoiner taken = new StringJoiner(", ", "  Columns: ", "");
      columns.forEach(
          (field, header) ->
              taken.add(field.equals(header) ? field : field + " = \"" + header + '"'));
      lines.add(taken.toString());
    }
    if (!ignored.isEmpty()) {
      StringJoiner unused = new StringJoiner(", ", "  Not used: ", "");
      ignored.forEach((header, why) -> unused.add('"' + header + "\" (" + why + ")"));
      lines.add(unused.toString());
    }
    if (!conventions.isEmpty()) {
      lines.add("  Conventions: " + String.join("; ", conventions));
    }
    lines.add(
        "  "
            + Words.count(rowsTaken, "row")
            + " taken, "
            + Words.decimal((double) rowsRejected, 0)
            + " rejected; total "
            + Words.decimal(total.doubleValue(), 2)
            + (firstDate == null ? "" : "; " + firstDate + " to " + lastDate));
    notes.forEach(note -> lines.add("  Note: " + note));
    lines.replaceAll(Words::printable);
    return lines;
  }
}
