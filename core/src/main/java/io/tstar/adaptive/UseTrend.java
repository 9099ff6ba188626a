package io.tstar.adaptive;

import io.tstar.rule.AssetHistory;

/**
 * How fast use falls with age, as the two sums of a straight line through an asset's yearly use.
 * Only changes within each asset count. Comparing old assets with young ones would mislead, because
 * the hardest worked are sold first.
 *
 * @param fall the yearly fall, as a share of the asset's mean use, times {@code weight}
 * @param weight grows with the cube of the years for which readings show the pace
 */
record UseTrend(double fall, double weight) {
  static final UseTrend NONE = new UseTrend(0, 0);

  /** Use is taken to be level with about the weight of five years of one asset's readings. */
  private static final double LEVEL_WEIGHT = 10;

  /** An asset is taken to follow its class with about the weight of ten years of its readings. */
  private static final double CLASS_WEIGHT = 80;

  /** Periods between two readings differ in use only as much as months differ in length. */
  private static final double SAME_PACE = 0.12;

  /** A fall below the first is taken for noise, and one above the second is believed in full. */
  private static final double LEAST_FALL = 0.01;

  private static final double PLAIN_FALL = 0.03;
  private static final double FASTEST_FALL = 0.25;

  static UseTrend of(AssetHistory history) {
    double[] usage = history.usage();
    double pace = Use.meanRate(history);
    if (usage == null || pace <= 0) {
      return NONE;
    }
    double step = history.periodYears();
    double middle = usage.length * step / 2;
    double fall = 0;
    double weight = 0;
    // The history draws a line between readings, so a run at one pace is a single observation.
    for (int from = 0, to = 1; from < usage.length; from = to++) {
      double first = used(usage, from, from + 1);
      while (to < usage.length && Math.abs(used(usage, to, to + 1) - first) <= SAME_PACE * first) {
        to++;
      }
      double years = (to - from) * step;
      double offset = (from + to) * step / 2 - middle;
      fall -= offset * (used(usage, from, to) / pace - years);
      weight += years * offset * offset;
    }
    double most = 2 * FASTEST_FALL * weight;
    return new UseTrend(Math.max(-most, Math.min(most, fall)), weight);
  }

  private static double used(double[] usage, int from, int to) {
    return usage[to - 1] - (from == 0 ? 0 : usage[from - 1]);
  }

  /** The yearly decline of the class whose sums these are. */
  double decline() {
    return believed(fall / (weight + LEVEL_WEIGHT));
  }

  /** The yearly decline of the asset whose sums these are, drawn towards its class's. */
  double declineWithin(UseTrend ofClass) {
    double usual = ofClass.fall / (ofClass.weight + LEVEL_WEIGHT);
    return believed((fall + CLASS_WEIGHT * usual) / (weight + CLASS_WEIGHT));
  }

  private static double believed(double decline) {
    double belief = Math.max(0, Math.min(1, (decline - LEAST_FALL) / (PLAIN_FALL - LEAST_FALL)));
    return belief == 0 ? 0 : belief * Math.min(FASTEST_FALL, decline);
  }
}
