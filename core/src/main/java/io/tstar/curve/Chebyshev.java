package io.tstar.curve;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Chebyshev series of one length on [-1, 1], with their basis tabulated on a grid. */
final class Chebyshev {
  private final double[][] cosines;
  private final double[][] values;
  private final double[][] slopes;

  record Point(double value, double slope) {}

  Chebyshev(int terms, double[] grid) {
    cosines = new double[terms][terms];
    values = new double[terms][grid.length];
    slopes = new double[terms][grid.length];
    for (int j = 0; j < terms; j++) {
      for (int node = 0; node < terms; node++) {
        cosines[j][node] = Math.cos(Math.PI * j * (node + 0.5) / terms);
      }
      double[] polynomial = new double[j + 1];
      polynomial[j] = 1;
      for (int i = 0; i < grid.length; i++) {
        Point point = at(polynomial, grid[i]);
        values[j][i] = point.value;
        slopes[j][i] = point.slope;
      }
    }
  }

  /** The series that meets the function at the Chebyshev nodes. */
  double[] seriesOf(DoubleUnaryOperator function) {
    int terms = cosines.length;
    double[] atNodes = new double[terms];
    Arrays.setAll(atNodes, node -> function.applyAsDouble(cosines[1][node]));
    double[] series = new double[terms];
    Arrays.setAll(series, j -> Vectors.dot(atNodes, cosines[j]) * (j == 0 ? 1 : 2) / terms);
    return series;
  }

  double[] valuesOnGrid(double[] series) {
    return combine(series, values);
  }

  double[] slopesOnGrid(double[] series) {
    return combine(series, slopes);
  }

  /** Clenshaw's recurrence and its derivative. */
  static Point at(double[] series, double x) {
    double twice = 2 * x;
    double value = 0;
    double valueBefore = 0;
    double slope = 0;
    double slopeBefore = 0;
    for (int j = series.length - 1; j > 0; j--) {
      double nextValue = twice * value + (series[j] - valueBefore);
      double nextSlope = twice * slope + (2 * value - slopeBefore);
      valueBefore = value;
      slopeBefore = slope;
      value = nextValue;
      slope = nextSlope;
    }
    return new Point(series[0] + x * value - valueBefore, value + x * slope - slopeBefore);
  }

  private static double[] combine(double[] series, double[][] rows) {
    double[] sum = new double[rows[0].length];
    for (int j = 0; j < series.length; j++) {
      Vectors.addTo(sum, series[j], rows[j]);
    }
    return sum;
  }
}
