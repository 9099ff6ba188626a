package io.tstar.fleet;

import io.tstar.input.Words;
import io.tstar.plan.Plan;
import io.tstar.plan.Planner;
import io.tstar.plan.Schedule;
import io.tstar.settings.ClassName;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/**
 * A plan as an Excel workbook for the finance office. It has no formulas: text is written as text
 * cells, so nothing that a user typed is ever run.
 */
public final class PlanWorkbook {
  public static final String MEDIA_TYPE =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

  private static final int MOST_ROWS = 1_000_000;
  private static final int ROWS_HELD = 1_000;

  private record Column<T>(String heading, int width, Function<T, @Nullable Object> value) {}

  private static final List<Column<Plan.Item>> VEHICLES =
      List.of(
          new Column<>("Asset", 16, Plan.Item::asset),
          new Column<>("Name", 30, Plan.Item::name),
          new Column<>("Class", 24, Plan.Item::assetClass),
          new Column<>("Which", 14, item -> item.successor() ? "its successor" : "in service"),
          new Column<>("Planned date", 13, Plan.Item::plannedDate),
          new Column<>("Planned by", 12, Plan.Item::plannedBecause),
          new Column<>("Timing", 14, Plan.Item::timing),
          new Column<>("Purchase", 13, Plan.Item::price),
          new Column<>(
              "Resale", 13, item -> Math.rint(100 * (item.price() - item.netSpend())) / 100),
          new Column<>("Net spend", 13, Plan.Item::netSpend),
          new Column<>("A year's delay costs", 20, Plan.Item::costOfDeferring),
          new Column<>(
              "Note",
              34,
              item -> item.considerNotReplacing() ? "Little used: consider not replacing" : null));

  private static final List<Column<Plan.Year>> YEARS =
      List.of(
          new Column<>("Year", 10, Plan.Year::label),
          new Column<>("From", 12, Plan.Year::from),
          new Column<>("To", 12, Plan.Year::to),
          new Column<>("Budget", 14, Plan.Year::budget),
          new Column<>("Replacements", 14, Plan.Year::replacements),
          new Column<>("Of those, early", 15, Plan.Year::early),
          new Column<>("Purchases", 14, Plan.Year::purchases),
          new Column<>("Resale", 14, Plan.Year::resale),
          new Column<>("Net spend", 14, Plan.Year::netSpend),
          new Column<>("With no limit", 14, Plan.Year::unlimitedSpend),
          new Column<>("Deferred", 10, Plan.Year::deferrals),
          new Column<>("Backlog", 14, Plan.Year::backlog),
          new Column<>("Cost of deferring", 17, Plan.Year::deferralCost),
          new Column<>("Reserve fund", 14, Plan.Year::reserveBalance));

  private PlanWorkbook() {}

  /** Writes the workbook, and leaves the stream open. */
  public static void write(Planner.Result result, OutputStream out) throws IOException {
    Plan plan = result.plan();
    Schedule schedule = result.schedule();
    int last = plan.years().size() - 1;
    Workbook book = new Workbook(out, "tstar", "1.0");
    summary(book.newWorksheet("Summary"), plan);
    table(book.newWorksheet("Years"), YEARS, plan.years().stream());
    byClass(book.newWorksheet("Net spend by class"), plan, schedule);
    for (int year = 0; year <= last; year++) {
      table(
          book.newWorksheet(plan.years().get(year).label().replace('/', '-')),
          VEHICLES,
          schedule.replaced(year, Integer.MAX_VALUE).stream());
    }
    if (plan.years().get(last).deferrals() > 0) {
      table(
          book.newWorksheet("Still overdue"),
          VEHICLES,
          schedule.deferred(last, Integer.MAX_VALUE).stream());
    }
    if (plan.later() > 0) {
      table(book.newWorksheet("Due later"), VEHICLES, schedule.later());
    }
    book.finish();
  }

  private static void summary(Worksheet sheet, Plan plan) throws IOException {
    sheet.width(0, 52);
    IntStream.rangeClosed(1, 3).forEach(column -> sheet.width(column, 16));
    sheet.value(0, 0, "Ten-year replacement plan");
    sheet.style(0, 0).bold().fontSize(14).set();
    int row = 2;
    line(sheet, row++, "Drawn up on", plan.today());
    line(sheet, row++, "Currency", plan.currency() == null ? "not stated" : plan.currency());
    line(sheet, row++, "Inflation in the amounts, a year", plan.inflation());
    sheet.style(row - 1, 1).format("0.0%").set();
    line(sheet, row++, "Assets", plan.assets());
    for (Map.Entry<String, Long> ground : plan.grounds().entrySet()) {
      line(sheet, row++, "   planned by " + ground.getKey(), ground.getValue());
    }
    line(sheet, row++, "   due today", plan.overdue());
    line(sheet, row++, "Replacements", plan.replacements());
    line(sheet, row++, "Net spend", plan.netSpend());
    line(sheet, row++, "Least level budget that clears the backlog", plan.levelBudget());
    line(sheet, row++, "Reserve fund: balance today", plan.reserve().openingBalance());
    line(sheet, row++, "Reserve fund: top-up in the first year", plan.reserve().topUp());
    line(sheet, row++, "Reserve fund: yearly contribution", plan.reserve().contribution());
    line(
        sheet,
        row++,
        "Reserve fund: in the long run, at today's prices",
        plan.reserve().longRunContribution());
    if (!plan.alternatives().isEmpty()) {
      line(
          sheet,
          row++,
          "The most that a better plan could save",
          plan.extraCost() - plan.lowerBound());
      line(sheet, ++row, "Budget", "A tenth less", "As given", "A tenth more");
      sheet.range(row, 0, row, 3).style().bold().set();
      compare(sheet, ++row, plan, "Replacements", each -> (double) each.replacements());
      compare(sheet, ++row, plan, "Net spend", Plan.Alternative::netSpend);
      compare(sheet, ++row, plan, "Years of waiting", each -> (double) each.yearsDeferred());
      compare(sheet, ++row, plan, "Cost of deferring", Plan.Alternative::deferralCost);
      compare(
          sheet, ++row, plan, "With assumed costs, at today's prices", Plan.Alternative::extraCost);
      compare(sheet, ++row, plan, "Assets overdue at the end", Plan.Alternative::leftOverdue);
      compare(sheet, ++row, plan, "Backlog at the end", Plan.Alternative::backlog);
      row++;
    }
    for (String note : plan.notes()) {
      line(sheet, ++row, note);
    }
    sheet.finish();
  }

  private static void compare(
      Worksheet sheet,
      int row,
      Plan plan,
      String label,
      ToDoubleFunction<Plan.Alternative> figure) {
    line(sheet, row, label, plan.alternatives().stream().map(figure::applyAsDouble).toArray());
  }

  private static void line(Worksheet sheet, int row, String label, Object... values) {
    cell(sheet, row, 0, label);
    for (int i = 0; i < values.length; i++) {
      cell(sheet, row, i + 1, values[i]);
      if (values[i] instanceof String) {
        sheet.style(row, i + 1).horizontalAlignment("right").set();
      }
    }
  }

  private static void byClass(Worksheet sheet, Plan plan, Schedule schedule) throws IOException {
    int years = plan.years().size();
    Map<String, double[]> spend = new TreeMap<>(ClassName.ORDER);
    for (int year = 0; year < years; year++) {
      for (Plan.Item item : schedule.replaced(year, Integer.MAX_VALUE)) {
        spend.computeIfAbsent(item.assetClass(), unused -> new double[years])[year] +=
            item.netSpend();
      }
    }
    Column<Map.Entry<String, double[]>> name = new Column<>("Class", 30, Map.Entry::getKey);
    Stream<Column<Map.Entry<String, double[]>>> amounts =
        IntStream.range(0, years)
            .mapToObj(
                year ->
                    new Column<>(plan.years().get(year).label(), 13, row -> row.getValue()[year]));
    table(sheet, Stream.concat(Stream.of(name), amounts).toList(), spend.entrySet().stream());
  }

  private static <T> void table(Worksheet sheet, List<Column<T>> columns, Stream<T> rows)
      throws IOException {
    for (int column = 0; column < columns.size(); column++) {
      sheet.width(column, columns.get(column).width);
      sheet.value(0, column, columns.get(column).heading);
      sheet.style(0, column).bold().fillColor("E8ECF2").set();
    }
    sheet.freezePane(1, 1);
    sheet.pageOrientation("landscape");
    sheet.setFitToPage(true);
    sheet.fitToHeight((short) 0);
    Iterator<T> next = rows.iterator();
    int row = 0;
    while (next.hasNext() && row < MOST_ROWS) {
      T item = next.next();
      row++;
      for (int column = 0; column < columns.size(); column++) {
        cell(sheet, row, column, columns.get(column).value.apply(item));
      }
      if (row % ROWS_HELD == 0) {
        sheet.flush();
      }
    }
    if (next.hasNext()) {
      sheet.value(row + 1, 0, "There are more rows than a sheet holds; the totals count them all.");
    }
    sheet.finish();
  }

  private static void cell(Worksheet sheet, int row, int column, @Nullable Object value) {
    if (value instanceof Number number) {
      sheet.value(row, column, number);
      sheet.style(row, column).format("#,##0").set();
    } else if (value instanceof LocalDate date) {
      sheet.value(row, column, date);
      sheet.style(row, column).format("yyyy-mm-dd").set();
    } else if (value != null) {
      // Inline, because shared strings stay in memory until the workbook ends.
      sheet.inlineString(row, column, Words.printable(value.toString()));
    }
  }
}
