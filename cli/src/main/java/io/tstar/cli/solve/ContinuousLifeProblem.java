package io.tstar.cli.solve;

import static io.tstar.cli.solve.Figures.figure;

import io.tstar.cli.terminal.Table;
import io.tstar.input.Section;
import io.tstar.input.Words;
import io.tstar.life.ContinuousLife;
import io.tstar.settings.Resale;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.jspecify.annotations.Nullable;

/** The economic-life problem whose running cost is a polynomial in age. */
final class ContinuousLifeProblem {
  private static final int MOST_COEFFICIENTS = 10;
  private static final int YEARS_WITHOUT_OPTIMUM = 20;

  record Result(
      ContinuousLife.Outcome outcome,
      @Nullable Double optimalAge,
      @Nullable Double annualCost,
      List<Double> annualCostByYear) {}

  private ContinuousLifeProblem() {}

  static Problem.Answer solve(Section problem) {
    if (problem.has("runningCosts")) {
      throw problem.error("runningCosts", "cannot be given together with costRate");
    }
    problem.allowing(
        "kind",
        "note",
        "price",
        "costRate",
        "scrapValue",
        "resale",
        "interestRate",
        "horizonYears");
    double[] coefficients = problem.numbers("costRate");
    if (coefficients.length < 1 || coefficients.length > MOST_COEFFICIENTS) {
      throw problem.error("costRate", "must list from 1 to " + MOST_COEFFICIENTS + " coefficients");
    }
    PolynomialFunction rate = new PolynomialFunction(coefficients);
    double price = problem.number("price");
    double scrap = problem.number("scrapValue", 0, 0, Math.max(price, 0));
    Resale resale =
        problem.has("resale") ? Resale.read(problem.section("resale")) : new Resale.None();
    DoubleUnaryOperator value = age -> Math.max(scrap, price * resale.share(age));
    double horizon = problem.number("horizonYears", 100, 1, 1_000);
    ContinuousLife life =
        new ContinuousLife(
            price, rate::value, value, problem.number("interestRate", 0, 0, 1), horizon);

    Double best = life.optimalAge().isPresent() ? life.optimalAge().getAsDouble() : null;
    int years = (int) Math.min(horizon, best == null ? YEARS_WITHOUT_OPTIMUM : best + 4);
    List<Double> annualCosts = IntStream.rangeClosed(1, years).mapToObj(life::annualCost).toList();
    Table table = new Table("Year", "Cost rate", "Resale value", "Annual cost");
    for (int year = 1; year <= years; year++) {
      table.add(
          year,
          figure(rate.value(year)),
          figure(value.applyAsDouble(year)),
          figure(annualCosts.get(year - 1)));
    }
    return new Problem.Answer(
        new Result(life.outcome(), best, best == null ? null : life.annualCost(best), annualCosts),
        verdict(life, horizon) + "\n\n" + table);
  }

  private static String verdict(ContinuousLife life, double horizon) {
    return switch (life.outcome()) {
      case NO_OPTIMUM ->
          "No age is best: none is cheaper than the horizon of " + Words.years(horizon) + ".";
      case AT_START -> "No age is best: the annual cost is lowest at the very start.";
      case OPTIMUM -> {
        double best = life.optimalAge().orElseThrow();
        yield "Replace at "
            + Words.decimal(best, 2)
            + " years, for an annual cost of "
            + figure(life.annualCost(best))
            + ".";
      }
    };
  }
}
