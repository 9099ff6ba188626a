package io.tstar.search;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/**
 * The lowest point of a function that may have several dips, ends included. Every dip that a grid
 * shows is refined by Brent's method, so only a dip narrower than the grid can be missed.
 */
public record Lowest(double at, double value) {
  private static final double TOLERANCE = 1e-10;
  private static final double PROBE = 1e-5;

  /** Evenly spaced points from {@code from} to {@code to}, both included. */
  public static double[] grid(double from, double to, int steps) {
    double[] grid = new double[steps + 1];
    Arrays.setAll(grid, i -> i == steps ? to : from + (to - from) * i / steps);
    return grid;
  }

  public static Lowest of(DoubleUnaryOperator function, double[] grid) {
    double[] values = new double[grid.length];
    Arrays.setAll(values, i -> function.applyAsDouble(grid[i]));
    return of(function, grid, values);
  }

  /** For a caller that can get the function's values on the grid more cheaply. */
  public static Lowest of(DoubleUnaryOperator function, double[] grid, double[] values) {
    Lowest best = new Lowest(grid[0], values[0]);
    int last = grid.length - 1;
    for (int i = 0; i <= last; i++) {
      int left = Math.max(i - 1, 0);
      int right = Math.min(i + 1, last);
      if ((i == 0 || values[i] < values[left]) && values[i] <= values[right]) {
        Lowest dip = refine(function, grid[left], new Lowest(grid[i], values[i]), grid[right]);
        best = dip.value < best.value ? dip : best;
      }
    }
    return best;
  }

  private static Lowest refine(DoubleUnaryOperator function, double from, Lowest start, double to) {
    if (start.at == from || start.at == to) {
      double inside = start.at + (start.at == from ? PROBE : -PROBE) * (to - from);
      if (function.applyAsDouble(inside) >= start.value) {
        return start;
      }
    }
    UnivariatePointValuePair found =
        new BrentOptimizer(TOLERANCE, TOLERANCE)
            .optimize(
                MaxEval.unlimited(),
                new UnivariateObjectiveFunction(function::applyAsDouble),
                GoalType.MINIMIZE,
                new SearchInterval(from, to, start.at));
    return found.getValue() < start.value ? new Lowest(found.getPoint(), found.getValue()) : start;
  }
}
