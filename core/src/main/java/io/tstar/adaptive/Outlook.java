package io.tstar.adaptive;

import io.tstar.adaptive.Dips.Dip;
import io.tstar.rule.Forecast;
import java.util.function.DoubleUnaryOperator;

/**
 * An asset's expected costs set against its successor's, and the best age that follows.
 *
 * <p>Let g be the least that the successor costs per unit of service over its own best life.
 * Keeping the asset for some further stay saves g for the service given, less the running costs and
 * the resale value lost. The best age is the end of the stay that saves most. The whole future is
 * searched, because a young asset is dear only while it loses value quickly. If no stay saves
 * anything, the best age is the last one at which staying stopped paying. An asset may be dearer
 * than g at every age; its best age is then the one, so far, at which it came closest to paying.
 *
 * <p>A successor whose costs have no minimum is not kept for ever, but for the usual life, and g is
 * its cost over that life. Otherwise a young car with slightly high bills would be condemned by
 * their sum over decades in which nobody will own it.
 *
 * <p>Where the successor is the asset's own like, this is simply the lowest point of its own curve.
 */
final class Outlook implements Forecast {
  private static final double STEP_YEARS = 0.25;

  private final CostCurve own;
  private final Dip successor;
  private final double horizon;
  private final double bestAge;
  private final boolean neverPaid;

  /** For a successor that wears as this asset does. */
  Outlook(CostCurve own) {
    this.own = own;
    horizon = Ages.HORIZON;
    successor = own.lowest(horizon);
    bestAge = successor.age();
    neverPaid = false;
  }

  /** For an asset of this age and another successor. Neither is expected to pass the horizon. */
  Outlook(CostCurve own, CostCurve successor, double age, double usualLife, double horizon) {
    this.own = own;
    this.horizon = horizon;
    Dip lowest = successor.lowest(horizon);
    this.successor =
        lowest.age() < horizon ? lowest : successor.lowest(Math.min(usualLife, horizon));
    double g = this.successor.value();
    double best = horizon;
    double least = own.totalAbove(g, Math.min(age, horizon));
    boolean stays = false;
    for (Dip dip : own.dipsAbove(g, horizon)) {
      if (dip.age() <= age || dip.value() < least || (!stays && best == horizon)) {
        best = dip.age();
        stays = best > age;
        least = stays ? dip.value() : least;
      }
    }
    double earliest = own.earliest();
    neverPaid = best <= earliest && age > earliest;
    bestAge = neverPaid ? closestToPaying(earliest, Math.max(earliest, age - STEP_YEARS)) : best;
  }

  private double closestToPaying(double earliest, double latest) {
    double g = successor.value();
    DoubleUnaryOperator excess = age -> own.excessRate(g, age, age + STEP_YEARS);
    return Dips.lowest(Dips.of(excess, earliest, latest, false)).age();
  }

  /** Whether it is dearer than its successor at every age so far. */
  boolean neverPaid() {
    return neverPaid;
  }

  /** The best age, which is the horizon when there is no minimum. */
  double bestAge() {
    return bestAge;
  }

  boolean hasMinimum() {
    return bestAge < horizon;
  }

  double horizon() {
    return horizon;
  }

  /** The successor's least cost per unit of service. */
  double successorCost() {
    return successor.value();
  }

  /** The age up to which the successor is kept for that cost. */
  double successorLife() {
    return successor.age();
  }

  CostCurve own() {
    return own;
  }

  @Override
  public double averageCost(double ageYears) {
    return own.averageCost(ageYears);
  }

  @Override
  public double cost(double fromYears, double toYears) {
    return own.capitalCost(fromYears, toYears) + own.runningCost(fromYears, toYears);
  }

  @Override
  public double excessCost(double fromYears, double toYears) {
    return cost(fromYears, toYears) - successor.value() * service(fromYears, toYears);
  }

  @Override
  public double service(double fromYears, double toYears) {
    return own.service(fromYears, toYears);
  }

  @Override
  public boolean perMeterUnit() {
    return own.perMeterUnit();
  }
}
