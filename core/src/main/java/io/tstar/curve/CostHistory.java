package io.tstar.curve;

import static java.util.Objects.requireNonNull;

import io.tstar.input.BadInputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What owning an asset had cost by the end of each period: its price, less its resale value then,
 * plus its costs so far. Immutable. Unusable arguments give an {@link IllegalArgumentException}.
 */
public final class CostHistory {
  private static final double LARGEST = 1e30;

  private final double[] costs;
  private final @Nullable Usage usage;
  private final boolean perMeterUnit;

  private CostHistory(double[] costs, @Nullable Usage usage, boolean perMeterUnit) {
    this.costs = costs;
    this.usage = usage;
    this.perMeterUnit = perMeterUnit;
  }

  /** A history from the cumulative cost at the end of periods 1, 2 and so on. */
  public static CostHistory of(double... cumulativeCosts) {
    for (int k = 0; k < cumulativeCosts.length; k++) {
      if (!(Math.abs(cumulativeCosts[k]) <= LARGEST)) {
        throw new BadInputException("cumulativeCosts[" + k + "] must be a number below 1e30.");
      }
    }
    return new CostHistory(cumulativeCosts.clone(), null, false);
  }

  /** This history with the use since entering service at the end of each period. */
  public CostHistory withMeter(double... meter) {
    if (meter.length != costs.length) {
      throw new BadInputException(
          "meter must have "
              + costs.length
              + " entries, like cumulativeCosts, not "
              + meter.length
              + ".");
    }
    for (int k = 0; k < meter.length; k++) {
      if (!(meter[k] >= (k == 0 ? 0 : meter[k - 1]))) {
        throw new BadInputException(
            "meter[" + k + "] must not be negative or below the one before.");
      }
      if (meter[k] != 0 && (meter[k] < 1e-15 || meter[k] > 1e15)) {
        throw new BadInputException("meter[" + k + "] must be 0, or from 1e-15 to 1e15.");
      }
    }
    return new CostHistory(costs, new Usage(meter.clone()), perMeterUnit);
  }

  /**
   * This history with cost averaged over the meter, not over time. The models in t alone are then
   * fitted in s. Ages are still counted in periods.
   */
  public CostHistory perMeterUnit() {
    return new CostHistory(costs, usage, true);
  }

  /** Whether there are enough periods, and readings if they are needed, to fit this model. */
  public boolean canFit(CurveModel model) {
    return costs.length - skipped(model) >= model.fewestPeriods();
  }

  /**
   * The least-squares fit, at its global optimum. A fit that uses the meter starts at first use.
   */
  public CurveFit fit(CurveModel model) {
    requireEnoughFor(model);
    int skipped = skipped(model);
    double[] averages = new double[costs.length - skipped];
    for (int k = skipped; k < costs.length; k++) {
      averages[k - skipped] = costs[k] / service(k + 1);
    }
    if (model == CurveModel.LINEAR_POWER
        && !perMeterUnit
        && costs.length <= LinearPower.MOST_PERIODS) {
      return new CurveFit(model, model.terms(), LinearPower.fit(averages), this);
    }
    List<Term> terms =
        perMeterUnit && !model.needsMeter()
            ? model.terms().stream().map(Term::onMeter).toList()
            : model.terms();
    double[] times = IntStream.rangeClosed(skipped + 1, costs.length).asDoubleStream().toArray();
    double[] meters = Arrays.stream(times).map(this::meterAt).toArray();
    return new CurveFit(model, terms, new PowerFit(terms, times, meters, averages).fit(), this);
  }

  /** Every model that can be fitted, the least mean squared residual first. */
  public List<CurveFit> compare() {
    return Stream.of(CurveModel.values())
        .filter(this::canFit)
        .map(this::fit)
        .sorted(Comparator.comparingDouble(CurveFit::meanSquaredResidual))
        .toList();
  }

  /** The fit as it stood at the end of each period, from the first at which there could be one. */
  public List<CurveFit> fitsByPeriod(CurveModel model) {
    requireEnoughFor(model);
    return IntStream.rangeClosed(skipped(model) + model.fewestPeriods(), costs.length)
        .mapToObj(periods -> upTo(periods).fit(model))
        .toList();
  }

  int periods() {
    return costs.length;
  }

  boolean isPerMeterUnit() {
    return perMeterUnit;
  }

  /** The periods at the start that the model's fit leaves out. */
  int skipped(CurveModel model) {
    if (!perMeterUnit && !model.needsMeter()) {
      return 0;
    }
    return usage == null ? costs.length : usage.idlePeriods();
  }

  /** What cost is averaged over, up to an age. */
  double service(double age) {
    return perMeterUnit ? meterAt(age) : age;
  }

  double meterAt(double age) {
    return usage == null ? 0 : usage.at(age);
  }

  double ageAtMeter(double meter) {
    return requireNonNull(usage).ageAt(meter);
  }

  private CostHistory upTo(int periods) {
    return new CostHistory(
        Arrays.copyOf(costs, periods), usage == null ? null : usage.upTo(periods), perMeterUnit);
  }

  private void requireEnoughFor(CurveModel model) {
    if (!canFit(model)) {
      String field =
          costs.length < model.fewestPeriods()
              ? "cumulativeCosts must have"
              : "meter must show use in";
      throw new BadInputException(
          field
              + " at least "
              + model.fewestPeriods()
              + " periods for the "
              + model.id()
              + " curve.");
    }
  }
}
