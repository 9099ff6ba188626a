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

  /** The coefficient, or 0 if its term adds nothing; the sizes are sums of squares. */
  static double unlessNegligible(double coefficient, double columnSize, double dataSize) {
    return coefficient * coefficient * columnSize > NEGLIGIBLE * NEGLIGIBLE * dataSize
        ? coefficient
        : 0;
  }
}
