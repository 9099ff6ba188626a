package io.tstar.curve;

import static io.tstar.curve.Vectors.addTo;
import static io.tstar.curve.Vectors.dot;
import static io.tstar.curve.Vectors.unlessNegligible;

import io.tstar.search.Lowest;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The fit of c1 + c2 t + c3 t^e at t = 1, 2, ..., n, which runs at every period close.
 *
 * <p>By variable projection (Golub and Pereyra, 1973): with the best line taken out of the data and
 * out of t^e, the power term removes p(e)^2 / q(e) of the squared error, where p is their inner
 * product and q the squared length of what is left of t^e. Both are entire functions of e, so short
 * Chebyshev series give them to rounding error. That of p is a weighted sum of tabulated series,
 * and that of q depends only on n, so the search calls no power function. It solves 2 p' q = p q'
 * wherever a grid shows a change of sign, and keeps the best of those points and the two bounds.
 * The tables stay below 2 MB.
 */
final class LinearPower {
  static final double LEAST = -3;
  static final double MOST = -0.05;
  static final int MOST_PERIODS = 1_200;

  private static final int P_TERMS = 32;
  private static final int Q_TERMS = 44;
  private static final double[] GRID = Lowest.grid(-1, 1, 39);
  private static final double[] LOGS =
      IntStream.rangeClosed(1, MOST_PERIODS).mapToDouble(Math::log).toArray();
  private static final Chebyshev P_BASIS = new Chebyshev(P_TERMS, GRID);
  private static final Chebyshev Q_BASIS = new Chebyshev(Q_TERMS, GRID);
  private static final double[][] POWER_SERIES =
      Arrays.stream(LOGS)
          .mapToObj(log -> P_BASIS.seriesOf(x -> Math.exp(exponent(x) * log)))
          .toArray(double[][]::new);
  private static final AtomicReferenceArray<LinearPower> BY_LENGTH =
      new AtomicReferenceArray<>(MOST_PERIODS + 1);

  private final int periods;
  private final double[] centredAges;
  private final double ageSpread;
  private final double[] q;
  private final double[] qOnGrid;
  private final double[] qSlopeOnGrid;

  private LinearPower(int periods) {
    this.periods = periods;
    centredAges = Lowest.grid((1 - periods) / 2.0, (periods - 1) / 2.0, periods - 1);
    ageSpread = dot(centredAges, centredAges);
    q =
        Q_BASIS.seriesOf(
            x -> {
              double[] power = powers(exponent(x));
              removeLine(power);
              return dot(power, power);
            });
    qOnGrid = Q_BASIS.valuesOnGrid(q);
    qSlopeOnGrid = Q_BASIS.slopesOnGrid(q);
  }

  static Parameters fit(double[] averages) {
    LinearPower fitter = BY_LENGTH.get(averages.length);
    if (fitter == null) {
      fitter = new LinearPower(averages.length);
      BY_LENGTH.set(averages.length, fitter);
    }
    return fitter.solve(averages);
  }

  private Parameters solve(double[] averages) {
    double[] residual = averages.clone();
    Line data = removeLine(residual);
    double exponent = exponent(search(residual));
    double[] power = powers(exponent);
    Line ofPower = removeLine(power);
    double powerSize = dot(power, power);
    double dataSize = dot(averages, averages);
    double c3 = unlessNegligible(dot(residual, power) / powerSize, powerSize, dataSize);
    double c2 = unlessNegligible(data.slope - c3 * ofPower.slope, ageSpread, dataSize);
    double c1 = data.mean - c3 * ofPower.mean - c2 * (periods + 1) / 2;
    addTo(residual, -c3, power);
    return new Parameters(
        new double[] {c1, c2, c3},
        new double[] {0, 1, exponent},
        dot(residual, residual) / periods);
  }

  /** The best exponent, on the scale from -1 to 1. */
  private double search(double[] residual) {
    double[] p = Vectors.combine(residual, POWER_SERIES);
    double[] padded = Arrays.copyOf(p, Q_TERMS);
    double[] values = P_BASIS.valuesOnGrid(p);
    double[] slopes = P_BASIS.slopesOnGrid(p);
    int last = GRID.length - 1;
    double atLeast = values[0] * values[0] / qOnGrid[0];
    double atMost = values[last] * values[last] / qOnGrid[last];
    double best = atLeast >= atMost ? -1 : 1;
    double bestGain = Math.max(atLeast, atMost);
    double before = 0;
    for (int i = 0; i <= last; i++) {
      double turn = 2 * slopes[i] * qOnGrid[i] - values[i] * qSlopeOnGrid[i];
      if (i > 0 && (turn > 0) != (before > 0)) {
        double x = turningPoint(padded, GRID[i - 1], before, GRID[i], turn);
        Chebyshev.Pair pq = Chebyshev.at(padded, q, x);
        double gain = pq.one() * pq.one() / pq.other();
        if (gain > bestGain) {
          best = x;
          bestGain = gain;
        }
      }
      before = turn;
    }
    return best;
  }

  /** The ends' values come from the grid, which spares two of the solver's six or so sums. */
  private double turningPoint(double[] p, double from, double atFrom, double to, double atTo) {
    double start = from + (to - from) * atFrom / (atFrom - atTo);
    if (!(start > from && start < to)) {
      return start > from ? to : from;
    }
    UnivariateFunction turn =
        x -> {
          if (x == from || x == to) {
            return x == from ? atFrom : atTo;
          }
          Chebyshev.Pair pq = Chebyshev.at(p, q, x);
          return 2 * pq.oneSlope() * pq.other() - pq.one() * pq.otherSlope();
        };
    return new BrentSolver(1e-14, 1e-11, 0).solve(Integer.MAX_VALUE, turn, from, to, start);
  }

  private static double exponent(double x) {
    return (LEAST * (1 - x) + MOST * (1 + x)) / 2;
  }

  private double[] powers(double exponent) {
    double[] powers = new double[periods];
    for (int k = 0; k < periods; k++) {
      powers[k] = Math.exp(exponent * LOGS[k]);
    }
    return powers;
  }

  private record Line(double mean, double slope) {}

  private Line removeLine(double[] values) {
    double sum = 0;
    double moment = 0;
    for (int k = 0; k < periods; k++) {
      sum += values[k];
      moment += values[k] * centredAges[k];
    }
    Line line = new Line(sum / periods, moment / ageSpread);
    for (int k = 0; k < periods; k++) {
      values[k] -= line.mean + line.slope * centredAges[k];
    }
    return line;
  }
}
