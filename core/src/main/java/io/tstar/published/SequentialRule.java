package io.tstar.published;

import static java.util.Objects.requireNonNullElse;

import io.tstar.curve.CostHistory;
import io.tstar.curve.CurveFit;
import io.tstar.curve.CurveModel;
import io.tstar.input.Words;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Explanation;
import io.tstar.rule.Forecast;
import io.tstar.rule.Rule;
import io.tstar.settings.ClassSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The published sequential rule: at each period close, fit a curve to the average cost of owning
 * the asset so far, and replace once the age at its lowest point has passed.
 *
 * <p>Cumulative cost needs every period. Where the user says that records begin late, each earlier
 * period is given the average of the earliest recorded ones. Costs tend to rise, so that overstates
 * the early years and errs towards keeping; counting them as free would feign steep ageing.
 */
public final class SequentialRule implements Rule {
  /** A lowest point beyond this is a flat curve's rounding, not a date to plan for. */
  private static final double FARTHEST_YEARS = 1_000;

  private final ClassSettings settings;
  private final CurveModel model;
  private final int fewestPeriods;

  public SequentialRule(ClassSettings settings) {
    this.settings = settings;
    model = CurveNames.read(settings.source());
    fewestPeriods = model.fewestPeriods();
  }

  @Override
  public Estimate estimate(AssetHistory history) {
    CurveFit fit = fit(history);
    if (fit == null) {
      return new Estimate.NeedsData();
    }
    Double years = optimalYears(fit, history);
    return years == null ? new Estimate.NoMinimum() : new Estimate.OptimalAge(years);
  }

  @Override
  public @Nullable Forecast forecast(AssetHistory history) {
    CurveFit fit = fit(history);
    return fit == null ? null : forecast(fit, history);
  }

  @Override
  public Explanation explain(AssetHistory history) {
    CurveFit fit = fit(history);
    if (fit == null) {
      return Explanation.of(whatIsMissing(history));
    }
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("model", model.id());
    figures.put("formula", fit.formula());
    figures.put("parameters", fit.parameters());
    figures.put("meanSquaredResidual", fit.meanSquaredResidual());
    figures.put("periods", history.periods());
    return new Explanation(reason(fit, history), null, null, figures, warnings(history));
  }

  private String reason(CurveFit fit, AssetHistory history) {
    Forecast forecast = forecast(fit, history);
    String unit = settings.meterBasis() ? " per " + history.meterUnit().symbol() : " a year";
    String now = Words.money(forecast.averageCost(history.ageYears())) + unit;
    String curve =
        "On the curve fitted to " + periods(history.periods()) + ", the average cost of owning it";
    Double best = optimalYears(fit, history);
    if (best == null) {
      return curve + " has no lowest point. At its present age the curve gives " + now + ".";
    }
    return curve
        + (best < history.ageYears() ? " was" : " will be")
        + " lowest at "
        + Words.years(best)
        + ", at "
        + Words.money(forecast.averageCost(best))
        + unit
        + ". At its present age the curve gives "
        + now
        + ".";
  }

  private String whatIsMissing(AssetHistory history) {
    String needs = "The " + model.id() + " curve needs " + periods(fewestPeriods);
    int recorded = history.periods() - unrecorded(history);
    return recorded < fewestPeriods
        ? needs + " of records, and this asset has " + recorded + "."
        : needs + " with meter readings that show use.";
  }

  private List<String> warnings(AssetHistory history) {
    List<String> warnings = new ArrayList<>();
    String first = "the first " + Words.count(history.firstObserved(), settings.periodName());
    if (unrecorded(history) > 0) {
      warnings.add(
          "Records do not cover " + first + ", so the average of the earliest records stands in.");
    } else if (history.firstObserved() * history.periodYears() >= 1) {
      warnings.add(
          "The sequential rule counts "
              + first
              + " as almost free of costs. If records begin later than service, set recordsBegin.");
    }
    if (settings.interestRate() > 0) {
      warnings.add("The sequential rule takes no account of interestRate.");
    }
    return warnings;
  }

  private String periods(int count) {
    return Words.count(count, "closed " + settings.periodName());
  }

  private Forecast forecast(CurveFit fit, AssetHistory history) {
    double best = requireNonNullElse(optimalYears(fit, history), history.ageYears());
    return new CurveForecast(fit, history.periodYears(), settings.meterBasis(), best);
  }

  private static @Nullable Double optimalYears(CurveFit fit, AssetHistory history) {
    double years = fit.optimalAge().orElse(Double.POSITIVE_INFINITY) * history.periodYears();
    return years <= FARTHEST_YEARS ? years : null;
  }

  private @Nullable CurveFit fit(AssetHistory history) {
    if (history.periods() - unrecorded(history) < fewestPeriods) {
      return null;
    }
    CostHistory costs = CostHistory.of(cumulativeCosts(history));
    double[] usage = history.usage();
    if (usage != null && (settings.meterBasis() || model.needsMeter())) {
      costs = costs.withMeter(neverFalling(usage));
    }
    costs = settings.meterBasis() ? costs.perMeterUnit() : costs;
    return costs.canFit(model) ? costs.fit(model) : null;
  }

  private static double[] cumulativeCosts(AssetHistory history) {
    double[] costs = history.totals();
    int missing = unrecorded(history);
    if (missing > 0) {
      int sample = Math.max(missing, (int) Math.round(1 / history.periodYears()));
      int end = Math.min(costs.length, missing + sample);
      Arrays.fill(costs, 0, missing, Arrays.stream(costs, missing, end).average().orElseThrow());
    }
    double spent = history.price();
    for (int k = 0; k < costs.length; k++) {
      spent += costs[k];
      costs[k] = spent - history.resale().applyAsDouble((k + 1) * history.periodYears());
    }
    return costs;
  }

  private static int unrecorded(AssetHistory history) {
    return history.recordsBeginStated() ? history.firstObserved() : 0;
  }

  /** Interpolation can leave rounding error about zero, or a reading a hair below the last. */
  private static double[] neverFalling(double[] usage) {
    double[] steady = new double[usage.length];
    double highest = 0;
    for (int k = 0; k < usage.length; k++) {
      highest = usage[k] > highest + 1e-9 ? usage[k] : highest;
      steady[k] = highest;
    }
    return steady;
  }
}
