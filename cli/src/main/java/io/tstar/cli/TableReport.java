package io.tstar.cli;

import io.tstar.alert.Status;
import io.tstar.assess.Assessment;
import io.tstar.assess.Summary;
import io.tstar.cli.input.Analysis;
import io.tstar.cli.terminal.Table;
import io.tstar.input.Words;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An analysis for a terminal: the most pressing assets first, then why. */
final class TableReport {
  private static final int REASONS_SHOWN = 20;
  private static final int WIDTH = 100;

  private TableReport() {}

  static void print(Analysis analysis, PrintWriter out) {
    List<Summary> rows = analysis.assessments().map(Summary::of).sorted(Summary.WORKLIST).toList();
    Table table =
        new Table(
            "Asset",
            "Class",
            "Status",
            ">Age",
            ">Best age",
            "Planned",
            "By",
            ">Total cost",
            ">Cost of waiting",
            "As of");
    for (Summary row : rows) {
      table.add(
          row.asset(),
          row.assetClass(),
          row.status(),
          shown(row.ageYears(), 1),
          shown(row.optimalAgeYears(), 1),
          row.plannedDate(),
          row.plannedBecause(),
          shown(row.totalCost(), 2),
          shown(row.costOfWaiting(), 0),
          row.asOf());
    }
    table.print(out);
    explain(analysis, rows, "To replace", Summary::isDue, out);
    explain(analysis, rows, "Needing data", row -> row.status() == Status.NEEDS_DATA, out);
    explain(
        analysis,
        rows,
        "Other warnings",
        row -> row.status() == Status.KEEP && row.hasWarnings(),
        out);
    if (!analysis.units().isEmpty()) {
      out.println();
      out.println("Groups and lines");
      analysis
          .units()
          .forEach(unit -> wrap(unit.id() + " (" + unit.status() + "): " + unit.reason(), out));
    }
    Map<Status, Long> counts =
        rows.stream()
            .collect(Collectors.groupingBy(Summary::status, TreeMap::new, Collectors.counting()));
    StringJoiner totals =
        new StringJoiner(", ", Words.count(rows.size(), "asset") + ": ", ".")
            .setEmptyValue("No assets.");
    counts.forEach((status, count) -> totals.add(count + " " + status));
    out.println();
    out.println(
        totals + " Ages are in years; the cost of waiting is the extra cost of one more year.");
  }

  private static void explain(
      Analysis analysis,
      List<Summary> rows,
      String heading,
      Predicate<Summary> wanted,
      PrintWriter out) {
    List<Summary> chosen = rows.stream().filter(wanted).toList();
    if (chosen.isEmpty()) {
      return;
    }
    out.println();
    out.println(heading);
    for (Summary row : chosen.subList(0, Math.min(REASONS_SHOWN, chosen.size()))) {
      Assessment assessment = analysis.detail(row.asset()).assessment();
      wrap(
          row.asset() + ": " + assessment.reason() + " " + String.join(" ", assessment.warnings()),
          out);
    }
    if (chosen.size() > REASONS_SHOWN) {
      out.println(
          "  ... and "
              + (chosen.size() - REASONS_SHOWN)
              + " more; --format csv gives every reason.");
    }
  }

  private static void wrap(String text, PrintWriter out) {
    StringBuilder line = new StringBuilder(" ");
    for (String word : Words.printable(text).strip().split(" ", -1)) {
      if (line.length() + word.length() >= WIDTH) {
        out.println(line);
        line = new StringBuilder("   ");
      }
      line.append(' ').append(word);
    }
    out.println(line);
  }

  private static @Nullable String shown(@Nullable Double value, int places) {
    return value == null ? null : Words.decimal(value, places);
  }
}
