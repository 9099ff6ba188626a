package io.tstar.life;

import io.tstar.input.BadInputException;
import io.tstar.input.Words;
import io.tstar.search.Lowest;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Economic life in continuous time. Ages are in years.
 *
 * <p>With r = ln(1 + interest), the annual cost of keeping the asset to age T is its price, less
 * resale(T) exp(-rT), plus the integral of costRate(t) exp(-rt), all over the integral of exp(-rt).
 * At a dip it equals the cost rate, lost resale value included. Several ages can meet that
 * condition, so the lowest point is searched for directly, on 2,400 steps up to the horizon with
 * Gauss-Legendre integration in each.
 */
public final class ContinuousLife {
  private static final int STEPS = 2_400;
  private static final double FLAT = 1e-9;
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(8);

  /** Where the annual cost is lowest. */
  public enum Outcome {
    /** At an age within the horizon. */
    OPTIMUM,
    /** At the horizon: no earlier age is cheaper. */
    NO_OPTIMUM,
    /** At the very start: changing assets costs nothing, so the newest is always cheapest. */
    AT_START
  }

  private final double price;
  private final DoubleUnaryOperator costRate;
  private final DoubleUnaryOperator resale;
  private final double force;
  private final double step;
  private final double[] spent = new double[STEPS + 1];
  private final double lowestAge;
  private final Outcome outcome;

  /**
   * Solves the problem.
   *
   * @param costRate the running cost per year at an age
   * @param resale the resale value at an age
   * @param interestRate a year's interest, from 0 to 1
   * @param horizonYears the greatest age to consider, from 1 to 1,000
   */
  public ContinuousLife(
      double price,
      DoubleUnaryOperator costRate,
      DoubleUnaryOperator resale,
      double interestRate,
      double horizonYears) {
    Interest.check(interestRate);
    if (!(horizonYears >= 1 && horizonYears <= 1_000)) {
      throw new BadInputException(
          "horizonYears must be from 1 to 1,000, not " + horizonYears + ".");
    }
    this.price = Amounts.checked(price, "price");
    this.costRate = costRate;
    this.resale = resale;
    force = Math.log1p(interestRate);
    step = horizonYears / STEPS;
    for (int k = 0; k < STEPS; k++) {
      spent[k + 1] = spent[k] + discountedCost(k * step, (k + 1) * step);
    }
    double[] ages = Lowest.grid(0, horizonYears, STEPS);
    ages[0] = step / 1_000;
    Lowest lowest = Lowest.of(this::annualCost, ages);
    lowestAge = lowest.at();
    double asLow = lowest.value() + FLAT * Math.abs(lowest.value());
    if (annualCost(horizonYears) <= asLow) {
      outcome = Outcome.NO_OPTIMUM;
    } else {
      outcome = annualCost(ages[0]) <= asLow ? Outcome.AT_START : Outcome.OPTIMUM;
    }
  }

  public Outcome outcome() {
    return outcome;
  }

  /** The best age, if the outcome is {@link Outcome#OPTIMUM}. */
  public OptionalDouble optimalAge() {
    return outcome == Outcome.OPTIMUM ? OptionalDouble.of(lowestAge) : OptionalDouble.empty();
  }

  /** The equivalent annual cost of keeping the asset to an age above 0 and within the horizon. */
  public double annualCost(double age) {
    if (!(age > 0 && age / step < STEPS + 1)) {
      throw new BadInputException("age must be above 0 and within the horizon, not " + age + ".");
    }
    int whole = (int) (age / step);
    double value = Amounts.checked(resale.applyAsDouble(age), "resale");
    double presentValue =
        price - value * Math.exp(-force * age) + spent[whole] + discountedCost(whole * step, age);
    return presentValue / (force == 0 ? age : -Math.expm1(-force * age) / force);
  }

  private double discountedCost(double from, double to) {
    double half = (to - from) / 2;
    return half * GAUSS.integrate(x -> discountedRate(from + half * (1 + x)));
  }

  private double discountedRate(double age) {
    double rate = costRate.applyAsDouble(age);
    if (!(rate >= 0 && rate <= 1e100)) {
      throw new BadInputException(
          "costRate is "
              + (rate < 0 ? "negative" : "too large or undefined")
              + " at "
              + Words.years(age)
              + ", within horizonYears.");
    }
    return rate * Math.exp(-force * age);
  }
}
