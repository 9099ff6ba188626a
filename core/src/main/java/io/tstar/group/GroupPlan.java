package io.tstar.group;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a {@link GroupModel}. Rates are costs per unit of time for the whole group.
 *
 * @param interval the best time between group replacements; null when there is none
 * @param costRate the cost rate at that interval
 * @param runToFailureCostRate the cost rate of replacing items only as they fail
 * @param groupPays whether replacing at the interval is cheaper than that
 * @param newton the search's steps for the saturating model, else empty
 * @param curve the cost rate at a range of intervals
 */
public record GroupPlan(
    Outcome outcome,
    @Nullable Double interval,
    @Nullable Double costRate,
    double runToFailureCostRate,
    boolean groupPays,
    List<NewtonStep> newton,
    List<Point> curve) {

  /** What the search found. */
  public enum Outcome {
    /** The cost rate is least at the interval. */
    OPTIMUM,
    /** The interval is the mortality table's last period. */
    TABLE_END,
    /** The cost rate keeps falling as the interval grows. */
    NO_OPTIMUM,
    /** Group replacement costs nothing, so the cost rate keeps falling as the interval shrinks. */
    FREE_REPLACEMENT
  }

  /**
   * One iterate.
   *
   * @param f the paper's f(T), which is positive when the interval is too long
   * @param bisected whether bisection gave this iterate, because Newton's step left the bracket
   */
  public record NewtonStep(double interval, double f, double slope, boolean bisected) {}

  /** An interval, the whole group's expected failures within it, and its cost rate. */
  public record Point(double interval, double expectedFailures, double costRate) {}
}
