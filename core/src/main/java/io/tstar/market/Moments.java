package io.tstar.market;

/**
 * The weighted sums of products of a few variables, held as whole numbers in a stretch of an
 * evidence array. They add and subtract exactly, and any regression among the variables, or among
 * linear combinations of them, can be read from them afterwards. The first variable is always 1.
 */
public final class Moments {
  private static final double SCALE = 1e6;

  private final long[] sums;
  private final int start;
  private final int variables;

  /** A view of {@code sums} from {@code start} on. Positions past the array's end read as zero. */
  public Moments(long[] sums, int start, int variables) {
    this.sums = sums;
    this.start = start;
    this.variables = variables;
  }

  /** How many positions the sums of so many variables take. */
  public static int size(int variables) {
    return variables * (variables + 1) / 2;
  }

  public void add(double weight, double... values) {
    int position = start;
    for (int i = 0; i < variables; i++) {
      for (int j = 0; j <= i; j++) {
        sums[position++] += Math.round(SCALE * weight * values[i] * values[j]);
      }
    }
  }

  public double weight() {
    return Math.max(0, read(start));
  }

  /** The weighted sum of the product of two linear combinations of the variables. */
  public double product(double[] left, double[] right) {
    double total = 0;
    int position = start;
    for (int i = 0; i < variables; i++) {
      for (int j = 0; j <= i; j++) {
        double both = left[i] * right[j] + (i == j ? 0 : left[j] * right[i]);
        total += both * read(position++);
      }
    }
    return total;
  }

  /** The weighted mean of a linear combination, or 0 if nothing was added. */
  public double mean(double[] combination) {
    double total = 0;
    for (int i = 0; i < variables; i++) {
      total += combination[i] * read(start + size(i));
    }
    return weight() > 0 ? total / weight() : 0;
  }

  public double covariance(double[] left, double[] right) {
    return weight() > 0 ? product(left, right) / weight() - mean(left) * mean(right) : 0;
  }

  private double read(int position) {
    return position < sums.length ? (double) sums[position] / SCALE : 0;
  }
}
