package io.tstar.adaptive;

import io.tstar.adaptive.Evidence.Band;
import io.tstar.adaptive.Evidence.Total;
import io.tstar.adaptive.Totals.Stretch;
import io.tstar.settings.AssetType;
import org.jspecify.annotations.Nullable;

/** Turns one asset's record, as booked, into the {@link Evidence} that it gives its class. */
final class EvidenceWriter {
  /** An asset that wears faster than this, in prices a year, may have the wrong price. */
  private static final double PLAUSIBLE_RATE = 2;

  private final WearRecord record;
  private final double weight;
  private final Evidence sums;
  private final double[] years = new double[Ages.BANDS];
  private final double[] wear = new double[Ages.BANDS];

  private EvidenceWriter(WearRecord record, double weight, Evidence sums) {
    this.record = record;
    this.weight = weight;
    this.sums = sums;
  }

  /** How much a class should believe this asset: less if it may have the wrong price. */
  static double weightOf(WearRecord record) {
    return record.meanRate > PLAUSIBLE_RATE ? Math.pow(PLAUSIBLE_RATE / record.meanRate, 4) : 1;
  }

  /** What one asset teaches, at a weight of up to 1. With no costs it still shows its prices. */
  static Evidence of(WearRecord record, AssetType type, double weight) {
    boolean showsWear = record.hasCosts && record.observedPeriods() > 0;
    Evidence sums =
        Evidence.withRoomFor(showsWear ? Ages.bandOf(record.ageAt(record.wear.length)) + 1 : 0);
    sums.market().add(record.history, type, weight, record.ageWhenBought < 1);
    if (showsWear) {
      new EvidenceWriter(record, weight, sums).write();
    }
    return sums;
  }

  private void write() {
    double periodYears = record.history.periodYears();
    int periods = record.wear.length;
    int from = record.first;
    for (Stretch total : record.totals) {
      if (total.isLong(periodYears)) {
        addPeriods(from, total.from());
        addLongTotal(total);
        from = total.to();
      }
    }
    addPeriods(from, periods);
    addPasts(record.ageAt(from));
    addScatter();
    double span = (periods - from) * periodYears;
    boolean followed = periods - from >= 3 && span > 1.1 && span > record.ageAt(periods) / 4;
    // After an opening balance, a year of bills is enough to compare with it.
    sums.add(Total.FOLLOWED, followed || (from > record.first && span > 0.7) ? 1 : 0);
    sums.add(Total.PERIODS, record.observedPeriods());
    sums.add(Total.ASSETS, 1);
    sums.add(Total.FLOOR, weight * record.floor * span);
    sums.add(Total.EXCESS, weight * record.excess);
    sums.add(Total.USE_FALL, record.trend.fall());
    sums.add(Total.USE_WEIGHT, record.trend.weight());
    sums.addDuty(record, weight);
  }

  /** Shares each period among the bands that it overlaps. */
  private void addPeriods(int firstPeriod, int endPeriod) {
    double perYear = 1 / record.history.periodYears();
    int band = 0;
    for (int k = firstPeriod; k < endPeriod; k++) {
      double from = record.ageAt(k);
      double end = Math.min(record.ageAt(k + 1), Ages.edge(Ages.BANDS));
      while (from < end - 1e-9) {
        while (from >= Ages.edge(band + 1)) {
          band++;
        }
        double to = Math.min(end, Ages.edge(band + 1));
        double share = (to - from) * perYear;
        double used = share * record.use.inPeriod(k);
        years[band] += used;
        wear[band] += share * record.wear[k];
        sums.add(band, Band.AGE, weight * used * ((from + to) / 2 - Ages.edge(band)));
        from = to;
      }
    }
  }

  private void addLongTotal(Stretch total) {
    double used = 0;
    for (int k = total.from(); k < total.to(); k++) {
      used += record.use.inPeriod(k);
    }
    double end = record.ageAt(total.to());
    int band = Ages.bandOf(end);
    sums.add(band, Band.TOTALS, weight);
    sums.add(band, Band.TOTAL_YEARS, weight * used);
    sums.add(band, Band.TOTAL_START, weight * used * record.ageAt(total.from()));
    sums.add(band, Band.TOTAL_END, weight * used * end);
    sums.add(band, Band.TOTAL_WEAR, weight * total.sum(record.wear));
  }

  /** Writes each band's wear, and how it goes with the wear before it where that is on record. */
  private void addPasts(double onRecordFrom) {
    for (int band = 0; band < Ages.BANDS; band++) {
      if (years[band] == 0 && wear[band] == 0) {
        continue;
      }
      sums.add(band, Band.YEARS, weight * years[band]);
      sums.add(band, Band.WEAR, weight * wear[band]);
      Stretch earlier = new Stretch(Evidence.firstPastBand(band), band);
      if (earlier.sum(years) > 0.01 && onRecordFrom <= Ages.edge(earlier.from()) + 0.3) {
        double past = earlier.sum(wear) / earlier.sum(years);
        sums.add(band, Band.YEARS_WITH_PAST, weight * years[band]);
        sums.add(band, Band.WEAR_WITH_PAST, weight * wear[band]);
        sums.add(band, Band.PAST, weight * years[band] * past);
        sums.add(band, Band.PAST_SQUARED, weight * years[band] * past * past);
        sums.add(band, Band.WEAR_BY_PAST, weight * wear[band] * past);
      }
    }
  }

  /** How lumpy the bills are shows in the differences between like stretches that adjoin. */
  private void addScatter() {
    Stretch before = null;
    for (Stretch total : record.totals) {
      addPair(before, total);
      before = total;
    }
    for (int k = record.firstItemised; k < record.wear.length; k++) {
      Stretch period = new Stretch(k, k + 1);
      addPair(before, period);
      before = period;
    }
    int year = (int) Math.round(1 / record.history.periodYears());
    for (int k = record.firstItemised + year; k < record.wear.length; k++) {
      double earlier = record.wear[k - year];
      double change = record.wear[k] - earlier;
      sums.add(Total.YEAR_PAIR_WEAR, weight * (earlier + change / 2));
      sums.add(Total.YEAR_PAIR_SCATTER, weight * change * change / 2);
    }
  }

  private void addPair(@Nullable Stretch before, Stretch next) {
    double later = next.sum(record.wear);
    sums.add(Total.BUSY_PERIODS, later > 0 ? 1 : 0);
    if (before == null || before.to() != next.from() || before.length() != next.length()) {
      return;
    }
    double earlier = before.sum(record.wear);
    double used = 0;
    for (int k = before.from(); k < next.to(); k++) {
      used += record.use.inPeriod(k);
    }
    sums.add(Total.BUSY_PAIRS, later > 0 ? 1 : 0);
    sums.add(Total.PAIR_YEARS, weight * used / 2);
    sums.add(Total.PAIR_WEAR, weight * (earlier + later) / 2);
    sums.add(Total.PAIR_SCATTER, weight * (later - earlier) * (later - earlier) / 2);
  }
}
