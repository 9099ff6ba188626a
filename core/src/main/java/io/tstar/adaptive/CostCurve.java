package io.tstar.adaptive;

import io.tstar.adaptive.Dips.Dip;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The expected cost of owning an asset to any age, per unit of service: the price, less the resale
 * value, plus running costs, over the years or meter units of service, each discounted
 * continuously.
 */
final class CostCurve {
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
  }

  /** The age up to the horizon at which the average cost is lowest, with that cost. */
  Dip lowest(double horizon) {
    return Dips.lowest(Dips.of(this::averageCost, terms.earliest, horizon, terms.kinked));
  }

  double earliest() {
    return terms.earliest;
  }

  /** How far the cost per unit of service between two ages lies above this rate. */
  double excessRate(double rate, double from, double to) {
    return (capitalCost(from, to) + runningCost(from, to)) / service(from, to) - rate;
  }

  /** The ages at which {@link #totalAbove} stops falling. */
  List<Dip> dipsAbove(double rate, double horizon) {
    return Dips.of(age -> totalAbove(rate, age), terms.earliest, horizon, terms.kinked);
  }

  double averageCost(double age) {
    int segment = Ages.segment(age, 0);
    return costUpTo(age, segment) / serviceUpTo(age, segment);
  }

  /** What owning it up to an age costs beyond buying the same service at this rate. */
  double totalAbove(double rate, double age) {
    int segment = Ages.segment(age, 0);
    return costUpTo(age, segment) - rate * serviceUpTo(age, segment);
  }

  private double costUpTo(double age, int segment) {
    double force = terms.forceOfInterest;
    double capital = terms.price - resale(age) * discount(force, age);
    return capital
        + costTo[segment]
        + integral(costRates, segment, age, Ages.along(age, segment), force);
  }

  private double serviceUpTo(double age, int segment) {
    return serviceTo[segment]
        + integral(serviceRates, segment, age, Ages.along(age, segment), terms.forceOfInterest);
  }

  boolean perMeterUnit() {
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

  double service(double from, double to) {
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
}
