package io.tstar.unit;

import io.tstar.group.FailureModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * A failure model fitted to a group's cycles, which must hold at least one failure.
 *
 * @param unitYears the model's unit of time: a year, or the period of a table
 * @param trusted whether the failures are evidence enough to replace the group on
 */
record LifeFit(FailureModel model, double unitYears, boolean trusted) {
  static final double DAYS_PER_YEAR = 365.25;
  static final int LEAST_FAILURES = 10;
  static final int LEAST_DAYS = 3;

  /**
   * The likelihood ratio against a constant failure rate that shows wear-out: three standard
   * errors, because the test is made again after every event.
   */
  private static final double WEAR_OUT = 9;

  /** Failures reported in one tally do not each tell their time, so they count as this many. */
  private static final double MOST_EVIDENCE_PER_DAY = 3;

  private static final double[] SHAPES = {0.3, 0.6, 1, 1.5, 2.2, 3.2, 4.6, 7, 11, 20};
  private static final int LONGEST_TABLE = 600;
  private static final double LEAST_AT_RISK = 5;

  static LifeFit of(String kind, int items, List<Cycle> cycles, double periodYears) {
    double failures = (double) cycles.stream().mapToLong(Cycle::failures).sum();
    double dates = (double) cycles.stream().mapToLong(Cycle::daysWithFailures).sum();
    double itemDays = items * cycles.stream().mapToDouble(Cycle::days).sum();
    if (kind.equals("saturating")) {
      double rate = failures / (itemDays / DAYS_PER_YEAR);
      return new LifeFit(new FailureModel.Saturating(rate), 1, failures >= LEAST_FAILURES);
    }
    // About 200 steps to the longest cycle; up to 1,000 when lives are short beside it.
    int longest = cycles.stream().mapToInt(Cycle::days).max().orElseThrow();
    int stepDays =
        1 + (int) Math.max(longest / 1000.0, Math.min(longest / 200.0, itemDays / failures / 25));
    DoubleUnaryOperator likelihood =
        shape -> new Cohorts(items, cycles, stepDays, shape).logLikelihood();
    double shape = bestShape(likelihood);
    double ratio = 2 * (likelihood.applyAsDouble(shape) - likelihood.applyAsDouble(1));
    boolean trusted =
        failures >= LEAST_FAILURES
            && dates >= LEAST_DAYS
            && shape > 1
            && ratio * Math.min(1, MOST_EVIDENCE_PER_DAY * dates / failures) >= WEAR_OUT;
    Cohorts cohorts = new Cohorts(items, cycles, stepDays, shape);
    double scale = Math.min(1e12, Math.max(1e-12, cohorts.scaleDays() / DAYS_PER_YEAR));
    FailureModel.Weibull life = new FailureModel.Weibull(shape, scale);
    if (kind.equals("weibull")) {
      return new LifeFit(life, 1, trusted);
    }
    double[] survival = cohorts.survival(Math.min(items, LEAST_AT_RISK));
    return new LifeFit(
        table(survival, stepDays / DAYS_PER_YEAR, life, periodYears), periodYears, trusted);
  }

  private static double bestShape(DoubleUnaryOperator likelihood) {
    double[] scanned = Arrays.stream(SHAPES).map(likelihood).toArray();
    int best = 0;
    for (int i = 1; i < scanned.length; i++) {
      best = scanned[i] > scanned[best] ? i : best;
    }
    return new BrentOptimizer(1e-4, 1e-6)
        .optimize(
            MaxEval.unlimited(),
            GoalType.MAXIMIZE,
            new UnivariateObjectiveFunction(likelihood::applyAsDouble),
            new SearchInterval(
                SHAPES[Math.max(0, best - 1)],
                SHAPES[Math.min(SHAPES.length - 1, best + 1)],
                SHAPES[best]))
        .getPoint();
  }

  /** The observed survival by period, carried on by the Weibull fit past the oldest age watched. */
  private static FailureModel.Table table(
      double[] survival, double stepYears, FailureModel.Weibull tail, double periodYears) {
    int last = survival.length - 1;
    double lastHazard = Math.pow(last * stepYears / tail.scale(), tail.shape());
    List<Double> chances = new ArrayList<>();
    double alive = 1;
    while (alive > 1e-6 && chances.size() < LONGEST_TABLE - 1) {
      double years = (chances.size() + 1) * periodYears;
      long step = Math.round(years / stepYears);
      double left =
          step <= last
              ? survival[(int) step]
              : survival[last]
                  * Math.exp(lastHazard - Math.pow(years / tail.scale(), tail.shape()));
      chances.add(alive - left);
      alive = left;
    }
    chances.add(alive);
    return new FailureModel.Table(chances);
  }
}
