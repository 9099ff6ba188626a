package io.tstar.group;

import io.tstar.group.GroupPlan.Outcome;
import io.tstar.group.GroupPlan.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The best interval when replacements fail too, so that an item's expected failures are the renewal
 * function M(t) = F(t) + the integral of F(t - x) dM(x).
 *
 * <p>For a table the equation is a finite sum. For Weibull lives the integral is taken by the
 * midpoint rule, whose error falls with the square of the step. The cost rate can dip once per
 * generation, so the whole range is scanned; the grid then shrinks round the lowest point, and a
 * parabola through its neighbours places the minimum.
 */
final class RenewalSearch {
  private static final int STEPS = 1_000;
  private static final int STEPS_PER_CURVE_POINT = 25;
  private static final int MOST_ZOOMS = 50;

  /** By this many lives the renewal function has no dip left that could be the lowest. */
  private static final int LIVES = 4;

  private RenewalSearch() {}

  static GroupPlan solve(GroupModel model, FailureModel.Table table) {
    double[] chances = table.probabilities().stream().mapToDouble(Double::doubleValue).toArray();
    double[] failing = new double[LIVES * chances.length + 1];
    failing[0] = 1;
    List<Point> points = new ArrayList<>();
    double failed = 0;
    for (int period = 1; period < failing.length; period++) {
      for (int age = 1; age <= Math.min(period, chances.length); age++) {
        failing[period] += failing[period - age] * chances[age - 1];
      }
      failed += failing[period];
      points.add(model.point(period, failed));
    }
    int best = lowest(points);
    if (!model.pays(points.get(best)) || best == points.size() - 1) {
      // The rate only sinks towards that of running to failure; a dip in the table is still shown.
      best = lowest(points.subList(0, chances.length + 1));
      if (best == chances.length && !model.pays(points.get(best))) {
        return model.withoutInterval(Outcome.NO_OPTIMUM, List.copyOf(points.subList(0, best)));
      }
    }
    return model.plan(
        best == chances.length - 1 ? Outcome.TABLE_END : Outcome.OPTIMUM,
        points.get(best),
        List.of(),
        List.copyOf(points.subList(0, Math.max(best + 1, chances.length))));
  }

  static GroupPlan solve(GroupModel model, FailureModel.Weibull life) {
    List<Point> grid = grid(model, life, LIVES * life.scale());
    List<Point> curve =
        IntStream.rangeClosed(1, STEPS / STEPS_PER_CURVE_POINT)
            .map(i -> i * STEPS_PER_CURVE_POINT - 1)
            .mapToObj(grid::get)
            .toList();
    int best = lowest(grid);
    if (life.shape() <= 1 || model.individualCost() == 0 || best == STEPS - 1) {
      return model.withoutInterval(Outcome.NO_OPTIMUM, curve);
    }
    if (model.groupCost() == 0) {
      return model.withoutInterval(Outcome.FREE_REPLACEMENT, curve);
    }
    for (int zoom = 0; zoom < MOST_ZOOMS && best < STEPS / 2; zoom++) {
      grid = grid(model, life, grid.get(best + 2).interval());
      best = lowest(grid);
    }
    return model.plan(Outcome.OPTIMUM, vertex(model, grid, best), List.of(), curve);
  }

  private static List<Point> grid(GroupModel model, FailureModel.Weibull life, double end) {
    double step = end / STEPS;
    double[] failedByMidpoint = new double[STEPS];
    Arrays.setAll(failedByMidpoint, i -> life.failedBy((i + 0.5) * step));
    double[] failing = new double[STEPS];
    List<Point> points = new ArrayList<>();
    double failed = 0;
    for (int i = 0; i < STEPS; i++) {
      double sum = life.failedBy((i + 1) * step) - failed;
      for (int j = 0; j < i; j++) {
        sum += failing[j] * failedByMidpoint[i - j];
      }
      failing[i] = sum / (1 - failedByMidpoint[0]);
      failed += failing[i];
      points.add(model.point((i + 1) * step, failed));
    }
    return points;
  }

  private static Point vertex(GroupModel model, List<Point> grid, int best) {
    Point middle = grid.get(best);
    if (best == 0 || best == grid.size() - 1) {
      return middle;
    }
    double before = grid.get(best - 1).costRate();
    double after = grid.get(best + 1).costRate();
    double bend = before - 2 * middle.costRate() + after;
    double shift = bend > 0 ? (before - after) / (2 * bend) : 0;
    double interval = middle.interval() + shift * grid.get(0).interval();
    double costRate = middle.costRate() - (before - after) * shift / 4;
    double failures = (costRate * interval - model.groupCost()) / model.individualCost();
    return new Point(interval, failures, costRate);
  }

  /** The first of the lowest points. */
  private static int lowest(List<Point> points) {
    int best = 0;
    for (int i = 1; i < points.size(); i++) {
      if (points.get(i).costRate() < points.get(best).costRate() * (1 - 1e-14)) {
        best = i;
      }
    }
    return best;
  }
}
