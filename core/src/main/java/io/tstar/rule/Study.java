package io.tstar.rule;

import org.jspecify.annotations.Nullable;

/**
 * A rule's answers about one history, for one thread. A rule whose answers share work, such as a
 * fit, extends this to do that work once.
 */
public class Study {
  private final Rule rule;
  private final AssetHistory history;

  protected Study(Rule rule, AssetHistory history) {
    this.rule = rule;
    this.history = history;
  }

  /** The history in the money, and with the resale curve, that the answers rest on. */
  public AssetHistory history() {
    return history;
  }

  public Estimate estimate() {
    return rule.estimate(history);
  }

  public Explanation explain() {
    return rule.explain(history);
  }

  public @Nullable Forecast forecast() {
    return rule.forecast(history);
  }

  public long[] evidence() {
    return rule.evidence(history);
  }
}
