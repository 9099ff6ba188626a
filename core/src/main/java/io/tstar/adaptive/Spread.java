package io.tstar.adaptive;

import io.tstar.adaptive.Evidence.Total;
import java.util.List;

/**
 * How a class's costs scatter about its curve.
 *
 * @param base the part of the yearly wear rate that comes regularly, such as uncategorised fuel
 * @param dispersion the variance of a period's wear over its mean: about the size of a bill
 * @param levelVariance the relative variance of the curve's level from asset to asset
 * @param baseVariance the same for the base
 */
record Spread(double base, double dispersion, double levelVariance, double baseVariance) {
  /** The base leaves some wear at every age, so that the rest has a logarithm. */
  private static final double MOST_OF_LOWEST_RATE = 0.92;

  /** Regular costs scatter as much as this share of them would if it were repairs. */
  private static final double BASE_NOISE = 0.03;

  private static final double PRIOR_DISPERSION = 0.06;
  private static final double PRIOR_DISPERSION_PERIODS = 4;
  private static final double PRIOR_LEVEL_VARIANCE = 0.2;
  private static final double LEVEL_VARIANCE_DOUBT = 0.2;
  private static final double PRIOR_BASE_VARIANCE = 0.05;
  private static final double BASE_VARIANCE_DOUBT = 0.1;

  /** Even bills that never vary are taken to scatter this share of what was assumed. */
  private static final double MOST_REGULAR = 0.01;

  /** Scatter a year apart is believed only when it is plainly the smaller, by this factor. */
  private static final double YEAR_APART_MARGIN = 2;

  /** Jobs are never taken to explain all of the differences between assets. */
  private static final double LEAST_UNEXPLAINED = 0.25;

  /** Each asset appears in several bands, so the bands repeat one another about this often. */
  private static final double BAND_OVERLAP = 5;

  /** The base and the dispersion, with the prior's differences between assets. */
  static Spread within(Evidence evidence, Adjustment adjustment) {
    double base = base(evidence, adjustment);
    double wear = evidence.get(Total.PAIR_WEAR);
    double regular = base * evidence.get(Total.PAIR_YEARS);
    double lumpy = Math.max(0, wear - regular) + BASE_NOISE * regular;
    double busy = evidence.get(Total.BUSY_PAIRS);
    double trust = lumpy > 0 ? busy / (busy + PRIOR_DISPERSION_PERIODS) : 0;
    double seen = lumpy > 0 ? evidence.get(Total.PAIR_SCATTER) / lumpy : 0;
    // A yearly service looks lumpy from one period to the next, but not from one year to the next.
    double yearApart = evidence.get(Total.YEAR_PAIR_WEAR);
    if (yearApart > wear / 2 && busy >= PRIOR_DISPERSION_PERIODS) {
      double scatter = evidence.get(Total.YEAR_PAIR_SCATTER) * wear / yearApart;
      seen = Math.min(seen, YEAR_APART_MARGIN * scatter / lumpy);
    }
    // Bills cannot be much larger than what a period with any bills has cost.
    double assumed = Math.min(PRIOR_DISPERSION, (PRIOR_DISPERSION + 2 * wear) / (1 + busy));
    double ratio = Math.max(MOST_REGULAR, seen / assumed);
    double dispersion = assumed * (ratio < 1 ? Math.pow(ratio, trust) : 1 + trust * (ratio - 1));
    dispersion = Math.max(1e-5, dispersion);
    dispersion *= adjustment.money(evidence.oldestAge() / 2);
    return new Spread(base, dispersion, PRIOR_LEVEL_VARIANCE, PRIOR_BASE_VARIANCE);
  }

  /** The assets' mean floor, but no more than the class has averaged up to any age. */
  private static double base(Evidence evidence, Adjustment adjustment) {
    double years = 0;
    double work = 0;
    double wear = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int band = 0; band < Ages.BANDS; band++) {
      double age = evidence.meanAge(band);
      years += evidence.get(band, Evidence.Band.YEARS);
      work += evidence.get(band, Evidence.Band.YEARS) * adjustment.use(age);
      wear += evidence.get(band, Evidence.Band.WEAR) * adjustment.money(age);
      if (years >= 0.5) {
        least = Math.min(least, wear / work);
      }
    }
    return years < 0.5
        ? 0
        : Math.min(MOST_OF_LOWEST_RATE * least, evidence.get(Total.FLOOR) / work);
  }

  /** The same among assets in one job, where jobs explain this much relative variance. */
  Spread withinJob(double explained) {
    return new Spread(
        base,
        dispersion,
        unexplained(levelVariance, explained),
        unexplained(baseVariance, explained));
  }

  private static double unexplained(double variance, double explained) {
    return Math.max(LEAST_UNEXPLAINED * variance, (1 + variance) / (1 + explained) - 1);
  }

  /** How fast an asset's own bills outweigh its class: the credibility gained per price of wear. */
  double belief() {
    return levelVariance / dispersion;
  }

  /** The variance of one year's wear at this rate above the base. */
  double noise(double rate) {
    return dispersion * (rate + BASE_NOISE * base);
  }

  /**
   * The covariance across assets of their true rates at two ages, given the class's rates there.
   */
  double between(double rate, double otherRate) {
    return levelVariance * rate * otherRate + baseVariance * base * base;
  }

  /**
   * The same with the differences between assets that the bands show. Chance bills do not repeat,
   * so how much of an asset's past carries over measures the lasting differences; and unlike a
   * variance, that slope survives the sale of the worst assets. This is one Gauss-Newton step
   * towards the variances that explain the slopes, drawn towards the prior.
   */
  Spread learnedFrom(List<AgeBand> bands, double[] curve) {
    double levelPrecision = 1 / (LEVEL_VARIANCE_DOUBT * LEVEL_VARIANCE_DOUBT);
    double basePrecision = 1 / (BASE_VARIANCE_DOUBT * BASE_VARIANCE_DOUBT);
    double[][] precision = {{levelPrecision, 0}, {0, basePrecision}};
    double[] pull = {levelPrecision * PRIOR_LEVEL_VARIANCE, basePrecision * PRIOR_BASE_VARIANCE};
    for (AgeBand band : bands) {
      double assets = band.assets() * band.pastShare();
      if (assets <= 1.5 || band.pastVariance() <= 0) {
        continue;
      }
      double rate = Cholesky.dot(band.weights(), curve);
      double past = Cholesky.dot(band.pastWeights(), curve);
      double here = between(rate, rate) + noise(rate) * band.assets() / band.years();
      double before = between(past, past) + noise(past) / band.pastYears();
      double carried = between(rate, past) / before;
      double unexplained = here - carried * carried * before;
      double weight = (assets - 1.5) / (BAND_OVERLAP * unexplained * band.pastVariance());
      double byLevel = (rate - carried * past) * past * band.pastVariance() / before;
      double byBase = (1 - carried) * base * base * band.pastVariance() / before;
      double surprise = band.covariance() - carried * band.pastVariance();
      double seen = surprise + byLevel * levelVariance + byBase * baseVariance;
      precision[0][0] += weight * byLevel * byLevel;
      precision[1][0] += weight * byLevel * byBase;
      precision[1][1] += weight * byBase * byBase;
      pull[0] += weight * byLevel * seen;
      pull[1] += weight * byBase * seen;
    }
    double[] fitted = new Cholesky(precision).solve(pull);
    return new Spread(
        base,
        dispersion,
        Math.min(3, Math.max(0.02, fitted[0])),
        Math.min(3, Math.max(0.01, fitted[1])));
  }
}
