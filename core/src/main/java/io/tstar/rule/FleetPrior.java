package io.tstar.rule;

/**
 * What all classes together teach each one. Every class gives {@link #evidence}, the fleet's is
 * their sum, and {@link #of} reads it. The figures are rounded coarsely, because each change
 * reassesses every asset in the fleet.
 *
 * @param inflationRate the yearly rise in the prices that the fleet pays
 * @param extraLossPerYear how much faster than the built-in curves the fleet's assets lose value
 */
public record FleetPrior(double inflationRate, double extraLossPerYear) {
  public static final FleetPrior NONE = new FleetPrior(0, 0);

  /** Fewer purchases than this, beyond the first of each class, cannot tell a trend. */
  private static final int LEAST_PURCHASES = 5;

  private static final double INFLATION_DOUBT = 0.06;
  private static final double HIGHEST_INFLATION = 0.1;
  private static final double INFLATION_STEPS = 400;
  private static final double LOSS_DOUBT = 0.03;
  private static final double LARGEST_EXTRA_LOSS = 0.06;
  private static final double LOSS_STEPS = 200;
  private static final double SCALE = 1e4;

  /** An estimate, and the reciprocal of its variance. */
  public record Measured(double value, double precision) {
    public static final Measured NOTHING = new Measured(0, 0);
  }

  /**
   * What one class teaches the fleet.
   *
   * @param priceRise the yearly rise in the logarithm of its purchase prices
   * @param extraLoss the yearly loss of value that its sales show beyond its type's
   * @param asBooked whether those sales are in the money of their day, which hides some of the loss
   */
  public static long[] evidence(
      long purchases, Measured priceRise, Measured extraLoss, boolean asBooked) {
    return new long[] {
      Math.max(0, purchases - 1),
      Math.round(SCALE * priceRise.precision()),
      Math.round(SCALE * priceRise.precision() * priceRise.value()),
      Math.round(SCALE * extraLoss.precision()),
      Math.round(SCALE * extraLoss.precision() * extraLoss.value()),
      asBooked ? Math.round(SCALE * extraLoss.precision()) : 0
    };
  }

  /** Reads the sum of the classes' evidence, whose trailing zeros may be left out. */
  public static FleetPrior of(long[] sum) {
    double rise = shrunk(read(sum, 2), read(sum, 1), INFLATION_DOUBT);
    boolean enough = sum.length > 0 && sum[0] >= LEAST_PURCHASES;
    double inflation = enough ? Math.max(0, Math.min(HIGHEST_INFLATION, Math.expm1(rise))) : 0;
    inflation = Math.rint(inflation * INFLATION_STEPS) / INFLATION_STEPS;
    double hidden = Math.log1p(inflation) * read(sum, 5);
    double loss = shrunk(read(sum, 4) + hidden, read(sum, 3), LOSS_DOUBT);
    loss = Math.max(-LARGEST_EXTRA_LOSS, Math.min(LARGEST_EXTRA_LOSS, loss));
    // Adding zero turns -0.0, which a record's equals tells apart, into 0.0.
    return new FleetPrior(inflation + 0.0, Math.rint(loss * LOSS_STEPS) / LOSS_STEPS + 0.0);
  }

  /** The precision-weighted mean, drawn towards zero by a prior with this standard deviation. */
  private static double shrunk(double weightedSum, double precision, double doubt) {
    return weightedSum / (Math.max(0, precision) + 1 / (doubt * doubt));
  }

  private static double read(long[] sum, int position) {
    return position < sum.length ? (double) sum[position] / SCALE : 0;
  }
}
