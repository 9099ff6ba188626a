package io.tstar.cli.solve;

import static io.tstar.cli.solve.Figures.figure;

import io.tstar.cli.terminal.Table;
import io.tstar.curve.CostHistory;
import io.tstar.curve.CurveFit;
import io.tstar.curve.CurveModel;
import io.tstar.input.Section;
import io.tstar.input.Words;
import io.tstar.published.CurveNames;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A cost curve fitted to one asset's history, with the other curves and the sequential rule. */
final class CurveProblem implements Problem {
  enum Outcome {
    OPTIMUM,
    NO_OPTIMUM
  }

  record Result(
      Outcome outcome,
      String model,
      String formula,
      Map<String, Double> parameters,
      double meanSquaredResidual,
      @Nullable Double optimalAge,
      @Nullable Double leastAverageCost,
      @Nullable Integer triggerPeriod,
      List<Step> sequence,
      List<Rival> comparison) {}

  record Step(int period, @Nullable Double optimalAge) {}

  record Rival(
      String model, String formula, double meanSquaredResidual, @Nullable Double optimalAge) {}

  @Override
  public String kind() {
    return "cost-curve";
  }

  @Override
  public Answer solve(Section problem) {
    problem.allowing("kind", "note", "model", "cumulativeCosts", "meter", "basis");
    CurveModel model = CurveNames.read(problem);
    boolean perMeterUnit =
        problem.choice("basis", "time", List.of("time", "meter")).equals("meter");
    double[] costs = problem.numbers("cumulativeCosts");
    int most = mostPeriods(model);
    if (costs.length > most) {
      throw problem.error(
          "cumulativeCosts",
          "may list at most " + most + " periods for " + model.id() + ", not " + costs.length);
    }
    for (int k = 0; k < costs.length; k++) {
      if (costs[k] < 0) {
        throw problem.error("cumulativeCosts[" + k + "]", "must not be negative");
      }
    }
    CostHistory history = CostHistory.of(costs);
    if (problem.has("meter") || perMeterUnit || model.needsMeter()) {
      history = history.withMeter(problem.numbers("meter"));
    }
    Result result = result(perMeterUnit ? history.perMeterUnit() : history, model);
    return new Answer(result, summary(result, perMeterUnit) + tables(result));
  }

  /** The sequence refits at every period, and a second exponent makes each fit far dearer. */
  private static int mostPeriods(CurveModel model) {
    return switch (model) {
      case TWO_POWER, MIXED_POWER, MIXED_PRODUCT_POWER -> 240;
      default -> 1_200;
    };
  }

  private static Result result(CostHistory history, CurveModel model) {
    List<CurveFit> fits = history.fitsByPeriod(model);
    CurveFit fit = fits.get(fits.size() - 1);
    Double best = optimalAge(fit);
    return new Result(
        best == null ? Outcome.NO_OPTIMUM : Outcome.OPTIMUM,
        model.id(),
        fit.formula(),
        fit.parameters(),
        fit.meanSquaredResidual(),
        best,
        best == null ? null : fit.averageCost(best),
        fits.stream()
            .filter(CurveFit::isPastOptimalAge)
            .map(CurveFit::periods)
            .findFirst()
            .orElse(null),
        fits.stream().map(then -> new Step(then.periods(), optimalAge(then))).toList(),
        history.compare().stream()
            .map(
                other ->
                    new Rival(
                        other.model().id(),
                        other.formula(),
                        other.meanSquaredResidual(),
                        optimalAge(other)))
            .toList());
  }

  private static String summary(Result result, boolean perMeterUnit) {
    String cost = "The average cost per " + (perMeterUnit ? "meter unit" : "period");
    String verdict =
        result.leastAverageCost == null
            ? cost + " has no minimum, so no age is best."
            : cost
                + " is lowest at "
                + age(result.optimalAge)
                + " periods, at "
                + figure(result.leastAverageCost)
                + ".";
    String trigger =
        result.triggerPeriod == null
            ? "The sequential rule has not fired."
            : "The sequential rule first fires at period " + result.triggerPeriod + ".";
    String parameters =
        result.parameters.entrySet().stream()
            .map(entry -> entry.getKey() + " = " + figure(entry.getValue()))
            .collect(Collectors.joining("; "));
    return verdict
        + "\n"
        + trigger
        + "\n\n"
        + result.model
        + ": "
        + result.formula
        + "\n"
        + parameters
        + "\n";
  }

  private static String tables(Result result) {
    Table rivals = new Table("Model", "Mean squared residual", "Optimal age", "Curve");
    for (Rival rival : result.comparison) {
      rivals.add(
          rival.model, figure(rival.meanSquaredResidual), age(rival.optimalAge), rival.formula);
    }
    Table steps = new Table("Period", "Optimal age then", "");
    for (Step step : result.sequence) {
      steps.add(
          step.period,
          age(step.optimalAge),
          Objects.equals(result.triggerPeriod, step.period) ? "replace" : "");
    }
    return "\n" + rivals + "\n" + steps;
  }

  private static @Nullable Double optimalAge(CurveFit fit) {
    return fit.optimalAge().isPresent() ? fit.optimalAge().getAsDouble() : null;
  }

  private static String age(@Nullable Double periods) {
    if (periods == null) {
      return "none";
    }
    return periods < 1e5 ? Words.decimal(periods, 2) : figure(periods);
  }
}
