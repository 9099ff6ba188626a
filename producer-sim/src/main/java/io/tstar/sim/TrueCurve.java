package io.tstar.sim;

import org.jspecify.annotations.Nullable;

/**
 * What one vehicle is expected to cost: lost value, fuel, services and repairs. Accidents are left
 * out, as they are from tstar's fit, and there is no interest. Ages are years in service.
 */
public final class TrueCurve {
  /** No best age is looked for beyond this. */
  public static final int HORIZON_YEARS = 30;

  private final ClassModel model;
  final double price;
  final double duty;
  final double repairLevel;
  final int monthsOldWhenBought;

  TrueCurve(ClassModel model, double price, double duty, double repairLevel, int monthsOld) {
    this.model = model;
    this.price = price;
    this.duty = duty;
    this.repairLevel = repairLevel;
    this.monthsOldWhenBought = monthsOld;
  }

  public double resaleValue(double years) {
    return price * model.spec.resale().share(years);
  }

  /** Fuel, services and repairs up to this age. */
  public double runningCost(double years) {
    AgeTable repairs = model.spec.repairs().perYear();
    double before = monthsOldWhenBought / 12.0;
    return runningCost(
        years,
        model.spec.use().yearsOfWork(years),
        repairs.total(before + years) - repairs.total(before));
  }

  private double runningCost(double years, double work, double repairs) {
    ClassSpec.Running running = model.spec.running();
    return running.fuelPerYear() * duty * work
        + running.servicesPerYear() * running.serviceBill() * years
        + model.spec.repairs().meanBill() * repairLevel * repairs;
  }

  /** What a life of this length costs, without the fuel that any vehicle in its job would burn. */
  double avoidableCost(double years) {
    double fuel = model.spec.running().fuelPerYear() * duty * yearsOfWork(years);
    return price - resaleValue(years) + runningCost(years) - fuel;
  }

  /** The work done by this age, in years of work at the first day's pace. */
  double yearsOfWork(double years) {
    return model.spec.use().yearsOfWork(years);
  }

  /** The meter's gain by this age. */
  public double usage(double years) {
    return model.spec.use().perYear() * duty * model.spec.use().yearsOfWork(years);
  }

  /** The cost per year if sold at this age, or per unit of use under {@code basis: meter}. */
  public double averageCost(double years) {
    double total = price - resaleValue(years) + runningCost(years);
    return total / (model.meterBasis ? usage(years) : years);
  }

  /** The age with the least average cost, or null if that still falls at the horizon. */
  public @Nullable Double bestAgeYears() {
    double best = bestAgeWithin(HORIZON_YEARS);
    return best < HORIZON_YEARS ? best : null;
  }

  /** The age, to the month, with the least average cost among those up to {@code years}. */
  public double bestAgeWithin(int years) {
    double repairsBefore = model.repairsByMonth[monthsOldWhenBought];
    double least = Double.POSITIVE_INFINITY;
    int best = 1;
    for (int month = 1; month <= 12 * Math.min(years, HORIZON_YEARS); month++) {
      double work = model.workByMonth[month];
      double repairs = model.repairsByMonth[monthsOldWhenBought + month] - repairsBefore;
      double total = price * model.lossByMonth[month] + runningCost(month / 12.0, work, repairs);
      double average = total / (model.meterBasis ? work : month);
      if (average < least) {
        least = average;
        best = month;
      }
    }
    return best / 12.0;
  }
}
