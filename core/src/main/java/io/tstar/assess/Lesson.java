package io.tstar.assess;

import io.tstar.rule.FleetPrior;
import io.tstar.rule.Rule;
import io.tstar.store.Stamp;

/**
 * A class's rule as taught so far.
 *
 * @param stamp changes with the class's settings and with what was taught
 * @param volume how many periods of its assets it was taught by
 * @param steady false while the class's history is still pouring in; its alerts then wait
 */
public record Lesson(Rule rule, long stamp, long volume, boolean steady) {
  /** This untaught lesson once it has learned from a class that is the whole fleet. */
  public Lesson taught(long[] evidence) {
    return taught(evidence, FleetPrior.of(rule.fleetEvidence(evidence)));
  }

  /** This untaught lesson once it has learned from the sum of a class's evidence and the fleet. */
  public Lesson taught(long[] evidence, FleetPrior fleet) {
    long taughtStamp = Stamp.with(stamp, Double.doubleToLongBits(fleet.inflationRate()));
    taughtStamp = Stamp.with(taughtStamp, Double.doubleToLongBits(fleet.extraLossPerYear()));
    for (long value : evidence) {
      taughtStamp = Stamp.with(taughtStamp, value);
    }
    return evidence.length == 0 && (fleet.equals(FleetPrior.NONE) || rule.market() == null)
        ? this
        : new Lesson(
            rule.taught(evidence, fleet),
            taughtStamp,
            evidence.length == 0 ? 0 : evidence[0],
            steady);
  }

  public Lesson unsteady() {
    return new Lesson(rule, stamp, volume, false);
  }
}
