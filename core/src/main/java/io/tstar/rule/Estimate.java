package io.tstar.rule;

/** A rule's decision, which is kept until a closed period, a setting or the class changes. */
public sealed interface Estimate {
  /** The rule cannot decide yet; the explanation says what it lacks. */
  record NeedsData() implements Estimate {}

  /** There is no age at which replacing pays. */
  record NoMinimum() implements Estimate {}

  /** The optimal age: the asset is due once it is older than this. */
  record OptimalAge(double years) implements Estimate {
    public OptimalAge {
      if (!Double.isFinite(years) || years < 0) {
        throw new IllegalArgumentException("An optimal age must be finite, not " + years);
      }
    }
  }

  /** A decision on the asset's condition, whatever its age. */
  record ByCondition(boolean replace) implements Estimate {}
}
