package io.tstar.adaptive;

import io.tstar.rule.AssetHistory;
import io.tstar.settings.Categories;

/** Tells a cost that was not yet being recorded from one that was not yet being incurred. */
final class LateRecords {
  /** Years without a workshop bill that a warranty can explain. */
  private static final double LONGEST_WARRANTY_YEARS = 5.5;

  /** A silence is put down to missing records once this many bills should have fallen in it. */
  private static final double BILLS_MISSED = 10;

  private LateRecords() {}

  /** The first period from {@code from} with an amount, or the length if there is none. */
  static int firstCost(double[] series, int from) {
    int period = from;
    while (period < series.length && series[period] == 0) {
      period++;
    }
    return period;
  }

  /**
   * What a category cost in each period up to its first record, or 0 if it was really nothing. A
   * cost that appears late and then comes like clockwork, as from a new fuel card, was there
   * before.
   */
  static double missingPerPeriod(
      String category, double[] series, int start, AssetHistory history) {
    // The first period may be only partly covered, so the ones after it set the level.
    int end = Math.min(series.length, start + 7);
    if (start <= history.firstObserved()
        || end - start < 3
        || category.equals(Categories.REPAIR)
        || category.equals(Categories.DOWNTIME)) {
      return 0;
    }
    double least = Double.POSITIVE_INFINITY;
    double sum = 0;
    for (int k = start + 1; k < end; k++) {
      least = Math.min(least, series[k]);
      sum += series[k];
    }
    double mean = sum / (end - start - 1);
    return least > 0.65 * mean ? mean : 0;
  }

  /** The first period whose wear is on record, which may be later than that of fuel. */
  static int firstWearPeriod(double[] wear, AssetHistory history) {
    int observed = history.firstObserved();
    int start = firstCost(wear, observed);
    if (start == wear.length || start * history.periodYears() < LONGEST_WARRANTY_YEARS) {
      return observed;
    }
    int end = Math.min(wear.length, start + 9);
    int busy = 0;
    for (int k = start + 1; k < end; k++) {
      busy += wear[k] > 0 ? 1 : 0;
    }
    double billsPerPeriod = -Math.log(1 - busy / (double) (end - start));
    return billsPerPeriod * (start - observed) > BILLS_MISSED ? start + 1 : observed;
  }
}
