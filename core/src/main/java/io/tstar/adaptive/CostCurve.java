package io.tstar.adaptive;

import io.tstar.rule.Forecast;
import java.util.function.DoubleUnaryOperator;

/**
 * The expected cost of owning an asset to any age, per unit of service: the price, less the resale
 * value, plus running costs, over the years or meter units of service, each discounted
 * continuously.
 */
final class CostCurve implements Forecast {
  private static final double TOLERANCE = 2e-4;
  private static final double GOLDEN_SECTION = 0.381966;

  /**
   * What does not depend on the fit.
   *
   * @param earliest the least age that can be optimal
   * @param kinked whether the resale value may have corners, and so dips between the knots
   */
  record Terms(
      double price,
      DoubleUnaryOperator resale,
      double forceOfInterest,
      double earliest,
      boolean kinked,
      boolean metered) {}

  private final Terms terms;
  private final double[] costRates;
  private final double[] serviceRates;
  private final double[] costTo = new double[Ages.KNOTS];
  private final double[] serviceTo = new double[Ages.KNOTS];
  private double bestAge = Ages.HORIZON;
  private double bestAverage = Double.POSITIVE_INFINITY;

  /** Takes the running cost and the service per year at each knot. */
  CostCurve(Terms terms, double[] costRates, double[] serviceRates) {
    this.terms = terms;
    this.costRates = costRates;
    this.serviceRates = serviceRates;
    for (int i = 1; i < Ages.KNOTS; i++) {
      double force = terms.forceOfInterest;
      costTo[i] = costTo[i - 1] + integral(costRates, i - 1, Ages.knot(i), 1, force);
      serviceTo[i] = serviceTo[i - 1] + integral(serviceRates, i - 1, Ages.knot(i), 1, force);
    }
    findLowest();
  }

  /** The age at the lowest point, which is the horizon when there is no minimum. */
  double bestAge() {
    return bestAge;
  }

  boolean hasMinimum() {
    return bestAge < Ages.HORIZON;
  }

  double bestAverage() {
    return bestAverage;
  }

  @Override
  public double averageCost(double ageYears) {
    return averageCost(ageYears, 0);
  }

  /** The same for an age known to lie in the segment {@code from} or a later one. */
  private double averageCost(double ageYears, int from) {
    int segment = Ages.segment(ageYears, from);
    double force = terms.forceOfInterest;
    double capital = terms.price - resale(ageYears) * discount(force, ageYears);
    double along = Ages.along(ageYears, segment);
    return (capital + costTo[segment] + integral(costRates, segment, ageYears, along, force))
        / (serviceTo[segment] + integral(serviceRates, segment, ageYears, along, force));
  }

  @Override
  public double cost(double fromYears, double toYears) {
    return capitalCost(fromYears, toYears) + runningCost(fromYears, toYears);
  }

  @Override
  public double excessCost(double fromYears, double toYears) {
    return cost(fromYears, toYears) - bestAverage * service(fromYears, toYears);
  }

  @Override
  public boolean perMeterUnit() {
    return terms.metered;
  }

  /** The resale value lost between two ages, and the interest on the value tied up meanwhile. */
  double capitalCost(double from, double to) {
    double before = resale(from);
    double after = resale(to);
    double held = (before + 4 * resale((from + to) / 2) + after) / 6;
    return before - after + terms.forceOfInterest * held * (to - from);
  }

  double runningCost(double from, double to) {
    return Cholesky.dot(Ages.meanWeights(from, to), costRates) * (to - from);
  }

  @Override
  public double service(double from, double to) {
    return Cholesky.dot(Ages.meanWeights(from, to), serviceRates) * (to - from);
  }

  private double resale(double age) {
    return terms.resale.applyAsDouble(age);
  }

  /**
   * The discounted integral of a rate from a segment's start to an age {@code along} it, by
   * Simpson's rule.
   */
  private static double integral(
      double[] rates, int segment, double age, double along, double force) {
    double start = Ages.knot(segment);
    if (age > Ages.HORIZON) {
      double beyond =
          force == 0
              ? age - Ages.HORIZON
              : (discount(force, Ages.HORIZON) - discount(force, age)) / force;
      return integral(rates, segment, Ages.HORIZON, 1, force) + rates[Ages.KNOTS - 1] * beyond;
    }
    double first = rates[segment];
    double last = Ages.between(rates, segment, along);
    if (force == 0) {
      return (age - start) * (first + last) / 2;
    }
    double half = discount(force, (age - start) / 2);
    double mean = (first + 2 * (first + last) * half + last * half * half) / 6;
    return (age - start) * mean * discount(force, start);
  }

  private static double discount(double force, double years) {
    return force == 0 ? 1 : Math.exp(-force * years);
  }

  /** Scans the whole curve, since it can dip twice, and descends into every dip. */
  private void findLowest() {
    double before = terms.earliest;
    double beforeValue = Double.POSITIVE_INFINITY;
    double age = terms.earliest;
    double value = averageCost(age);
    int segment = 0;
    while (true) {
      segment = Ages.segment(age + 1e-9, segment);
      double next = nextScanned(age, segment);
      double nextValue = next > age ? averageCost(next, segment) : Double.POSITIVE_INFINITY;
      if (value <= beforeValue && value < nextValue) {
        descend(before, beforeValue, age, value, next, nextValue);
      }
      if (next == age || onlyRisesFrom(next)) {
        return;
      }
      before = age;
      beforeValue = value;
      age = next;
      value = nextValue;
    }
  }

  private double nextScanned(double age, int segment) {
    double knot = Ages.knot(segment + 1);
    return terms.kinked && age < 20 ? Math.min(knot, Math.floor(2 * age + 1) / 2) : knot;
  }

  /** Whether running costs alone rule out a lower point from this age on. */
  private boolean onlyRisesFrom(double age) {
    if (terms.kinked || bestAverage == Double.POSITIVE_INFINITY) {
      return false;
    }
    for (int i = Ages.segment(age + 1e-9, 0); i < Ages.KNOTS; i++) {
      if (costRates[i] <= bestAverage * serviceRates[i]) {
        return false;
      }
    }
    return true;
  }

  /** Narrows a bracket by parabolas, with golden sections when they stall (Brent's method). */
  private void descend(
      double low, double lowValue, double age, double value, double high, double highValue) {
    double second = low;
    double secondValue = lowValue;
    double third = high;
    double thirdValue = highValue;
    double tolerance = TOLERANCE * age;
    double lastStep = high - low;
    double stepBefore = lastStep;
    for (int tries = 0; tries < 40 && high - low > 3 * tolerance; tries++) {
      double near = (age - second) * (value - thirdValue);
      double far = (age - third) * (value - secondValue);
      double step = ((age - third) * far - (age - second) * near) / (2 * (near - far));
      double wider = high - age > age - low ? high - age : low - age;
      if (low == age || high == age || Math.abs(step) < tolerance) {
        step = Math.copySign(tolerance, wider);
      } else if (!(age + step > low && age + step < high && Math.abs(step) < stepBefore / 2)) {
        step = GOLDEN_SECTION * wider;
        lastStep = Math.abs(wider);
      }
      stepBefore = lastStep;
      lastStep = Math.abs(step);
      double tried = age + step;
      double triedValue = averageCost(tried);
      if (triedValue < value) {
        low = step > 0 ? age : low;
        high = step > 0 ? high : age;
        third = second;
        thirdValue = secondValue;
        second = age;
        secondValue = value;
        age = tried;
        value = triedValue;
      } else {
        low = step > 0 ? low : tried;
        high = step > 0 ? tried : high;
        if (triedValue < secondValue) {
          third = second;
          thirdValue = secondValue;
          second = tried;
          secondValue = triedValue;
        } else {
          third = tried;
          thirdValue = triedValue;
        }
      }
    }
    if (value < bestAverage) {
      bestAge = age;
      bestAverage = value;
    }
  }
}
