package io.tstar.adaptive;

import io.tstar.rule.AssetHistory;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How much an asset works at each age, in years of its own early use. On the meter basis that
 * follows its readings. Otherwise it is time, less any steady decline that was learned.
 */
final class Use {
  private static final double WINDOW_YEARS = 2;
  private static final double FASTEST_DECLINE_PER_YEAR = 0.25;
  private static final double LEAST_RATE = 0.02;

  private final AssetHistory history;
  private final double @Nullable [] usage;
  private final double unitsPerYear;
  private final Adjustment steady;

  Use(AssetHistory history, boolean meterBasis, Adjustment steady) {
    this.steady = steady;
    this.history = history;
    double[] readings = history.usage();
    if (meterBasis && readings != null && meanRate(history) > 0) {
      usage = readings;
      double early = Math.min(WINDOW_YEARS, span());
      unitsPerYear = Math.max(meanRate(history), usageAt(readings, early) / early);
    } else {
      usage = null;
      unitsPerYear = 1;
    }
  }

  /** Meter units a year since entering service, or 0 when readings cannot tell. */
  static double meanRate(AssetHistory history) {
    double[] usage = history.usage();
    int periods = history.periods();
    return usage == null || periods == 0
        ? 0
        : usage[periods - 1] / (periods * history.periodYears());
  }

  /** The yearly fall in the logarithm of use that is allowed for, other than on the meter basis. */
  double decline() {
    return steady.decline();
  }

  boolean metered() {
    return usage != null;
  }

  /** The meter units in one year of early use; 1 on the time basis. */
  double unitsPerYear() {
    return unitsPerYear;
  }

  double inPeriod(int period) {
    if (usage == null) {
      return history.periodYears() * steady.use((period + 0.5) * history.periodYears());
    }
    return Math.max(0, usage[period] - (period == 0 ? 0 : usage[period - 1])) / unitsPerYear;
  }

  /** The rate of use at each knot: smoothed where recorded, then declining as it has so far. */
  double[] rates() {
    double[] rates = new double[Ages.KNOTS];
    if (usage == null) {
      Arrays.setAll(rates, i -> steady.use(Ages.knot(i)));
      return rates;
    }
    double half = Math.min(WINDOW_YEARS, span()) / 2;
    double last = span() - half;
    double fall = Math.log(rateAround(usage, half, half) / rateAround(usage, last, half));
    // A fall seen over a short stretch is mostly noise, so it counts for less.
    double stretch = last - half;
    double decline = Math.min(FASTEST_DECLINE_PER_YEAR, fall * stretch / (stretch * stretch + 1));
    for (int i = 0; i < rates.length; i++) {
      double age = Ages.knot(i);
      double rate = rateAround(usage, Math.max(half, Math.min(age, last)), half);
      if (age > last && decline > 0) {
        rate = Math.max(LEAST_RATE, rate * Math.exp(-decline * (age - last)));
      }
      rates[i] = rate;
    }
    return rates;
  }

  private double span() {
    return history.periods() * history.periodYears();
  }

  private double rateAround(double[] usage, double age, double half) {
    double used = usageAt(usage, age + half) - usageAt(usage, age - half);
    return Math.max(LEAST_RATE, used / (2 * half * unitsPerYear));
  }

  private double usageAt(double[] usage, double age) {
    double position = age / history.periodYears();
    int period = Math.min((int) position, history.periods() - 1);
    double before = period == 0 ? 0 : usage[period - 1];
    return before + (position - period) * (usage[period] - before);
  }
}
