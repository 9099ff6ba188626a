package io.tstar.fleet;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.tstar.assess.Assessment;
import io.tstar.input.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Assessments as CSV that a spreadsheet opens without running anything. */
public final class AssessmentCsv {
  private static final String FORMULA_STARTS = "=+-@＝＋－＠";

  private record Column(String heading, Function<Assessment, @Nullable Object> value) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("asset", Assessment::asset),
          new Column("name", Assessment::name),
          new Column("class", Assessment::assetClass),
          new Column("status", Assessment::status),
          new Column("rule", Assessment::rule),
          new Column("asOf", Assessment::asOf),
          new Column("ageYears", Assessment::ageYears),
          new Column("optimalAgeYears", Assessment::optimalAgeYears),
          new Column("optimalAgeLowYears", Assessment::optimalAgeLowYears),
          new Column("optimalAgeHighYears", Assessment::optimalAgeHighYears),
          new Column("replaceBy", Assessment::replaceBy),
          new Column("costOfWaiting", Assessment::costOfWaiting),
          new Column("costPerYear", Assessment::costPerYear),
          new Column("totalCost", Assessment::totalCost),
          new Column("costCount", Assessment::costCount),
          new Column("currency", Assessment::currency),
          new Column("meter", Assessment::meter),
          new Column("usage", Assessment::usage),
          new Column("resaleValue", Assessment::resaleValue),
          new Column("firstAlertDate", Assessment::firstAlertDate),
          new Column("reason", Assessment::reason),
          new Column("warnings", assessment -> String.join(" ", assessment.warnings())),
          new Column("plannedDate", Assessment::plannedDate),
          new Column("plannedBecause", Assessment::plannedBecause),
          new Column("repairLimit", Assessment::repairLimit),
          new Column(
              "considerNotReplacing",
              assessment -> assessment.figures().get("considerNotReplacing")));

  private AssessmentCsv() {}

  /** Writes a header and a row for each, and leaves the writer open. */
  public static void write(Stream<Assessment> assessments, Writer out) {
    CsvWriter csv = CsvWriter.builder().build(out);
    csv.writeRecord(COLUMNS.stream().map(Column::heading).toList());
    assessments.forEach(
        assessment ->
            csv.writeRecord(
                COLUMNS.stream().map(column -> cell(column.value().apply(assessment))).toList()));
    try {
      csv.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A value as a cell. Text that a spreadsheet would take for a formula gets an apostrophe. */
  public static String cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number)
          .setScale(6, RoundingMode.HALF_EVEN)
          .stripTrailingZeros()
          .toPlainString();
    }
    if (value instanceof BigDecimal exact) {
      return exact.toPlainString();
    }
    String text = value == null ? "" : Words.printable(value.toString());
    boolean formula =
        value instanceof String
            && !text.isBlank()
            && FORMULA_STARTS.indexOf(text.strip().charAt(0)) >= 0;
    return formula ? "'" + text : text;
  }
}
