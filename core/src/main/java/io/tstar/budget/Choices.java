package io.tstar.budget;

/**
 * What each stay of an asset, or of one of its successors, costs. A stay runs from the year of
 * purchase to the year of replacement. A schedule is a chain of stays, written as an int with one
 * bit for each year in which a replacement is made.
 */
public final class Choices {
  /** The year of purchase of the asset that is in service today. */
  public static final int OWNED = -1;

  public static final int MOST_YEARS = 30;

  private final int years;
  private final double[] costs;
  private final double[] spends;

  public Choices(int years) {
    this.years = years;
    costs = new double[(years + 1) * (years + 1)];
    spends = new double[costs.length];
  }

  /**
   * Describes one stay.
   *
   * @param replaced a later year, or the number of years for a stay that outlasts the plan
   * @param cost infinite for a stay that is not allowed; one that outlasts the plan always is
   * @param spend what the replacement takes from its year's budget; never negative
   */
  public void set(int bought, int replaced, double cost, double spend) {
    costs[index(bought, replaced)] = cost;
    spends[index(bought, replaced)] = spend;
  }

  int years() {
    return years;
  }

  double cost(int bought, int replaced) {
    return costs[index(bought, replaced)];
  }

  double spend(int bought, int replaced) {
    return spends[index(bought, replaced)];
  }

  /** What a whole schedule costs. */
  public double costOf(int schedule) {
    double total = 0;
    int bought = OWNED;
    for (int left = schedule; left != 0; left &= left - 1) {
      int year = Integer.numberOfTrailingZeros(left);
      total += cost(bought, year);
      bought = year;
    }
    return total + cost(bought, years);
  }

  /** Adds a schedule's spending, so many times over, to the yearly totals. */
  public void addSpend(int schedule, double times, double[] totals) {
    int bought = OWNED;
    for (int left = schedule; left != 0; left &= left - 1) {
      int year = Integer.numberOfTrailingZeros(left);
      totals[year] += times * spend(bought, year);
      bought = year;
    }
  }

  public static boolean replacesIn(int schedule, int year) {
    return (schedule >> year & 1) != 0;
  }

  private int index(int bought, int replaced) {
    return replaced * (years + 1) + bought + 1;
  }
}
