package io.tstar.curve;

/** The steps of Gram-Schmidt on plain arrays. */
final class Vectors {
  /** A term this small beside the data is rounding error, whose sign must not decide anything. */
  private static final double NEGLIGIBLE = 1e-9;

  private Vectors() {}

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static void addTo(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** The weighted sum of the first rows. Four go in at a time, as short loops are slow to start. */
  static double[] combine(double[] weights, double[][] rows) {
    double[] sum = new double[rows[0].length];
    int j = 0;
    for (; j + 4 <= weights.length; j += 4) {
      double[] first = rows[j];
      double[] second = rows[j + 1];
      double[] third = rows[j + 2];
      double[] fourth = rows[j + 3];
      double a = weights[j];
      double b = weights[j + 1];
      double c = weights[j + 2];
      double d = weights[j + 3];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += (a * first[i] + b * second[i]) + (c * third[i] + d * fourth[i]);
      }
    }
    for (; j < weights.length; j++) {
      addTo(sum, weights[j], rows[j]);
    }
    return sum;
  }

  /** The coefficient, or 0 if its term adds nothing; the sizes are sums of squares. */
  static double unlessNegligible(double coefficient, double columnSize, double dataSize) {
    return coefficient * coefficient * columnSize > NEGLIGIBLE * NEGLIGIBLE * dataSize
        ? coefficient
        : 0;
  }
}
