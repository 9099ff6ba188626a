package io.tstar.curve;

import io.tstar.search.Lowest;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A fitted cost curve. Ages are in periods. Immutable. */
public final class CurveFit {
  private static final double TRUSTED_REACH = 1.25;
  private static final double FARTHEST_REACH = 100;

  private final CurveModel model;
  private final List<Term> terms;
  private final Parameters fitted;
  private final CostHistory history;
  private final int firstAge;
  private final double optimalAge;

  CurveFit(CurveModel model, List<Term> terms, Parameters fitted, CostHistory history) {
    this.model = model;
    this.terms = terms;
    this.fitted = fitted;
    this.history = history;
    firstAge = history.skipped(model) + 1;
    optimalAge = model.isMixed() ? lowestAlongUse() : lowestInClosedForm();
  }

  public CurveModel model() {
    return model;
  }

  /** The asset's age at the last period fitted. */
  public int periods() {
    return history.periods();
  }

  /** The curve in symbols, such as {@code N/t = c1 + c2 t + c3 t^e}. */
  public String formula() {
    return IntStream.range(0, terms.size())
        .mapToObj(j -> "c" + (j + 1) + terms.get(j).text())
        .collect(Collectors.joining(" + ", history.isPerMeterUnit() ? "N/s = " : "N/t = ", ""));
  }

  /** The value of each symbol in {@link #formula}, in its order. */
  public Map<String, Double> parameters() {
    Map<String, Double> parameters = new LinkedHashMap<>();
    for (int j = 0; j < terms.size(); j++) {
      parameters.put("c" + (j + 1), fitted.coefficients[j]);
      if (terms.get(j).isFree()) {
        parameters.put(terms.get(j).name(), fitted.exponents[j]);
      }
    }
    return Collections.unmodifiableMap(parameters);
  }

  public double meanSquaredResidual() {
    return fitted.meanSquaredResidual;
  }

  /** The age at which the average cost is lowest, t*; empty if the curve has no minimum. */
  public OptionalDouble optimalAge() {
    return Double.isFinite(optimalAge) ? OptionalDouble.of(optimalAge) : OptionalDouble.empty();
  }

  /** Whether the sequential rule fires: the optimal age is below the age. */
  public boolean isPastOptimalAge() {
    return optimalAge < periods();
  }

  /**
   * The fitted cost per period, or per meter unit, of owning the asset up to an age above 0. Use
   * goes on at its average rate after the last reading.
   */
  public double averageCost(double age) {
    // No power of the meter is defined before the first use.
    double reading = history.meterAt(age);
    double meter = reading > 0 ? reading : history.meterAt(firstAge);
    double cost = 0;
    for (int j = 0; j < terms.size(); j++) {
      double variable = terms.get(j).variable().of(age, meter);
      cost += fitted.coefficients[j] * Math.pow(variable, fitted.exponents[j]);
    }
    return cost;
  }

  /** What {@link #averageCost} is averaged over up to an age: the periods, or the meter's units. */
  public double service(double age) {
    return history.service(age);
  }

  /** A curve in one variable is a constant, a rising power and a falling one. */
  private double lowestInClosedForm() {
    double[] c = fitted.coefficients;
    double[] e = fitted.exponents;
    int rising = e[1] > 0 ? 1 : 2;
    int falling = e[0] < 0 ? 0 : 2;
    if (c[rising] <= 0 || c[falling] <= 0) {
      return Double.NaN;
    }
    double at =
        Math.pow(-c[falling] * e[falling] / (c[rising] * e[rising]), 1 / (e[rising] - e[falling]));
    return terms.get(rising).variable() == Term.Variable.METER ? history.ageAtMeter(at) : at;
  }

  /**
   * Nearly collinear terms cancel along the asset's own use and nowhere else, and far from the data
   * they can bend either way. So the search keeps close to the data, and goes farther only while
   * the curve is still falling.
   */
  private double lowestAlongUse() {
    double from = firstAge;
    for (double to = TRUSTED_REACH * periods();
        to < FARTHEST_REACH * periods();
        to *= TRUSTED_REACH) {
      double at = Lowest.of(this::averageCost, Lowest.grid(from, to, 4 * periods())).at();
      if (at < to) {
        return at > firstAge ? at : Double.NaN;
      }
      from = to;
    }
    return Double.NaN;
  }
}
