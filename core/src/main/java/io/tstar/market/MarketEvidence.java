package io.tstar.market;

import io.tstar.rule.AssetHistory;
import io.tstar.rule.Dealings;
import io.tstar.rule.FleetPrior;
import io.tstar.rule.FleetPrior.Measured;
import io.tstar.settings.AssetType;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Resale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The sums by which assets teach their class what it is bought and sold for.
 *
 * <p>An asset's sums may not depend on anything that was learned, or the order of arrival would
 * leave a trace. So sales are recorded in the money of their day, against the built-in curve of the
 * class's type. Inflation adds a straight line in age to the logarithm of a sale's share, and
 * {@link LearnedMarket} takes that line out of the sums once the rate is known.
 *
 * <p>For the same reason a wreck cannot be told from the fitted curve. Each sale is weighted by how
 * far it lies from the built-in one, with a tolerance that widens with age.
 */
public final class MarketEvidence {
  /** Over purchases: 1, the year, and the logarithm of the price. */
  private static final int PRICE_VARIABLES = 3;

  /**
   * Over sales and valuations: 1, the age, the early part of the loss, the reach of use, that reach
   * times the logarithm of use, and the logarithm of the share over the type's.
   */
  private static final int SALE_VARIABLES = 6;

  private static final int SALES_COUNTED = 0;
  private static final int VALUED_ASSETS = 1;
  private static final int PRICES = 2;
  private static final int USES = PRICES + Moments.size(PRICE_VARIABLES);
  private static final int LIVES = USES + Moments.size(2);
  private static final int SALES = LIVES + Moments.size(2);
  public static final int SIZE = SALES + Moments.size(SALE_VARIABLES);

  private static final double[] SECOND = {0, 1, 0};
  private static final double[] LOG_PRICE = {0, 0, 1};
  private static final double[] SALE_AGE = {0, 1, 0, 0, 0, 0};
  private static final double[] LOG_SHARE = {0, 0, 0, 0, 0, 1};

  /** Prices are dated from this year, to keep their sums small. */
  private static final double BASE_YEAR = 2000;

  /** A scrap sale, or a charge for disposal, counts as this share of the price. */
  private static final double LEAST_SHARE = 0.01;

  /** A sale counts half when its logarithm is this far from the type's curve at age 0. */
  private static final double TOLERANCE = 0.45;

  private static final double TOLERANCE_PER_YEAR = 0.14;

  /** All of an asset's valuations together count as this much of a sale. */
  private static final double VALUATION_WEIGHT = 0.7;

  /** Prices within a class are first taken to scatter this much, with the weight of two. */
  private static final double PRIOR_PRICE_SCATTER = 0.12;

  /** How far one class's prices, by a changing mix of models, may drift from the fleet's. */
  private static final double CLASS_DRIFT = 0.015;

  /** How far one class's yearly loss of value may differ from the fleet's. */
  private static final double CLASS_LOSS_DOUBT = 0.045;

  private static final double LEAST_SALES_FOR_HABIT = 2.5;

  private final long[] sums;
  private final int start;

  /** A view of the {@link #SIZE} positions of {@code sums} from {@code start} on. */
  public MarketEvidence(long[] sums, int start) {
    this.sums = sums;
    this.start = start;
  }

  /**
   * Records one asset with a price.
   *
   * @param weight below 1 if its price may be mistyped
   * @param boughtNew false if its price says nothing of what a new one cost
   */
  public void add(AssetHistory history, AssetType type, double weight, boolean boughtNew) {
    Dealings dealings = history.dealings();
    if (boughtNew && weight == 1) {
      prices().add(1, 1, dealings.purchaseYear() - BASE_YEAR, Math.log(history.price()));
    }
    if (!Double.isNaN(history.intensity())) {
      uses().add(1, 1, logUse(history.intensity()));
    }
    double each = weight * VALUATION_WEIGHT / Math.max(1, dealings.valuations().size());
    for (Map.Entry<Double, Double> valuation : dealings.valuations().entrySet()) {
      addValue(history, type, valuation.getKey(), valuation.getValue(), each);
    }
    sums[start + VALUED_ASSETS] += dealings.valuations().isEmpty() ? 0 : 1;
    Dealings.Sale sale = dealings.sale();
    if (sale != null) {
      double ordinary = 1;
      if (sale.amount() != null) {
        ordinary = addValue(history, type, sale.ageYears(), sale.amount(), weight);
        sums[start + SALES_COUNTED]++;
      }
      lives().add(ordinary, 1, sale.ageYears());
    }
  }

  /** Returns how ordinary the amount is: near 0 for a wreck or a slip of the pen, else near 1. */
  private double addValue(
      AssetHistory history, AssetType type, double age, double amount, double weight) {
    double share = amount / history.price();
    double expected = type.resale().share(age);
    double apart = Math.log(Math.max(share, Math.min(LEAST_SHARE, expected)) / expected);
    double ordinary = 1 / (1 + Math.pow(apart / (TOLERANCE + TOLERANCE_PER_YEAR * age), 4));
    boolean metered = !Double.isNaN(history.intensity());
    double reach = metered ? reachOfUse(age) : 0;
    double use = metered ? logUse(history.intensity()) : 0;
    sales()
        .add(weight * ordinary, 1, age, Resale.Learned.earlyPart(age), reach, reach * use, apart);
    return ordinary;
  }

  /** Use matters little to a nearly new asset's value, and fully to an old one's. */
  private static double reachOfUse(double age) {
    return Resale.Learned.earlyPart(age);
  }

  /** The logarithm of an intensity, kept within what a working meter can show. */
  public static double logUse(double intensity) {
    return Math.log(Math.max(0.03, Math.min(10, intensity)));
  }

  /** What the class teaches the fleet. What the user has set teaches nothing. */
  public long[] forFleet(ClassSettings settings) {
    boolean asBooked = settings.isDefault("inflationRate");
    return FleetPrior.evidence(
        asBooked ? purchases() : 0,
        asBooked ? priceRise() : Measured.NOTHING,
        settings.isDefault("resale") ? extraLoss() : Measured.NOTHING,
        asBooked);
  }

  private Measured priceRise() {
    Moments prices = prices();
    double count = prices.weight();
    double spread = count * prices.covariance(SECOND, SECOND);
    if (spread < 0.1) {
      return Measured.NOTHING;
    }
    double rise = count * prices.covariance(SECOND, LOG_PRICE) / spread;
    double unexplained = count * prices.covariance(LOG_PRICE, LOG_PRICE) - rise * rise * spread;
    double scatter =
        (Math.max(0, unexplained) + 2 * PRIOR_PRICE_SCATTER * PRIOR_PRICE_SCATTER) / count;
    return new Measured(rise, 1 / (scatter / spread + CLASS_DRIFT * CLASS_DRIFT));
  }

  private Measured extraLoss() {
    double reach = sales().product(SALE_AGE, SALE_AGE);
    if (reach < 0.1) {
      return Measured.NOTHING;
    }
    double scatter = LearnedMarket.PRIOR_SCATTER * LearnedMarket.PRIOR_SCATTER;
    return new Measured(
        -sales().product(SALE_AGE, LOG_SHARE) / reach,
        1 / (scatter / reach + CLASS_LOSS_DOUBT * CLASS_LOSS_DOUBT));
  }

  /**
   * The usual age at sale. Each sale is weighted by its age, so that assets lost young, which say
   * nothing of the habit, count for little even when no amount marks them as wrecks.
   */
  @Nullable Double habitYears() {
    double mean = lives().mean(SECOND);
    return lives().weight() < LEAST_SALES_FOR_HABIT || mean < 0.5
        ? null
        : mean + lives().covariance(SECOND, SECOND) / mean;
  }

  long purchases() {
    return Math.round(prices().weight());
  }

  long salesCounted() {
    return count(SALES_COUNTED);
  }

  long valuedAssets() {
    return count(VALUED_ASSETS);
  }

  /** The mean logarithm of the class's intensity, or NaN if none of its assets has readings. */
  double meanLogUse() {
    return uses().weight() > 0 ? uses().mean(SECOND) : Double.NaN;
  }

  Moments sales() {
    return new Moments(sums, start + SALES, SALE_VARIABLES);
  }

  private long count(int place) {
    return start + place < sums.length ? Math.max(0, sums[start + place]) : 0;
  }

  private Moments prices() {
    return new Moments(sums, start + PRICES, PRICE_VARIABLES);
  }

  private Moments uses() {
    return new Moments(sums, start + USES, 2);
  }

  private Moments lives() {
    return new Moments(sums, start + LIVES, 2);
  }
}
