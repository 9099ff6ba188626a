package io.tstar.adaptive;

import io.tstar.adaptive.Evidence.Band;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a class has shown in one band of age. Rates are per year of use, above the class's base.
 *
 * @param assets roughly how many assets were seen there
 * @param weights the weights on the knots that give the curve's mean where they were seen
 * @param pastShare the share of the years that come from assets whose past is on record
 * @param pastRate those assets' rate in the bands just before
 * @param selection how far that rate lies above the whole class's in the same bands
 * @param pastVariance of that rate across those assets
 * @param covariance across them, of the rate here with the past rate
 */
record AgeBand(
    double years,
    double assets,
    double rate,
    double[] weights,
    double pastShare,
    double pastYears,
    double pastRate,
    double selection,
    double[] pastWeights,
    double pastVariance,
    double covariance) {

  /** Costs grow with age, so a total's money is centred this far through its span. */
  private static final double MONEY_CENTRE = 0.58;

  /** The bands in which anything was seen, youngest first, and then the long totals. */
  static List<AgeBand> read(Evidence evidence, Adjustment adjustment, double base) {
    List<AgeBand> bands = new ArrayList<>();
    for (int band = 0; band < Ages.BANDS; band++) {
      if (evidence.get(band, Band.YEARS) >= 0.01) {
        bands.add(ofPeriods(evidence, band, adjustment, base));
      }
    }
    for (int band = 0; band < Ages.BANDS; band++) {
      if (evidence.get(band, Band.TOTAL_YEARS) >= 0.01) {
        bands.add(ofTotals(evidence, band, adjustment, base));
      }
    }
    return bands;
  }

  private static AgeBand ofPeriods(
      Evidence evidence, int band, Adjustment adjustment, double base) {
    double years = evidence.get(band, Band.YEARS);
    double from = Ages.edge(band);
    double meanAge = evidence.meanAge(band);
    double half = Math.max(0.01, Math.min(meanAge - from, Ages.edge(band + 1) - meanAge));
    double withPast = Math.min(years, evidence.get(band, Band.YEARS_WITH_PAST));
    boolean hasPast = withPast >= 0.01;
    double pastFrom = Ages.edge(Evidence.firstPastBand(band));
    double pastAge = (pastFrom + from) / 2;
    double here = adjustment.money(meanAge) / adjustment.use(meanAge);
    double before = adjustment.money(pastAge) / adjustment.use(pastAge);
    double past = hasPast ? evidence.get(band, Band.PAST) / withPast : 0;
    double pastVariance =
        hasPast ? evidence.get(band, Band.PAST_SQUARED) / withPast - past * past : 0;
    double covariance =
        evidence.get(band, Band.WEAR_BY_PAST) - evidence.get(band, Band.WEAR_WITH_PAST) * past;
    return new AgeBand(
        years * adjustment.use(meanAge),
        Math.max(1, Math.min(evidence.get(Evidence.Total.ASSETS), years / (2 * half))),
        here * evidence.get(band, Band.WEAR) / years - base,
        Ages.meanWeights(Math.max(0, meanAge - half), meanAge + half),
        hasPast ? withPast / years : 0,
        Math.max(0.01, from - pastFrom) * adjustment.use(pastAge),
        hasPast ? before * past - base : 0,
        hasPast ? before * (past - rateOfAllBefore(evidence, band)) : 0,
        Ages.meanWeights(pastFrom, from),
        before * before * pastVariance,
        hasPast ? here * before * covariance / withPast : 0);
  }

  /** The whole class's rate, as booked, over the bands that make up an asset's past at this one. */
  private static double rateOfAllBefore(Evidence evidence, int band) {
    double wear = 0;
    double width = 0;
    for (int earlier = Evidence.firstPastBand(band); earlier < band; earlier++) {
      double years = evidence.get(earlier, Band.YEARS);
      if (years > 0) {
        double span = Ages.edge(earlier + 1) - Ages.edge(earlier);
        wear += span * evidence.get(earlier, Band.WEAR) / years;
        width += span;
      }
    }
    return width > 0 ? wear / width : 0;
  }

  /** Totals show only the curve's mean over their span, weighted by the use at each age. */
  private static AgeBand ofTotals(Evidence evidence, int band, Adjustment adjustment, double base) {
    double years = evidence.get(band, Band.TOTAL_YEARS);
    double from = evidence.get(band, Band.TOTAL_START) / years;
    double to = evidence.get(band, Band.TOTAL_END) / years;
    double[] weights = Ages.meanWeights(from, to);
    Arrays.setAll(weights, i -> weights[i] * adjustment.use(Ages.knot(i)));
    double use = Arrays.stream(weights).sum();
    Arrays.setAll(weights, i -> weights[i] / use);
    double money = adjustment.money(from + MONEY_CENTRE * (to - from));
    return new AgeBand(
        years * use,
        Math.max(1, evidence.get(band, Band.TOTALS)),
        money * evidence.get(band, Band.TOTAL_WEAR) / (years * use) - base,
        weights,
        0,
        1,
        0,
        0,
        weights,
        0,
        0);
  }
}
