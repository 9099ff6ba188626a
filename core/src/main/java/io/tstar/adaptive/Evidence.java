package io.tstar.adaptive;

import io.tstar.market.MarketEvidence;
import java.util.Arrays;

/**
 * The sums by which assets teach their class: a few totals, the sums of {@link MarketEvidence} and
 * {@link Duty}, and then a dozen for each band of age. Money is in shares of the price and every
 * value is bounded, so ten million assets cannot overflow a long. {@link EvidenceWriter} fills
 * them.
 */
final class Evidence {
  /** Changes whenever a position changes its meaning. */
  static final int VERSION = 4;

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
    PAIR_SCATTER(8, 1e9),
    /** Those pairs whose later period has any wear. */
    BUSY_PAIRS(9, 1),
    /** The two sums of a {@link UseTrend}. */
    USE_FALL(10, 1e4),
    USE_WEIGHT(11, 1e4),
    /** Over pairs of periods a year apart: wear, and half the squared difference. */
    YEAR_PAIR_WEAR(12, 1e6),
    YEAR_PAIR_SCATTER(13, 1e9);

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
    /**
     * The next five cover only assets whose past is on record. The past rate is weighted by years.
     */
    YEARS_WITH_PAST(3, 1e4),
    PAST(4, 1e6),
    PAST_SQUARED(5, 1e8),
    WEAR_BY_PAST(6, 1e8),
    WEAR_WITH_PAST(7, 1e6),
    /** The rest cover the long totals that end in this band. Their ages are weighted by years. */
    TOTALS(8, 1e4),
    TOTAL_YEARS(9, 1e4),
    TOTAL_START(10, 1e4),
    TOTAL_END(11, 1e4),
    TOTAL_WEAR(12, 1e6);

    private final int place;
    private final double scale;

    Band(int place, double scale) {
      this.place = place;
      this.scale = scale;
    }
  }

  private static final int MARKET = Total.values().length;
  private static final int DUTY = MARKET + MarketEvidence.SIZE;
  private static final int FIRST_BAND = DUTY + Duty.SIZE;
  private static final int PER_BAND = Band.values().length;
  private static final long LARGEST = Long.MAX_VALUE / 10_000_000;

  private final long[] sums;

  Evidence(long[] sums) {
    this.sums = sums;
  }

  /** Empty sums with room for so many bands. */
  static Evidence withRoomFor(int bands) {
    return new Evidence(new long[FIRST_BAND + bands * PER_BAND]);
  }

  long[] sums() {
    return sums;
  }

  MarketEvidence market() {
    return new MarketEvidence(sums, MARKET);
  }

  Duty duty(Duty.Sign sign, Adjustment adjustment) {
    return new Duty(sums, DUTY, sign, adjustment, trend().decline());
  }

  void addDuty(WearRecord record, double weight) {
    Duty.add(record, weight, sums, DUTY);
  }

  /** Use may rise, so its fall is the one total that is rightly negative. */
  UseTrend trend() {
    int place = Total.USE_FALL.place;
    double fall = place < sums.length ? (double) sums[place] / Total.USE_FALL.scale : 0;
    return new UseTrend(fall, get(Total.USE_WEIGHT));
  }

  /** The mean age at which wear was seen in a band, or the band's start if none was. */
  double meanAge(int band) {
    double years = get(band, Band.YEARS);
    return Math.min(
        Ages.edge(band + 1), Ages.edge(band) + (years > 0 ? get(band, Band.AGE) / years : 0));
  }

  /** About the greatest age at which the class has been seen. */
  double oldestAge() {
    for (int band = Ages.BANDS - 1; band >= 0; band--) {
      double inTotals = get(band, Band.TOTAL_YEARS);
      if (get(band, Band.YEARS) > 0 || inTotals > 0) {
        return Math.max(meanAge(band), inTotals > 0 ? get(band, Band.TOTAL_END) / inTotals : 0);
      }
    }
    return 0;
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
      if (get(band, Band.YEARS) > 0 || get(band, Band.TOTALS) > 0) {
        oldest = meanAge(band);
        youngest = Math.min(youngest, oldest);
      }
    }
    boolean manyAges = yearsFrom(0) >= 8 && oldest > 1.5 * youngest + 1;
    return get(Total.BUSY_PERIODS) >= 4 && (get(Total.FOLLOWED) > 0 || manyAges);
  }

  /**
   * The years of use seen in the band that holds this age and in all later ones. A long total
   * counts as one year, at its end.
   */
  double yearsFrom(double age) {
    double years = 0;
    for (int band = Ages.BANDS - 1; band >= 0; band--) {
      years += get(band, Band.YEARS) + get(band, Band.TOTALS);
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

  void add(Total total, double value) {
    sums[total.place] += Math.min(LARGEST, Math.round(value * total.scale));
  }

  void add(int band, Band sum, double value) {
    sums[position(band, sum)] += Math.min(LARGEST, Math.round(value * sum.scale));
  }

  /** Sums can dip below zero while a withdrawal has arrived ahead of what it withdraws. */
  private double read(int position) {
    return position < sums.length ? (double) Math.max(0, sums[position]) : 0;
  }

  private static int position(int band, Band sum) {
    return FIRST_BAND + band * PER_BAND + sum.place;
  }
}
