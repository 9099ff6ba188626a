package io.tstar.published;

import io.tstar.curve.CurveFit;
import io.tstar.rule.Forecast;

/**
 * A fitted curve as expected costs. The successor is a like asset replaced at its best age.
 *
 * @param bestYears the optimal age, or the present one when there is none
 */
record CurveForecast(CurveFit fit, double periodYears, boolean perMeterUnit, double bestYears)
    implements Forecast {
  @Override
  public double averageCost(double ageYears) {
    return fit.averageCost(ageYears / periodYears) / (perMeterUnit ? 1 : periodYears);
  }

  @Override
  public double cost(double fromYears, double toYears) {
    return costUpTo(toYears / periodYears) - costUpTo(fromYears / periodYears);
  }

  @Override
  public double excessCost(double fromYears, double toYears) {
    double service = fit.service(toYears / periodYears) - fit.service(fromYears / periodYears);
    return cost(fromYears, toYears) - service * fit.averageCost(bestYears / periodYears);
  }

  @Override
  public double service(double fromYears, double toYears) {
    return perMeterUnit
        ? fit.service(toYears / periodYears) - fit.service(fromYears / periodYears)
        : toYears - fromYears;
  }

  /** The fit says nothing within the first period, so that period's cost is spread over it. */
  private double costUpTo(double age) {
    return fit.averageCost(Math.max(age, 1)) * fit.service(age);
  }
}
