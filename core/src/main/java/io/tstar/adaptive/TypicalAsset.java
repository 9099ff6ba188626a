package io.tstar.adaptive;

import io.tstar.adaptive.Evidence.Band;
import io.tstar.rule.Rule;
import io.tstar.settings.Resale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The costs of an asset that is ordinary for its class, bought new. It is the successor against
 * which {@link Fit} judges each asset, in the class's usual job and without fuel, which is the same
 * per unit of work at every age.
 *
 * <p>Costs "per year" are per year of a new asset's work. Where use falls with age, that is more
 * than the cost per calendar year.
 */
public final class TypicalAsset {
  /**
   * What the class's sums do not hold, in today's money.
   *
   * @param ownPrice what its present assets would cost now; upkeep is learned as a share of that
   * @param price what a successor costs
   * @param fixedPerYear insurance and fees
   */
  public record Prices(double ownPrice, double price, double fixedPerYear) {}

  /** The cost per year of selling at some age. Lost value includes interest. */
  public record Cost(double lostValue, double upkeep, double fixed) {
    public double total() {
      return lostValue + upkeep + fixed;
    }
  }

  /**
   * The upkeep per calendar year that the records show between two ages.
   *
   * @param fromTotals whether it is known only from long totals, such as life-to-date costs
   */
  public record Observed(
      double fromYears,
      double toYears,
      double meanAgeYears,
      double assetYears,
      double upkeepPerYear,
      boolean fromTotals) {}

  private final AdaptiveRule rule;
  private final ClassCurve taught;
  private final Prices prices;
  private final double upkeepFactor;
  private final CostCurve whole;
  private final CostCurve ofValue;
  private final CostCurve ofValueAndUpkeep;

  private TypicalAsset(AdaptiveRule rule, Prices prices, double upkeepFactor) {
    this.rule = rule;
    this.prices = prices;
    this.upkeepFactor = upkeepFactor;
    taught = rule.taught;
    whole = curve(1, prices.fixedPerYear());
    ofValue = curve(0, 0);
    ofValueAndUpkeep = curve(1, 0);
  }

  /** Null unless the rule has learned from the class how its upkeep changes with age. */
  public static @Nullable TypicalAsset of(Rule rule, Prices prices) {
    return rule.costModel() instanceof AdaptiveRule adaptive && adaptive.taught.known
        ? new TypicalAsset(adaptive, prices, 1)
        : null;
  }

  /** The same asset if each of its workshop bills were this many times as large. */
  public TypicalAsset withUpkeepTimes(double factor) {
    return new TypicalAsset(rule, prices, factor);
  }

  /**
   * The age at which the cost per year is lowest, or null if it is still falling at the horizon.
   */
  public @Nullable Double bestAge() {
    double age = whole.lowest(horizon()).age();
    return age < horizon() ? age : null;
  }

  public double earliestAge() {
    return whole.earliest();
  }

  /** The age that no asset of the class is expected to pass. */
  public double horizon() {
    return Fit.horizon(rule.settings, oldestAge());
  }

  /** About the greatest age that the class's records reach. */
  public double oldestAge() {
    return taught.evidence.oldestAge();
  }

  public Cost costIfSoldAt(double age) {
    double value = ofValue.averageCost(age);
    double withUpkeep = ofValueAndUpkeep.averageCost(age);
    return new Cost(value, withUpkeep - value, whole.averageCost(age) - withUpkeep);
  }

  /** The upkeep in one calendar year around this age. */
  public double upkeepAt(double age) {
    double wear = taught.spread.base() + taught.loading * Ages.valueAt(taught.rates, age);
    return upkeepFactor * prices.ownPrice() * wear * workAt(age);
  }

  /** All upkeep from new up to this age. */
  public double upkeepUpTo(double age) {
    return ofValueAndUpkeep.runningCost(0, age);
  }

  /** The work of a year at this age, where a new asset's is 1. */
  public double workAt(double age) {
    return taught.adjustment.use(age);
  }

  /** The work done from new up to this age, in years of a new asset's. */
  public double workUpTo(double age) {
    return whole.service(0, age);
  }

  /** The records behind {@link #upkeepAt}, youngest first, and then the long totals. */
  public List<Observed> observed() {
    Evidence sums = taught.evidence;
    List<Observed> bands = new ArrayList<>();
    List<Observed> totals = new ArrayList<>();
    for (int band = 0; band < Ages.BANDS; band++) {
      double years = sums.get(band, Band.YEARS);
      if (years >= 0.01) {
        double age = sums.meanAge(band);
        double upkeep = restated(sums.get(band, Band.WEAR) / years, age);
        bands.add(new Observed(Ages.edge(band), Ages.edge(band + 1), age, years, upkeep, false));
      }
      double inTotals = sums.get(band, Band.TOTAL_YEARS);
      if (inTotals >= 0.01) {
        double from = sums.get(band, Band.TOTAL_START) / inTotals;
        double to = sums.get(band, Band.TOTAL_END) / inTotals;
        double upkeep = restated(sums.get(band, Band.TOTAL_WEAR) / inTotals, (from + to) / 2);
        totals.add(new Observed(from, to, (from + to) / 2, inTotals, upkeep, true));
      }
    }
    bands.addAll(totals);
    return bands;
  }

  /** A booked share of the price in today's money, with the capped part of large bills put back. */
  private double restated(double share, double age) {
    double regular = taught.spread.base() * workAt(age);
    double wear = share * taught.adjustment.money(age);
    return prices.ownPrice() * (wear + (taught.loading - 1) * Math.max(0, wear - regular));
  }

  private CostCurve curve(double shareOfUpkeep, double fixedPerYear) {
    double[] costRates = new double[Ages.KNOTS];
    double[] serviceRates = new double[Ages.KNOTS];
    Arrays.setAll(costRates, i -> fixedPerYear + shareOfUpkeep * upkeepAt(Ages.knot(i)));
    Arrays.setAll(serviceRates, i -> workAt(Ages.knot(i)));
    Resale resale = rule.market.resale(Double.NaN);
    CostCurve.Terms terms =
        new CostCurve.Terms(
            prices.price(),
            age -> prices.price() * resale.share(age),
            Math.log1p(rule.settings.interestRate()),
            rule.market.isGiven() ? rule.settings.periodYears() : Fit.EARLIEST_YEARS,
            resale instanceof Resale.Table,
            false);
    return new CostCurve(terms, costRates, serviceRates);
  }
}
