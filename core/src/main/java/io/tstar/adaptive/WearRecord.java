package io.tstar.adaptive;

import io.tstar.rule.AssetHistory;
import io.tstar.rule.Market;
import io.tstar.settings.Categories;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * An asset's costs, made fit to learn from. Steady categories are reduced to a rate, since a
 * constant cost does not move the optimal age but its noise would. The rest is wear, held by period
 * in shares of the price when new, so that cheap and dear assets in any currency can share a class.
 * It depends on the history alone.
 */
final class WearRecord {
  /** A period counts up to this multiple of its neighbours' mean, plus some ordinary bills. */
  private static final double CAP_NEIGHBOURS = 1.7;

  private static final double CAP_BILLS = 2;

  /** The ordinary bill, in prices, assumed until the asset has shown its own. */
  private static final double ASSUMED_BILL = 0.02;

  /** No period adds more than this to its class's allowance for large bills, in prices. */
  static final double LARGEST_EXCESS = 0.5;

  private static final double VALUE_KEPT_PER_YEAR = 0.87;

  final AssetHistory history;
  final Use use;
  final UseTrend trend;

  /** The stretches for which wear is known only in total. */
  final List<Totals.Stretch> totals;

  /** The stated age when bought, or the age that the starting meter suggests. */
  final double ageWhenBought;

  /** What the asset would have cost new: the unit of {@link #wear}. */
  final double newPrice;

  /** The first period of {@link #wear} that counts. */
  final int first;

  /** The first period after all totals. Only from here on do single bills show. */
  final int firstItemised;

  /** Wear by period, with credits netted and large bills capped. */
  final double[] wear;

  /** What the caps removed. */
  final double excess;

  /** The yearly rate that wear never falls below for long, as when it includes fuel. */
  final double floor;

  /** Fuel per year of use, in money. */
  final double fuelRate;

  /** Insurance and fees per year, in money. */
  final double calendarRate;

  /** The mean of {@link #wear} per observed year, or over one year if there was less. */
  final double meanRate;

  final boolean hasCosts;

  WearRecord(AssetHistory history, Use use) {
    this.history = history;
    this.use = use;
    trend = UseTrend.of(history);
    totals = Totals.of(history);
    int totalsEnd = totals.isEmpty() ? 0 : totals.get(totals.size() - 1).to();
    ageWhenBought = ageWhenBought(history);
    newPrice =
        ageWhenBought == 0
            ? history.price()
            : history.price() / Math.pow(VALUE_KEPT_PER_YEAR, Math.min(ageWhenBought, 12));
    wear = new double[history.periods()];
    double fuel = 0;
    double calendar = 0;
    boolean any = false;
    double perPrice = 1 / newPrice;
    List<LateRecords.Gap> gaps = new ArrayList<>();
    for (Map.Entry<String, double[]> entry : history.costs().entrySet()) {
      String category = entry.getKey();
      double[] series = entry.getValue();
      int start = LateRecords.firstCost(series, 0);
      any |= start < wear.length;
      // An opening balance already holds the earlier costs of a category that begins after it.
      LateRecords.Gap gap =
          totalsEnd > 0 ? null : LateRecords.gap(category, series, start, history);
      if (gap != null) {
        gaps.add(gap);
      }
      if (category.equals(Categories.FUEL)) {
        fuel += steadyRate(series, true);
      } else if (Categories.isSteady(category)) {
        calendar += steadyRate(series, false);
      } else {
        for (int k = 0; k < wear.length; k++) {
          wear[k] += (gap != null && k <= start ? gap.perPeriod() : series[k]) * perPrice;
        }
      }
    }
    for (LateRecords.Gap gap : gaps) {
      LateRecords.removeIfRelabelled(
          wear, history.firstObserved(), gap.end(), gap.perPeriod() * perPrice);
    }
    fuelRate = fuel;
    calendarRate = calendar;
    hasCosts = any;
    netCredits();
    first = LateRecords.firstWearPeriod(wear, history);
    firstItemised = Math.max(first, totalsEnd);
    floor = floorPerPeriod() / history.periodYears();
    excess = capLargeBills();
    double total = 0;
    for (int k = first; k < wear.length; k++) {
      total += wear[k];
    }
    meanRate = total / Math.max(1, observedPeriods() * history.periodYears());
  }

  int observedPeriods() {
    return wear.length - first;
  }

  /** The age since new at the start of a period. */
  double ageAt(double period) {
    return ageWhenBought + period * history.periodYears();
  }

  /** A steady category's cost per year, or per year of use, since its own records began. */
  double steadyRate(double[] series, boolean byUse) {
    int observed = history.firstObserved();
    int start = LateRecords.firstCost(series, observed);
    // A bill in the first year may be a yearly one, which covers the periods before it.
    if ((start - observed) * history.periodYears() < 1) {
      start = observed;
    }
    double sum = 0;
    double years = 0;
    for (int k = start; k < series.length; k++) {
      sum += series[k];
      years += byUse ? use.inPeriod(k) : history.periodYears();
    }
    return years > 0 && sum > 0 ? sum / (byUse ? years : Math.max(years, 1)) : 0;
  }

  private static double ageWhenBought(AssetHistory history) {
    if (history.ageAtPurchaseYears() > 0 || history.startMeter() <= 0) {
      return history.ageAtPurchaseYears();
    }
    double typical = Market.commonYearlyUse(history.meterUnit());
    double own = Use.meanRate(history);
    return Math.min(15, history.startMeter() / (own > 0 ? Math.max(own, typical / 2) : typical));
  }

  /** A credit refunds an earlier bill, most likely the largest of the last two years. */
  private void netCredits() {
    int reach = (int) Math.round(2 / history.periodYears());
    for (int k = wear.length - 1; k >= 0; k--) {
      if (wear[k] < 0 && k > 0) {
        int largest = k - 1;
        for (int earlier = Math.max(0, k - reach); earlier < k; earlier++) {
          largest = wear[earlier] > wear[largest] ? earlier : largest;
        }
        wear[largest] += wear[k];
      }
      wear[k] = wear[k] < 0 ? 0 : wear[k];
    }
  }

  private double floorPerPeriod() {
    double least = Double.POSITIVE_INFINITY;
    for (int k = firstItemised + 1; k < wear.length; k++) {
      double pair = wear[k] > wear[k - 1] ? wear[k] : wear[k - 1];
      least = pair < least ? pair : least;
    }
    return wear.length - firstItemised < 3 ? 0 : least;
  }

  private double capLargeBills() {
    int periods = wear.length;
    double base = floor * history.periodYears();
    double above = 0;
    double largest = 0;
    int bills = 0;
    for (int k = firstItemised; k < periods; k++) {
      double bill = wear[k] - base;
      if (bill > 0.2 * base) {
        above += bill;
        largest = bill > largest ? bill : largest;
        bills++;
      }
    }
    double allowance = CAP_BILLS * (above - largest + 2 * ASSUMED_BILL) / (Math.max(1, bills) + 1);
    int reach = Math.max(1, (int) Math.round(1 / history.periodYears()));
    double removed = 0;
    double[] before = null;
    for (int k = firstItemised; k < periods; k++) {
      if (wear[k] > base + allowance) {
        before = before != null ? before : runningSums();
        int from = Math.max(first, k - reach);
        int to = Math.min(periods, k + reach + 1);
        double around = (before[to] - before[from] - wear[k]) / Math.max(1, to - from - 1);
        double cap = base + CAP_NEIGHBOURS * Math.max(0, around - base) + allowance;
        if (wear[k] > cap) {
          removed += Math.min(wear[k] - cap, LARGEST_EXCESS);
          wear[k] = cap;
        }
      }
    }
    return removed;
  }

  /** The wear before each period. */
  private double[] runningSums() {
    double[] before = new double[wear.length + 1];
    for (int k = first; k < wear.length; k++) {
      before[k + 1] = before[k] + wear[k];
    }
    return before;
  }
}
