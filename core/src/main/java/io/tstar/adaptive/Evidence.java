package io.tstar.adaptive;

import java.util.Arrays;

/**
 * The sums by which assets teach their class: a few totals, then eight for each band of age. Money
 * is in shares of the price and every value is bounded, so ten million assets cannot overflow a
 * long.
 */
final class Evidence {
  /** Changes whenever a position changes its meaning. */
  static final int VERSION = 3;

  /** How many bands before a band make up an asset's "past" there. */
  static final int PAST_BANDS = 4;

  enum Total {
    PERIODS(0, 1),
    ASSETS(1, 1),
    /** Periods with any wear. */
    BUSY_PERIODS(2, 1),
    /** Assets followed for long enough to show a trend of their own. */
    FOLLOWED(3, 1),
    /** Years of use times the asset's floor. */
    FLOOR(4, 1e6),
    EXCESS(5, 1e6),
    /** Over pairs of adjacent periods: years of use, wear, and half the squared difference. */
    PAIR_YEARS(6, 1e4),
    PAIR_WEAR(7, 1e6),
    PAIR_SCATTER(8, 1e9);

    private final int place;
    private final double scale;

    Total(int place, double scale) {
      this.place = place;
      this.scale = scale;
    }
  }

  enum Band {
    YEARS(0, 1e4),
    /** Years of use times the age past the band's start. */
    AGE(1, 1e4),
    WEAR(2, 1e6),
    /** The rest cover only assets whose past is on record. The past rate is weighted by years. */
    YEARS_WITH_PAST(3, 1e4),
    PAST(4, 1e6),
    PAST_SQUARED(5, 1e8),
    WEAR_BY_PAST(6, 1e8),
    WEAR_WITH_PAST(7, 1e6);

    private final int place;
    private final double scale;

    Band(int place, double scale) {
      this.place = place;
      this.scale = scale;
    }
  }

  private static final int TOTALS = Total.values().length;
  private static final int PER_BAND = Band.values().length;
  private static final long LARGEST = Long.MAX_VALUE / 10_000_000;

  /** An asset that wears faster than this, in prices a year, may have the wrong price. */
  private static final double PLAUSIBLE_RATE = 2;

  private final long[] sums;

  Evidence(long[] sums) {
    this.sums = sums;
  }

  double get(Total total) {
    return read(total.place) / total.scale;
  }

  double get(int band, Band sum) {
    return read(position(band, sum)) / sum.scale;
  }

  double overBands(Band sum) {
    double total = 0;
    for (int band = 0; band < Ages.BANDS; band++) {
      total += get(band, sum);
    }
    return total;
  }

  /** Whether there are bills enough, over a wide enough range of ages, to show a trend. */
  boolean showsAgeing() {
    double youngest = Ages.HORIZON;
    double oldest = 0;
    for (int band = 0; band < Ages.BANDS; band++) {
      if (get(band, Band.YEARS) > 0) {
        oldest = Ages.edge(band) + get(band, Band.AGE) / get(band, Band.YEARS);
        youngest = Math.min(youngest, oldest);
      }
    }
    boolean manyAges = overBands(Band.YEARS) >= 8 && oldest > 1.5 * youngest + 1;
    return get(Total.BUSY_PERIODS) >= 4 && (get(Total.FOLLOWED) > 0 || manyAges);
  }

  /** The years of use seen in the band that holds this age and in all later ones. */
  double yearsFrom(double age) {
    double years = 0;
    for (int band = Ages.BANDS - 1; band >= 0; band--) {
      years += get(band, Band.YEARS);
      if (Ages.edge(band) <= age) {
        break;
      }
    }
    return years;
  }

  /** Whether enough was seen near this age that a curve there is more than an extrapolation. */
  boolean reaches(double age) {
    return yearsFrom(age / 2) >= Math.min(1, age / 4);
  }

  Evidence plus(Evidence other) {
    long[] both = Arrays.copyOf(sums, Math.max(sums.length, other.sums.length));
    for (int i = 0; i < other.sums.length; i++) {
      both[i] += other.sums[i];
    }
    return new Evidence(both);
  }

  static int firstPastBand(int band) {
    return Math.max(0, band - PAST_BANDS);
  }

  /** How much a class should believe this asset: less if it may have the wrong price. */
  static double weightOf(WearRecord record) {
    return record.meanRate > PLAUSIBLE_RATE ? Math.pow(PLAUSIBLE_RATE / record.meanRate, 4) : 1;
  }

  /** What one asset teaches, at a weight of up to 1. */
  static long[] of(WearRecord record, double weight) {
    int periods = record.wear.length;
    if (!record.hasCosts || record.observedPeriods() == 0) {
      return new long[0];
    }
    double[] years = new double[Ages.BANDS];
    double[] ages = new double[Ages.BANDS];
    double[] wear = new double[Ages.BANDS];
    int bands = spreadOverBands(record, years, ages, wear);
    Evidence own = new Evidence(new long[TOTALS + bands * PER_BAND]);
    double span = record.observedPeriods() * record.history.periodYears();
    boolean followed =
        record.observedPeriods() >= 3 && span > 1.1 && span > record.ageAt(periods) / 4;
    own.set(Total.PERIODS, record.observedPeriods());
    own.set(Total.ASSETS, 1);
    own.set(Total.FOLLOWED, followed ? 1 : 0);
    own.set(
        Total.FLOOR,
        weight * record.floor * record.observedPeriods() * record.history.periodYears());
    own.set(Total.EXCESS, weight * record.excess);
    own.setScatter(record, weight);
    for (int band = 0; band < bands; band++) {
      own.set(band, Band.YEARS, weight * years[band]);
      own.set(band, Band.AGE, weight * ages[band]);
      own.set(band, Band.WEAR, weight * wear[band]);
      double pastYears = 0;
      double pastWear = 0;
      for (int earlier = firstPastBand(band); earlier < band; earlier++) {
        pastYears += years[earlier];
        pastWear += wear[earlier];
      }
      if (pastYears > 0.01 && record.ageAt(record.first) <= Ages.edge(firstPastBand(band)) + 0.3) {
        double past = pastWear / pastYears;
        own.set(band, Band.YEARS_WITH_PAST, weight * years[band]);
        own.set(band, Band.WEAR_WITH_PAST, weight * wear[band]);
        own.set(band, Band.PAST, weight * years[band] * past);
        own.set(band, Band.PAST_SQUARED, weight * years[band] * past * past);
        own.set(band, Band.WEAR_BY_PAST, weight * wear[band] * past);
      }
    }
    return own.sums;
  }

  /** Shares each period among the bands that it overlaps, and returns how many were reached. */
  private static int spreadOverBands(
      WearRecord record, double[] years, double[] ages, double[] wear) {
    double perYear = 1 / record.history.periodYears();
    int band = 0;
    for (int k = record.first; k < record.wear.length; k++) {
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
        ages[band] += used * ((from + to) / 2 - Ages.edge(band));
        wear[band] += share * record.wear[k];
        from = to;
      }
    }
    return band + 1;
  }

  private void setScatter(WearRecord record, double weight) {
    double[] wear = record.wear;
    int busy = wear[record.first] > 0 ? 1 : 0;
    double years = 0;
    double sum = 0;
    double scatter = 0;
    for (int k = record.first + 1; k < wear.length; k++) {
      busy += wear[k] > 0 ? 1 : 0;
      years += record.use.inPeriod(k) + record.use.inPeriod(k - 1);
      sum += wear[k] + wear[k - 1];
      scatter += (wear[k] - wear[k - 1]) * (wear[k] - wear[k - 1]);
    }
    set(Total.BUSY_PERIODS, busy);
    set(Total.PAIR_YEARS, weight * years / 2);
    set(Total.PAIR_WEAR, weight * sum / 2);
    set(Total.PAIR_SCATTER, weight * scatter / 2);
  }

  private void set(Total total, double value) {
    sums[total.place] = Math.min(LARGEST, Math.round(value * total.scale));
  }

  private void set(int band, Band sum, double value) {
    sums[position(band, sum)] = Math.min(LARGEST, Math.round(value * sum.scale));
  }

  /** Sums can dip below zero while a withdrawal has arrived ahead of what it withdraws. */
  private double read(int position) {
    return position < sums.length ? (double) Math.max(0, sums[position]) : 0;
  }

  private static int position(int band, Band sum) {
    return TOTALS + band * PER_BAND + sum.place;
  }
}
