package io.tstar.cli.solve;

import static io.tstar.cli.solve.Figures.figure;

import io.tstar.cli.terminal.Table;
import io.tstar.input.Section;
import io.tstar.life.EconomicLife;
import io.tstar.life.Interest;
import io.tstar.published.CostTables;
import java.util.List;
import java.util.stream.Collectors;

/** Economic life from a table of years, or in continuous time when a cost rate is given. */
final class LifeProblem implements Problem {
  record Result(
      EconomicLife.Outcome outcome,
      int bestYear,
      double annualCost,
      List<Integer> bestYears,
      List<Double> annualCostByYear,
      List<EconomicLife.Year> years) {
    static Result of(EconomicLife life) {
      List<Double> annualCosts = life.years().stream().map(EconomicLife.Year::annualCost).toList();
      return new Result(
          life.outcome(),
          life.bestYear(),
          life.annualCost(),
          life.bestYears(),
          annualCosts,
          life.years());
    }
  }

  @Override
  public String kind() {
    return "economic-life";
  }

  @Override
  public Answer solve(Section problem) {
    if (problem.has("costRate")) {
      return ContinuousLifeProblem.solve(problem);
    }
    problem.allowing(
        "kind",
        "note",
        "price",
        "runningCosts",
        "resaleValues",
        "interestRate",
        "costTiming",
        "costRate");
    EconomicLife life = EconomicLife.of(CostTables.read(problem), interest(problem));
    return new Answer(Result.of(life), describe(life));
  }

  static Interest interest(Section problem) {
    boolean start = problem.choice("costTiming", "end", List.of("end", "start")).equals("start");
    return new Interest(
        problem.number("interestRate", 0, 0, 1),
        start ? Interest.CostTiming.START : Interest.CostTiming.END);
  }

  static String describe(EconomicLife life) {
    String caveat =
        switch (life.outcome()) {
          case OPTIMUM -> "";
          case AT_LAST_YEAR -> "That is the table's last year; a later one may be cheaper still.\n";
          case TIE ->
              life.bestYears().stream()
                  .map(String::valueOf)
                  .collect(Collectors.joining(", ", "These years tie: ", ".\n"));
        };
    Table table =
        new Table(
            "Year",
            "Running cost",
            "Resale value",
            "Cost of the year",
            "Present value",
            "Annual cost",
            "");
    for (EconomicLife.Year year : life.years()) {
      table.add(
          year.year(),
          figure(year.runningCost()),
          figure(year.resaleValue()),
          figure(year.marginalCost()),
          figure(year.presentValue()),
          figure(year.annualCost()),
          life.bestYears().contains(year.year()) ? "best" : "");
    }
    return "Replace at the end of year "
        + life.bestYear()
        + ", for an annual cost of "
        + figure(life.annualCost())
        + ".\n"
        + caveat
        + "\n"
        + table;
  }
}
