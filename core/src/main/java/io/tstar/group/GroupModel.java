package io.tstar.group;

import io.tstar.group.GroupPlan.NewtonStep;
import io.tstar.group.GroupPlan.Outcome;
import io.tstar.group.GroupPlan.Point;
import io.tstar.input.BadInputException;
import io.tstar.input.Words;
import java.util.List;

/**
 * Like items, each replaced when it fails and all replaced together at a fixed interval T. The cost
 * rate is (groupCost + individualCost x expected failures by T) / T.
 *
 * <p>An unusable input is a {@link BadInputException} that names the field.
 *
 * @param individualCost the cost of replacing one failed item
 * @param groupCost the cost of replacing all the items at once
 */
public record GroupModel(
    int items, double individualCost, double groupCost, FailureModel failures) {
  /** The paper's first guess. */
  public static final double NEWTON_START = 10;

  public GroupModel {
    checkRange("items", items, 1, Integer.MAX_VALUE);
    checkRange("individualCost", individualCost, 0, 1e15);
    checkRange("groupCost", groupCost, 0, 1e15);
  }

  public GroupPlan solve() {
    return solve(NEWTON_START);
  }

  /** Solves, beginning Newton's method, which only the saturating model uses, at this interval. */
  public GroupPlan solve(double newtonStart) {
    checkRange("newtonStart", newtonStart, 1e-15, 1e15);
    if (failures instanceof FailureModel.Saturating saturating) {
      return new SaturatingSearch(this, saturating.rate()).solve(newtonStart);
    }
    return failures instanceof FailureModel.Weibull weibull
        ? RenewalSearch.solve(this, weibull)
        : RenewalSearch.solve(this, (FailureModel.Table) failures);
  }

  public double runToFailureCostRate() {
    return items * individualCost / failures.meanLife();
  }

  Point point(double interval, double failuresPerItem) {
    double expected = items * failuresPerItem;
    return new Point(interval, expected, (groupCost + individualCost * expected) / interval);
  }

  /** A saving within rounding error is none. */
  boolean pays(Point point) {
    return point.costRate() < runToFailureCostRate() * (1 - 1e-12);
  }

  GroupPlan plan(Outcome outcome, Point best, List<NewtonStep> newton, List<Point> curve) {
    return new GroupPlan(
        outcome,
        best.interval(),
        best.costRate(),
        runToFailureCostRate(),
        pays(best),
        List.copyOf(newton),
        curve);
  }

  GroupPlan withoutInterval(Outcome outcome, List<Point> curve) {
    return new GroupPlan(outcome, null, null, runToFailureCostRate(), false, List.of(), curve);
  }

  static void checkRange(String field, double value, double least, double most) {
    if (value < 0) {
      throw new BadInputException(field + " must not be negative.");
    }
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          field + " must be from " + shown(least) + " to " + shown(most) + ".");
    }
  }

  private static String shown(double limit) {
    return limit == (int) limit
        ? Words.decimal(limit, 0)
        : Double.toString(limit).replace(".0E", "e");
  }
}
