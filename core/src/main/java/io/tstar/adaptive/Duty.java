package io.tstar.adaptive;

import io.tstar.market.MarketEvidence;
import io.tstar.market.Moments;
import io.tstar.market.Regression;
import io.tstar.market.Regression.Prior;
import io.tstar.rule.AssetHistory;

/**
 * How much of an asset's wear belongs to its job, and so passes to its successor.
 *
 * <p>A job shows in how far the asset is driven or, with no readings, in how much fuel it burns. It
 * shows in the price too: a class may mix cheap and dear models whose bills are much alike. The
 * class learns by a Poisson regression how wear grows with both, holding age constant. For
 * predictors that are about normal, its coefficients follow from how far their means shift when the
 * assets are weighted by their wear instead of by the wear expected of them, so sums are enough.
 */
final class Duty {
  /** What shows how hard an asset works. Each kind has sums of its own. */
  enum Sign {
    METER(0),
    FUEL(1),
    NONE(2);

    /** Where its sums lie among the stored ones. */
    private final int slot;

    Sign(int slot) {
      this.slot = slot;
    }
  }

  /** 1, the middle age of the records, the logarithms of use and price, and the purchase year. */
  private static final int VARIABLES = 5;

  private static final int BY_EXPECTED = 0;
  private static final int BY_WEAR = Moments.size(VARIABLES);
  private static final int BY_ASSET = BY_WEAR + VARIABLES;
  private static final int PER_SIGN = BY_ASSET + VARIABLES;
  static final int SIZE = Sign.values().length * PER_SIGN;
  private static final double SCALE = 1e6;

  private static final Prior BY_AGE = new Prior(0, 0.3);
  private static final Prior BY_USE = new Prior(0.7, 0.3);
  private static final Prior BY_PRICE = new Prior(-0.2, 0.4);

  /** The relative variance of an asset's wear that its job leaves, and the size of a bill. */
  private static final double LEVEL_NOISE = 0.4;

  private static final double BILL_NOISE = 0.06;

  /**
   * No asset is taken to lie further than this from its class, in the logarithm of use or price.
   */
  private static final double FARTHEST_USE = 1.6;

  private static final double FARTHEST_PRICE = 0.7;

  /** A price this far from its class's is in another currency, and says nothing of the model. */
  private static final double OTHER_CURRENCY = 2.5;

  private final double[] use;
  private final double[] price;
  private final double meanUse;
  private final double meanPrice;
  private final double byUse;
  private final double byPrice;
  private final double variance;
  private final boolean known;

  /** Reads one sign's sums. */
  Duty(long[] sums, int start, Sign sign, Adjustment adjustment, double decline) {
    int at = start + sign.slot * PER_SIGN;
    Moments expected = new Moments(sums, at + BY_EXPECTED, VARIABLES);
    // Use is brought back to what it was when the asset was new, and money to one year's.
    double force = adjustment.forceOfInflation();
    double byMiddle = sign == Sign.FUEL ? decline - force : decline;
    use = sign == Sign.NONE ? new double[VARIABLES] : new double[] {0, byMiddle, 1, 0, 0};
    price = new double[] {0, 0, 0, 1, -force};
    double[][] predictors = {{0, 1, 0, 0, 0}, use, price};
    double[] byWear = read(sums, at + BY_WEAR);
    double[] byAsset = read(sums, at + BY_ASSET);
    known = byAsset[0] > 0.5 && byWear[0] > 0;
    double[][] covariance = new double[predictors.length][predictors.length];
    double[] shift = new double[predictors.length];
    for (int i = 0; known && i < predictors.length; i++) {
      shift[i] = Cholesky.dot(predictors[i], byWear) / byWear[0] - expected.mean(predictors[i]);
      for (int j = 0; j < predictors.length; j++) {
        covariance[i][j] = expected.covariance(predictors[i], predictors[j]);
      }
    }
    double noise = known ? LEVEL_NOISE / byAsset[0] + BILL_NOISE / byWear[0] : 1;
    Regression fit =
        known ? new Regression(covariance, shift, noise, BY_AGE, BY_USE, BY_PRICE) : null;
    byUse = fit == null ? 0 : Math.max(0, Math.min(1.2, fit.coefficient(1)));
    byPrice = fit == null ? 0 : Math.max(-1, Math.min(0.3, fit.coefficient(2)));
    meanUse = known ? Cholesky.dot(use, byAsset) / byAsset[0] : 0;
    meanPrice = known ? Cholesky.dot(price, byAsset) / byAsset[0] : 0;
    variance =
        byUse * byUse * Math.min(covariance[1][1], FARTHEST_USE * FARTHEST_USE)
            + byPrice * byPrice * Math.min(covariance[2][2], FARTHEST_PRICE * FARTHEST_PRICE);
  }

  /**
   * What a job does to wear.
   *
   * @param level an ordinary asset's wear in it, as a multiple of the class's mean
   * @param use the use in it, as a multiple of the class's usual
   * @param variance the relative variance of wear over the class that jobs explain
   */
  record Job(Sign sign, double level, double use, double variance) {}

  /** The job of the asset with this record, whose amounts are as booked. */
  Job jobOf(WearRecord record) {
    Sign sign = signOf(record);
    double[] values = values(record, sign);
    double heavier = within(Cholesky.dot(use, values) - meanUse, FARTHEST_USE);
    double dearer = Cholesky.dot(price, values) - meanPrice;
    dearer = Math.abs(dearer) > OTHER_CURRENCY ? 0 : within(dearer, FARTHEST_PRICE);
    return known
        ? new Job(
            sign,
            Math.exp(byUse * heavier + byPrice * dearer - variance / 2),
            Math.exp(heavier),
            Math.expm1(variance))
        : new Job(sign, 1, 1, 0);
  }

  static Sign signOf(WearRecord record) {
    if (!Double.isNaN(record.history.intensity())) {
      return Sign.METER;
    }
    return record.fuelRate > 0 ? Sign.FUEL : Sign.NONE;
  }

  /** Adds an asset to the {@link #SIZE} sums from {@code start} on. */
  static void add(WearRecord record, double weight, long[] sums, int start) {
    Sign sign = signOf(record);
    int at = start + sign.slot * PER_SIGN;
    double[] values = values(record, sign);
    // Any curve near the class's will do as the expectation, since age is among the predictors.
    double from = record.ageAt(record.first) + 0.5;
    double to = record.ageAt(record.wear.length) + 0.5;
    double expected = (to * to - from * from) / 100;
    double wear = new Totals.Stretch(record.first, record.wear.length).sum(record.wear);
    new Moments(sums, at + BY_EXPECTED, VARIABLES).add(weight * expected, values);
    for (int i = 0; i < VARIABLES; i++) {
      sums[at + BY_WEAR + i] += Math.round(SCALE * weight * wear * values[i]);
      sums[at + BY_ASSET + i] += Math.round(SCALE * weight * values[i]);
    }
  }

  private static double[] values(WearRecord record, Sign sign) {
    AssetHistory history = record.history;
    double use =
        switch (sign) {
          case METER -> MarketEvidence.logUse(history.intensity());
          case FUEL -> Math.log(Math.max(1e-3, Math.min(10, record.fuelRate / record.newPrice)));
          case NONE -> 0;
        };
    int first = sign == Sign.METER ? 0 : record.first;
    return new double[] {
      1,
      (first + history.periods()) * history.periodYears() / 2,
      use,
      Math.log(record.newPrice),
      history.dealings().purchaseYear() - 2000
    };
  }

  private static double[] read(long[] sums, int from) {
    double[] values = new double[VARIABLES];
    for (int i = 0; i < VARIABLES && from + i < sums.length; i++) {
      values[i] = (double) sums[from + i] / SCALE;
    }
    return values;
  }

  private static double within(double value, double farthest) {
    return Math.max(-farthest, Math.min(farthest, value));
  }
}
