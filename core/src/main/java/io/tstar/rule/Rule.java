package io.tstar.rule;

import org.jspecify.annotations.Nullable;

/**
 * A way to decide when the assets of one class should go. Rules are immutable, safe to share
 * between threads, and pure: the same history gives the same answer.
 *
 * <p>A rule learns from its class through sums. Each asset yields {@link #evidence}, the sums over
 * the class are taken wherever the assets live, and {@link #taught} gives the rule that knows them.
 * Whole numbers add and subtract exactly, so corrections and arrival order leave no trace.
 */
public interface Rule {
  /** The decision. It runs at every period close, so it must take only microseconds. */
  Estimate estimate(AssetHistory history);

  /** The reasons for {@link #estimate}. It runs when an assessment is published. */
  Explanation explain(AssetHistory history);

  /** The expected costs behind {@link #estimate}, or null if the rule has none. */
  default @Nullable Forecast forecast(AssetHistory history) {
    return null;
  }

  /** For asking several things of one history. */
  default Study study(AssetHistory history) {
    return new Study(this, history);
  }

  /** Whether the rule can decide only with a purchase price. */
  default boolean needsPrice() {
    return true;
  }

  /**
   * Names the meaning of the evidence, or is null for a rule that does not learn. Evidence is added
   * only to evidence of the same layout, so it must change with any setting or release that gives
   * the positions another meaning.
   */
  default @Nullable String evidenceLayout() {
    return null;
  }

  /**
   * What this asset teaches its class. It depends on the history alone, never on what was taught.
   * Position 0 counts the periods observed; trailing zeros may be left out, here and in the sums.
   */
  default long[] evidence(AssetHistory history) {
    return new long[0];
  }

  /** What a class with this sum of evidence teaches the fleet; see {@link FleetPrior}. */
  default long[] fleetEvidence(long[] classEvidence) {
    return new long[0];
  }

  /** This rule as taught by its class and its fleet, in place of anything taught before. */
  default Rule taught(long[] classEvidence, FleetPrior fleet) {
    return this;
  }

  /** This rule as taught by a class that is the whole fleet. */
  default Rule taught(long[] classEvidence) {
    return taught(classEvidence, FleetPrior.of(fleetEvidence(classEvidence)));
  }

  /** What the rule has learned of prices, or null if it takes them from the settings. */
  default @Nullable Market market() {
    return null;
  }

  /** The rule whose cost curves this one decides by, which for most rules is itself. */
  default Rule costModel() {
    return this;
  }

  /** Roughly the largest relative change in an optimal age from the earlier teaching to this. */
  default double movedFrom(Rule earlier) {
    return 0;
  }
}
