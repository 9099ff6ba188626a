package io.tstar.life;

import io.tstar.input.BadInputException;
import io.tstar.input.Words;

/** One model's price, with its running cost and closing resale value in each year. Immutable. */
public final class CostTable {
  private static final int MOST_YEARS = 1_000;

  private final double price;
  private final double[] runningCosts;
  private final double[] resaleValues;

  /** The two lists have one entry for each of 1 to 1,000 years, and no amount is negative. */
  public CostTable(double price, double[] runningCosts, double[] resaleValues) {
    this.price = Amounts.checked(price, "price");
    this.runningCosts = runningCosts.clone();
    this.resaleValues = resaleValues.clone();
    if (years() < 1 || years() > MOST_YEARS) {
      throw new BadInputException(
          "runningCosts must list from 1 to 1,000 years, not " + years() + ".");
    }
    if (resaleValues.length != years()) {
      throw new BadInputException(
          "resaleValues must list "
              + Words.count(years(), "year")
              + ", like runningCosts, not "
              + resaleValues.length
              + ".");
    }
    for (int k = 0; k < years(); k++) {
      Amounts.checked(runningCosts[k], "runningCosts[" + k + "]");
      Amounts.checked(resaleValues[k], "resaleValues[" + k + "]");
    }
  }

  public double price() {
    return price;
  }

  /** How many years the table lists. */
  public int years() {
    return runningCosts.length;
  }

  double runningCost(int year) {
    return runningCosts[year - 1];
  }

  double resaleValue(int year) {
    return year == 0 ? price : resaleValues[year - 1];
  }

  /** The cost of keeping the asset through this year, valued when its running cost is paid. */
  double marginalCost(int year, Interest interest) {
    double growth = 1 + interest.rate();
    double lost = resaleValue(year - 1) * growth - resaleValue(year);
    return runningCost(year)
        + (interest.costTiming() == Interest.CostTiming.START ? lost / growth : lost);
  }
}
