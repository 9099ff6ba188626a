package io.tstar.ingest.columns;

import io.tstar.ingest.tables.Head;
import io.tstar.ingest.tables.Sample;
import io.tstar.ingest.vocabulary.CellWords;
import io.tstar.ingest.vocabulary.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How the lines of one invoice or work order relate to its total, to judge by the first rows. */
public enum InvoiceTotals {
  /** The lines add up to it. */
  SUM_OF_LINES,
  /** The first line holds it, and the others break it down. */
  IN_FIRST_LINE,
  /** Every line repeats it. */
  IN_EVERY_LINE;

  public static InvoiceTotals of(CostLayout layout) {
    List<List<Integer>> invoices = severalLined(layout);
    List<double[]> amounts =
        invoices.stream()
            .map(
                rows ->
                    rows.stream()
                        .mapToDouble(row -> layout.formula().estimate(layout.sample(), row))
                        .toArray())
            .toList();
    if (invoices.isEmpty()) {
      return SUM_OF_LINES;
    }
    // Two tyres at one price also repeat, so the header must say that it is the whole order's.
    boolean ofTheOrder =
        layout.formula().terms().stream()
            .allMatch(
                term ->
                    term.column().hasAny("total")
                        && term.column().hasAny("wo order invoice job ro"));
    if (ofTheOrder && amounts.stream().allMatch(InvoiceTotals::allAgree)) {
      return IN_EVERY_LINE;
    }
    boolean marked =
        layout.columns().head().sample().get(invoices.get(0).get(0)).stream()
            .anyMatch(cell -> cell.matches("(?i)header|head|order|work order|parent|kopf"));
    boolean unlikelyByChance = amounts.stream().filter(lines -> lines.length > 2).count() > 1;
    return (marked || unlikelyByChance) && amounts.stream().allMatch(InvoiceTotals::firstIsSum)
        ? IN_FIRST_LINE
        : SUM_OF_LINES;
  }

  /** The rows of each invoice that has several, without the last, which the sample may cut. */
  private static List<List<Integer>> severalLined(CostLayout layout) {
    Columns columns = layout.columns();
    List<List<String>> rows = columns.head().sample();
    Map<List<String>, List<Integer>> invoices = new HashMap<>();
    for (int i = 0; i < rows.size() && columns.has(Field.ID); i++) {
      List<String> row = rows.get(i);
      String id = Head.cell(row, columns.header(Field.ID));
      String asset = columns.has(Field.ASSET) ? Head.cell(row, columns.header(Field.ASSET)) : "";
      if (!id.isEmpty() && row.stream().noneMatch(CellWords::isTotalLabel)) {
        invoices.computeIfAbsent(List.of(asset, id), unused -> new ArrayList<>()).add(i);
      }
    }
    return invoices.values().stream()
        .filter(lines -> lines.size() > 1 && !lines.contains(Head.SAMPLE_ROWS - 1))
        .toList();
  }

  private static boolean allAgree(double[] lines) {
    return Arrays.stream(lines).allMatch(line -> Sample.agree(line, lines[0]));
  }

  private static boolean firstIsSum(double[] lines) {
    return lines[0] != 0 && Sample.agree(2 * lines[0], Arrays.stream(lines).sum());
  }
}
