package io.tstar.published;

import io.tstar.input.Limits;
import io.tstar.input.Words;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Explanation;
import io.tstar.rule.FleetPrior;
import io.tstar.rule.Forecast;
import io.tstar.rule.Rule;
import io.tstar.rule.Study;
import io.tstar.settings.ClassSettings;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Replace once the next period is expected to cost more, lost resale value included, than the
 * weighted average so far.
 *
 * <p>A period costs more than the average exactly when it raises the average, whatever the weights,
 * so the test needs only the forecast's own curve and holds with interest and per meter unit. The
 * curve can have two dips; the crossing taken is that of the lowest, so an early bump sells nothing
 * and an asset past the crossing stays due.
 *
 * <p>That is the test for a successor that wears as this asset does. A typical successor's least
 * average cost takes the place of the asset's own.
 */
public final class MarginalRule extends ForecastRule {
  public MarginalRule(ClassSettings settings, Rule costs) {
    super(settings, costs);
  }

  @Override
  public Rule taught(long[] classEvidence, FleetPrior fleet) {
    return new MarginalRule(settings, costs.taught(classEvidence, fleet));
  }

  @Override
  @Nullable Forecast forecast(Study study) {
    return study.forecast();
  }

  @Override
  Estimate estimate(Study study) {
    Estimate lowest = study.estimate();
    if (!(lowest instanceof Estimate.OptimalAge best)) {
      return lowest;
    }
    Forecast forecast = study.forecast();
    if (forecast == null) {
      return new Estimate.NeedsData();
    }
    double period = study.history().periodYears();
    return settings.typicalSuccessor()
        ? crossingBefore(best.years(), forecast, period)
        : crossingNear(best.years(), forecast, period);
  }

  @Override
  Explanation explain(Study study) {
    AssetHistory history = study.history();
    Explanation ofCosts = study.explain();
    Forecast forecast = study.forecast();
    Estimate estimate = estimate(study);
    if (forecast == null || estimate instanceof Estimate.NeedsData) {
      return ofCosts;
    }
    double age = history.ageYears();
    double average = forecast.averageCost(age);
    double period = history.periodYears();
    double next = nextPeriodRate(forecast, age, period);
    double benchmark = average;
    if (settings.typicalSuccessor()) {
      double service = forecast.service(age, age + period);
      next = forecast.cost(age, age + period) / service;
      benchmark = next - forecast.excessCost(age, age + period) / service;
    }
    String unit = forecast.perMeterUnit() ? " per " + history.meterUnit().symbol() : " a year";
    String reason =
        "The next "
            + settings.periodName()
            + " is expected to cost "
            + Words.money(next)
            + unit
            + ", lost resale value included, against "
            + (settings.typicalSuccessor() ? "an ordinary new one's " : "an average so far of ")
            + Words.money(benchmark)
            + unit
            + ". ";
    Map<String, Object> figures = new LinkedHashMap<>(ofCosts.figures());
    figures.put("nextPeriodCostRate", next);
    figures.put("averageCostRate", average);
    if (estimate instanceof Estimate.OptimalAge due
        && study.estimate() instanceof Estimate.OptimalAge best) {
      double shift = due.years() - best.years();
      return new Explanation(
          reason
              + "Keeping it "
              + (due.years() < age ? "stopped" : "stops")
              + " paying at "
              + Words.years(due.years())
              + ".",
          shifted(ofCosts.lowYears(), shift),
          shifted(ofCosts.highYears(), shift),
          figures,
          ofCosts.warnings());
    }
    return new Explanation(
        reason + "There is no sign of an age from which it stays above the average.",
        null,
        null,
        figures,
        ofCosts.warnings());
  }

  /** An asset that is dearer than its successor at every age has no crossing, only a best age. */
  private static Estimate crossingBefore(double best, Forecast forecast, double period) {
    DoubleUnaryOperator excess = age -> forecast.excessCost(age, age + period);
    double before = Math.max(0, best - period);
    boolean crosses = excess.applyAsDouble(before) < 0 && excess.applyAsDouble(best) > 0;
    return new Estimate.OptimalAge(crosses ? crossing(excess, before, best) : best);
  }

  /** The crossing lies within a period before the lowest point; the steps allow for its error. */
  private static Estimate crossingNear(double lowest, Forecast forecast, double period) {
    DoubleUnaryOperator rise =
        age -> forecast.averageCost(age + period) - forecast.averageCost(age);
    double already = Math.max(lowest, period);
    while (!(rise.applyAsDouble(already) > 0)) {
      already += period;
      if (already > lowest + Limits.HISTORY_YEARS) {
        return new Estimate.NoMinimum();
      }
    }
    while (already > period) {
      double before = Math.max(already - period, period);
      if (rise.applyAsDouble(before) <= 0) {
        return new Estimate.OptimalAge(crossing(rise, before, already));
      }
      already = before;
    }
    return new Estimate.OptimalAge(period);
  }

  /** The cost rate that takes the weighted average from its value now to that a period later. */
  private double nextPeriodRate(Forecast forecast, double age, double period) {
    double force = Math.log1p(settings.interestRate());
    double share =
        force == 0
            ? age / (age + period)
            : Math.expm1(-force * age) / Math.expm1(-force * (age + period));
    return (forecast.averageCost(age + period) - share * forecast.averageCost(age)) / (1 - share);
  }

  private static @Nullable Double shifted(@Nullable Double years, double shift) {
    return years == null ? null : Math.max(0, years + shift);
  }
}
