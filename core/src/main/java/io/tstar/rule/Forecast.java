package io.tstar.rule;

/** What a rule expects an asset to cost. Ages are in years, from above 0 to any age. */
public interface Forecast {
  /**
   * The curve whose lowest point is the optimal age: the cost of owning the asset up to this age,
   * per year, or per meter unit when {@link #perMeterUnit}.
   */
  double averageCost(double ageYears);

  /** The expected cost of keeping it between two ages, with lost resale value and its interest. */
  double cost(double fromYears, double toYears);

  /**
   * What {@link #cost} exceeds a successor's cost by, for the same service; negative if cheaper.
   */
  double excessCost(double fromYears, double toYears);

  /** The service between two ages, in the unit that {@link #averageCost} is per. */
  default double service(double fromYears, double toYears) {
    return toYears - fromYears;
  }

  default boolean perMeterUnit() {
    return false;
  }
}
