package io.tstar.cli.solve;

import static io.tstar.cli.solve.Figures.figure;

import io.tstar.input.Section;
import io.tstar.input.Words;
import io.tstar.life.CostTable;
import io.tstar.life.EconomicLife;
import io.tstar.life.Interest;
import io.tstar.life.Worth;
import io.tstar.published.CostTables;
import org.jspecify.annotations.Nullable;

/** The largest repair bill worth paying, and whether a quote is within it. */
final class RepairProblem implements Problem {
  private static final double LARGEST = 1e15;

  enum Decision {
    REPAIR,
    REPLACE
  }

  /**
   * @param decision null without a quote
   * @param saving how much the decision saves against the other one
   * @param tableEndsFirst whether the best stay runs to the table's end, so the limit is a floor
   */
  record Result(
      double repairLimit,
      int keepYears,
      double successorAnnualCost,
      double worth,
      double unrepairedValue,
      @Nullable Decision decision,
      @Nullable Double saving,
      boolean tableEndsFirst) {}

  @Override
  public String kind() {
    return "repair-limit";
  }

  @Override
  public Answer solve(Section problem) {
    problem.allowing(
        "kind",
        "note",
        "price",
        "runningCosts",
        "resaleValues",
        "age",
        "unrepairedValue",
        "quote",
        "interestRate",
        "successor");
    CostTable table = CostTables.read(problem);
    CostTable successor =
        problem.has("successor")
            ? CostTables.read(
                problem.section("successor").allowing("price", "runningCosts", "resaleValues"))
            : table;
    double rate = problem.number("interestRate", 0, 0, 1);
    double annualCost =
        EconomicLife.of(successor, new Interest(rate, Interest.CostTiming.END)).annualCost();
    int age = problem.integer("age");
    Worth worth = Worth.of(table, age, annualCost, rate);
    double unrepaired = problem.number("unrepairedValue", 0, 0, LARGEST);
    double limit = worth.repairLimit(unrepaired);
    Double margin =
        problem.has("quote")
            ? worth.amount() - unrepaired - problem.number("quote", 0, 0, LARGEST)
            : null;
    Result result =
        new Result(
            limit,
            worth.keepYears(),
            annualCost,
            worth.amount(),
            unrepaired,
            margin == null ? null : margin >= -1e-9 * limit ? Decision.REPAIR : Decision.REPLACE,
            margin == null ? null : Math.abs(margin),
            age + worth.keepYears() == table.years());
    return new Answer(result, describe(result));
  }

  private static String describe(Result result) {
    StringBuilder text = new StringBuilder();
    if (result.saving != null) {
      text.append(
              result.decision == Decision.REPAIR
                  ? "Repair it. That saves "
                  : "Replace it. That saves ")
          .append(figure(result.saving))
          .append(".\n");
    }
    text.append("The largest bill worth paying is ")
        .append(figure(result.repairLimit))
        .append(": it is worth ")
        .append(figure(result.worth))
        .append(" repaired, and fetches ")
        .append(figure(result.unrepairedValue))
        .append(" as it is.\nOnce repaired, it is best ")
        .append(
            result.keepYears == 0
                ? "sold at once"
                : "kept " + Words.count(result.keepYears, "more year"))
        .append(", against a successor that costs ")
        .append(figure(result.successorAnnualCost))
        .append(" a year.\n");
    if (result.tableEndsFirst) {
      text.append("The table ends there; with more years the limit may be higher.\n");
    }
    return text.toString();
  }
}
