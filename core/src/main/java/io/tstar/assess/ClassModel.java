package io.tstar.assess;

import io.tstar.rule.FleetPrior;
import io.tstar.rule.Rule;
import io.tstar.store.Stamp;

/**
 * A class's rule, with what it has learned from its class and its fleet.
 *
 * @param stamp changes with the class's settings and with what was learned. An asset stores the
 *     stamp of the model that it was fitted with, and so knows when its fit is out of date.
 * @param learns whether the rule takes anything from its class
 */
public record ClassModel(Rule rule, long stamp, boolean learns) {
  static ClassModel untaught(Rule rule, long settingsStamp) {
    return new ClassModel(rule, settingsStamp, rule.evidenceLayout() != null);
  }

  public static long stampOf(long[] evidence) {
    long stamp = 0;
    for (long value : evidence) {
      stamp = Stamp.with(stamp, value);
    }
    return stamp;
  }

  /** This untaught model, fitted to the sum of a class's evidence. */
  public ClassModel taught(long[] evidence, FleetPrior fleet) {
    return learns
        ? new ClassModel(
            rule.taught(evidence, fleet), stampWhenTaught(stampOf(evidence), fleet), true)
        : this;
  }

  /** The stamp that {@link #taught} would give, without the work of fitting. */
  public long stampWhenTaught(long evidenceStamp, FleetPrior fleet) {
    if (!learns) {
      return stamp;
    }
    long taught = Stamp.with(stamp, evidenceStamp);
    taught = Stamp.with(taught, Double.doubleToLongBits(fleet.inflationRate()));
    return Stamp.with(taught, Double.doubleToLongBits(fleet.extraLossPerYear()));
  }
}
