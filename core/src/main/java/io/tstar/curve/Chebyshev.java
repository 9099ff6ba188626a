package io.tstar.curve;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Chebyshev series of one length on [-1, 1], with their basis tabulated on a grid. */
final class Chebyshev {
  private final double[][] cosines;
  private final double[][] values;
  private final double[][] slopes;

  record Pair(double one, double oneSlope, double other, double otherSlope) {}

  Chebyshev(int terms, double[] grid) {
    cosines = new double[terms][terms];
    values = new double[terms][grid.length];
    slopes = new double[terms][grid.length];
    for (int j = 0; j < terms; j++) {
      for (int node = 0; node < terms; node++) {
        cosines[j][node] = Math.cos(Math.PI * j * (node + 0.5) / terms);
      }
      double[] polynomial = new double[terms];
      polynomial[j] = 1;
      for (int i = 0; i < grid.length; i++) {
        Pair point = at(polynomial, polynomial, grid[i]);
        values[j][i] = point.one;
        slopes[j][i] = point.oneSlope;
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
    return Vectors.combine(series, values);
  }

  double[] slopesOnGrid(double[] series) {
    return Vectors.combine(series, slopes);
  }

  /**
   * Two series of the same even length, and their slopes. Each step of the polynomials' recurrence
   * waits for the last, so the two share it, and even and odd terms go side by side.
   */
  static Pair at(double[] one, double[] other, double x) {
    double twice = 2 * (2 * x * x - 1);
    double twiceSlope = 8 * x;
    double even = 1;
    double odd = x;
    double evenBefore = twice / 2;
    double oddBefore = x;
    double evenSlope = 0;
    double oddSlope = 1;
    double evenSlopeBefore = twiceSlope / 2;
    double oddSlopeBefore = 1;
    double oneValue = 0;
    double oneSlope = 0;
    double otherValue = 0;
    double otherSlope = 0;
    for (int j = 0; j < one.length; j += 2) {
      oneValue += one[j] * even + one[j + 1] * odd;
      oneSlope += one[j] * evenSlope + one[j + 1] * oddSlope;
      otherValue += other[j] * even + other[j + 1] * odd;
      otherSlope += other[j] * evenSlope + other[j + 1] * oddSlope;
      double nextEven = twice * even - evenBefore;
      double nextOdd = twice * odd - oddBefore;
      double nextEvenSlope = twice * evenSlope + (twiceSlope * even - evenSlopeBefore);
      double nextOddSlope = twice * oddSlope + (twiceSlope * odd - oddSlopeBefore);
      evenBefore = even;
      oddBefore = odd;
      evenSlopeBefore = evenSlope;
      oddSlopeBefore = oddSlope;
      even = nextEven;
      odd = nextOdd;
      evenSlope = nextEvenSlope;
      oddSlope = nextOddSlope;
    }
    return new Pair(oneValue, oneSlope, otherValue, otherSlope);
  }
}
