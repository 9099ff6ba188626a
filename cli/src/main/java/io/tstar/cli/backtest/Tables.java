package io.tstar.cli.backtest;

import io.tstar.cli.terminal.Table;
import io.tstar.input.Words;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A backtest's results for a terminal. */
final class Tables {
  private Tables() {}

  static void printScores(List<Score> scores, List<Score> means, PrintWriter out) {
    Table table =
        new Table("SCENARIO", "RECORDS", "RULE", ">VEHICLES", ">REGRET", ">EARLY", ">COVERAGE");
    for (Score score : Stream.concat(scores.stream(), means.stream()).toList()) {
      table.add(
          score.scenario(),
          score.records(),
          score.rule(),
          score.vehicles(),
          percent(score.regret(), 2),
          percent(score.early(), 1),
          percent(score.coverage(), 0));
    }
    table.print(out);
    out.println();
    out.println(
        "Regret: true cost per year if sold at the first alert, above that at the best age.");
    out.println(
        "Early: sold before 60% of the best age. Coverage: best ages inside the 80% interval.");
  }

  static void printSpending(List<Spending> fleets, Spending mean, PrintWriter out) {
    Table table =
        new Table(
            "SCENARIO",
            ">VEHICLES",
            ">EXCESS",
            ">EARLY",
            ">MEAN LIFE",
            ">HABIT",
            ">BEST FIXED AGE");
    Stream<Spending> means = fleets.size() > 1 ? Stream.of(mean) : Stream.empty();
    for (Spending fleet : Stream.concat(fleets.stream(), means).toList()) {
      table.add(
          fleet.scenario(),
          fleet.vehicles(),
          percent(fleet.excess(), 1),
          percent(fleet.early(), 1),
          years(fleet.meanLifeYears()),
          percent(fleet.excessOfHabit(), 1),
          percent(fleet.excessOfBestFixedAge(), 1));
    }
    table.print(out);
    out.println();
    out.println("Excess: lost value and upkeep when following tstar, above the least possible.");
    out.println("Early: sold before three fifths of the best age.");
    out.println(
        "Habit, best fixed age: the excess had the same vehicles been sold by those rules.");
  }

  static void printHindsight(List<Hindsight> rows, List<Hindsight.Summary> rules, PrintWriter out) {
    Table assets =
        new Table(
            "ASSET",
            "RULE",
            "ALERT",
            ">AGE",
            ">YEARS AFTER",
            ">A YEAR AFTER",
            ">IF SOLD",
            ">AS KEPT",
            "PER",
            ">CHANGE");
    for (Hindsight row : rows) {
      assets.add(
          row.asset(),
          row.rule(),
          row.alertDate(),
          years(row.alertAgeYears()),
          years(row.yearsAfter()),
          money(row.costPerYearAfter()),
          money(row.averageCostAtAlert()),
          money(row.averageCostAsKept()),
          row.costUnit(),
          percent(row.change(), 1));
    }
    assets.print(out);
    out.println();
    Table summary = new Table("RULE", ">ASSETS", ">ALERTED", ">MEAN AGE", ">MEAN CHANGE");
    for (Hindsight.Summary rule : rules) {
      summary.add(
          rule.rule(),
          rule.assets(),
          rule.alerted(),
          years(rule.meanAlertAgeYears()),
          percent(rule.meanChange(), 1));
    }
    summary.print(out);
    out.println();
    out.println(
        "If sold, as kept: the average cost of owning it up to the alert, and up to the end.");
    out.println("A change below zero means that following the alert would have saved money.");
  }

  private static @Nullable String percent(@Nullable Double share, int places) {
    return share == null ? null : Words.decimal(100 * share, places) + "%";
  }

  private static @Nullable String years(@Nullable Double years) {
    return years == null ? null : Words.decimal(years, 1);
  }

  private static @Nullable String money(@Nullable Double amount) {
    return amount == null ? null : Words.money(amount);
  }
}
