package io.tstar.adaptive;

import io.tstar.rule.AssetHistory;
import io.tstar.settings.Categories;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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

  /** A regular cost that went unrecorded until some time in the period {@code end}. */
  record Gap(int end, double perPeriod) {}

  /**
   * The gap before a category's first record, or null if it really cost nothing then. A cost that
   * appears late and then comes like clockwork, as from a new fuel card, was there before.
   */
  static @Nullable Gap gap(String category, double[] series, int start, AssetHistory history) {
    // The first period may be only partly covered, so the ones after it set the level.
    int end = Math.min(series.length, start + 7);
    if ((start - history.firstObserved()) * history.periodYears() < 0.7
        || end - start < (Categories.isSteady(category) ? 2 : 3)
        || category.equals(Categories.REPAIR)
        || category.equals(Categories.DOWNTIME)) {
      return null;
    }
    double mean = Arrays.stream(series, start + 1, end).sum() / (end - start - 1);
    return least(series, start + 1, end) > 0.65 * mean && mean > 0 ? new Gap(start, mean) : null;
  }

  /**
   * Takes a late category's cost out of the earlier wear if it was there under another name, as
   * when a fleet begins to categorise its bills: wear never fell far below it, and then dropped.
   */
  static void removeIfRelabelled(double[] wear, int first, int end, double perPeriod) {
    double before = least(wear, Math.max(first, end - 4), end);
    double after = least(wear, end + 1, Math.min(wear.length, end + 9));
    if (least(wear, first + 1, end) > 0.6 * perPeriod && before - after > 0.5 * perPeriod) {
      for (int k = first; k <= end; k++) {
        wear[k] = Math.max(0, wear[k] - (k < end ? perPeriod : perPeriod / 2));
      }
    }
  }

  private static double least(double[] series, int from, int to) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = from; k < to; k++) {
      least = Math.min(least, series[k]);
    }
    return least;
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
