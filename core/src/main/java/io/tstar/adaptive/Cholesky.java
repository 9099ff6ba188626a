package io.tstar.adaptive;

/**
 * Solves small positive definite systems. Commons Math's decomposition copies and checks its input,
 * which at this size costs more than the arithmetic.
 */
final class Cholesky {
  private final double[][] lower;

  /** Factors the matrix in place, reading only its lower triangle. */
  Cholesky(double[][] matrix) {
    lower = matrix;
    for (int i = 0; i < matrix.length; i++) {
      double[] row = matrix[i];
      for (int j = 0; j <= i; j++) {
        double rest = row[j] - dot(row, matrix[j], j);
        // The floor keeps rounding from making a pivot negative.
        row[j] = j < i ? rest / matrix[j][j] : Math.sqrt(Math.max(rest, 1e-12 * row[j]));
      }
    }
  }

  double[] solve(double[] right) {
    double[] x = forward(right);
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= lower[i][i];
      for (int j = 0; j < i; j++) {
        x[j] -= lower[i][j] * x[i];
      }
    }
    return x;
  }

  /** The variance of a weighted sum of unknowns, when the matrix is their precision. */
  double variance(double[] weights) {
    double[] x = forward(weights);
    return dot(x, x);
  }

  double logRootDeterminant() {
    double product = 1;
    for (int i = 0; i < lower.length; i++) {
      product *= lower[i][i];
    }
    return Math.log(product);
  }

  private double[] forward(double[] right) {
    double[] x = new double[right.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = (right[i] - dot(lower[i], x, i)) / lower[i][i];
    }
    return x;
  }

  static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  private static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
