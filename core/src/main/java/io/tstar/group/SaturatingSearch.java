package io.tstar.group;

import io.tstar.group.GroupPlan.NewtonStep;
import io.tstar.group.GroupPlan.Outcome;
import io.tstar.group.GroupPlan.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * The optimum of Adeniji and Hakimi, "Mathematical group replacement model with an unbounded
 * planning horizon": the root of f(T) = N Ci (1 - e^(-aT) (1 + aT)) / a - Cg.
 *
 * <p>f rises from -Cg towards N Ci / a - Cg, so there is one root or none. Its slope vanishes at
 * both ends, where plain Newton diverges; a step that leaves the bracket is replaced by bisection.
 * The iteration is written out because its history is part of the answer.
 */
final class SaturatingSearch {
  private static final int MOST_STEPS = 2_000;
  private static final int CURVE_POINTS = 20;
  private static final double PRECISION = 1e-12;

  /** At this multiple of the mean life, f has reached its limit in double precision. */
  private static final double FLAT = 50;

  private final GroupModel model;
  private final double rate;
  private final double allItemsCost;

  SaturatingSearch(GroupModel model, double rate) {
    this.model = model;
    this.rate = rate;
    allItemsCost = model.items() * model.individualCost();
  }

  GroupPlan solve(double start) {
    if (model.groupCost() >= allItemsCost / rate) {
      return model.withoutInterval(Outcome.NO_OPTIMUM, curve(4 / rate));
    }
    if (model.groupCost() == 0) {
      return model.withoutInterval(Outcome.FREE_REPLACEMENT, curve(4 / rate));
    }
    List<NewtonStep> steps = new ArrayList<>();
    double low = 0;
    double high = FLAT / rate;
    double interval = start;
    boolean bisected = false;
    while (steps.size() < MOST_STEPS) {
      double x = rate * interval;
      double f = allItemsCost * rise(x) / rate - model.groupCost();
      double slope = allItemsCost * x * Math.exp(-x);
      steps.add(new NewtonStep(interval, f, slope, bisected));
      if (f > 0) {
        high = Math.min(high, interval);
      } else {
        low = interval;
      }
      double next = interval - f / slope;
      if (Math.min(Math.abs(next - interval), high - low) <= PRECISION * Math.min(interval, high)) {
        break;
      }
      bisected = !(next > low && next < high);
      interval = bisected ? (low + high) / 2 : next;
    }
    return model.plan(Outcome.OPTIMUM, point(interval), steps, curve(2 * interval));
  }

  /** 1 - e^-x (1 + x), without the cancellation near 0. */
  private static double rise(double x) {
    return x > FLAT ? 1 : Gamma.regularizedGammaP(2, x);
  }

  private Point point(double interval) {
    double x = rate * interval;
    return model.point(interval, (-x * Math.expm1(-x) - rise(x)) / rate);
  }

  private List<Point> curve(double end) {
    return IntStream.rangeClosed(1, CURVE_POINTS)
        .mapToObj(i -> point(end * i / CURVE_POINTS))
        .toList();
  }
}
