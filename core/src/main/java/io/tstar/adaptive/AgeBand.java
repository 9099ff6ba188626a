package io.tstar.adaptive;

import io.tstar.adaptive.Evidence.Band;
import java.util.ArrayList;
import java.util.List;

/**
 * What a class has shown in one band of age. Rates are per year of use, above the class's base.
 *
 * @param assets roughly how many assets were seen there
 * @param weights the weights on the knots that give the curve's mean where they were seen
 * @param pastShare the share of the years that come from assets whose past is on record
 * @param pastRate those assets' rate in the bands just before
 * @param pastVariance of that rate across those assets
 * @param covariance across them, of the rate here with the past rate
 */
record AgeBand(
    double meanAge,
    double years,
    double assets,
    double rate,
    double[] weights,
    double pastShare,
    double pastYears,
    double pastRate,
    double[] pastWeights,
    double pastVariance,
    double covariance) {

  /** The bands in which anything was seen, youngest first. */
  static List<AgeBand> read(Evidence evidence, double base) {
    List<AgeBand> bands = new ArrayList<>();
    for (int band = 0; band < Ages.BANDS; band++) {
      double years = evidence.get(band, Band.YEARS);
      if (years < 0.01) {
        continue;
      }
      double from = Ages.edge(band);
      double to = Ages.edge(band + 1);
      double meanAge = Math.min(to, from + evidence.get(band, Band.AGE) / years);
      double half = Math.max(0.01, Math.min(meanAge - from, to - meanAge));
      double rate = evidence.get(band, Band.WEAR) / years;
      double withPast = Math.min(years, evidence.get(band, Band.YEARS_WITH_PAST));
      boolean hasPast = withPast >= 0.01;
      double past = hasPast ? evidence.get(band, Band.PAST) / withPast : base;
      double pastFrom = Ages.edge(Evidence.firstPastBand(band));
      bands.add(
          new AgeBand(
              meanAge,
              years,
              Math.max(1, Math.min(evidence.get(Evidence.Total.ASSETS), years / (2 * half))),
              rate - base,
              Ages.meanWeights(Math.max(0, meanAge - half), meanAge + half),
              hasPast ? withPast / years : 0,
              Math.max(0.01, from - pastFrom),
              past - base,
              Ages.meanWeights(pastFrom, from),
              hasPast ? evidence.get(band, Band.PAST_SQUARED) / withPast - past * past : 0,
              hasPast
                  ? (evidence.get(band, Band.WEAR_BY_PAST)
                          - evidence.get(band, Band.WEAR_WITH_PAST) * past)
                      / withPast
                  : 0));
    }
    return bands;
  }
}
