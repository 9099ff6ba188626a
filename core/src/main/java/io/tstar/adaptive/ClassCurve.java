package io.tstar.adaptive;

import io.tstar.adaptive.Evidence.Band;
import io.tstar.adaptive.Evidence.Total;
import java.util.Arrays;
import java.util.List;

/**
 * A class's wear per year against age, for an asset of average level, in shares of the price.
 *
 * <p>The logarithm of the curve has a Gaussian process prior in the logarithm of age: a power law
 * of unknown level and exponent, plus a smooth departure that lets data show early failures, the
 * end of a warranty or a plateau. The posterior mode is found by Fisher scoring on a
 * quasi-likelihood whose variance grows with the mean.
 *
 * <p>Fleets sell their worst assets first, so the old ones that remain flatter the class. Each
 * band's rate is therefore fitted given the past of the assets that reached it: if they ran below
 * the curve before, they are expected to run below it here, by the credibility of that past. This
 * holds however assets are chosen for sale, provided the choice rests on their recorded costs.
 */
final class ClassCurve {
  private static final double PRIOR_RATE = 0.08;
  private static final double PRIOR_RATE_DOUBT = 1.3;
  private static final double PRIOR_EXPONENT = 1.0;
  private static final double PRIOR_EXPONENT_DOUBT = 0.5;
  private static final double DEPARTURE = 0.6;
  private static final double DEPARTURE_REACH = 1.5;
  private static final double KNOT_DEPARTURE = 0.03;
  private static final double PIVOT_YEARS = 5;
  private static final double AGE_OFFSET_YEARS = 0.5;

  /** The allowance for capped bills assumed at first, and the wear, in prices, that it is worth. */
  private static final double PRIOR_EXCESS = 0.12;

  private static final double PRIOR_EXCESS_WEAR = 1.5;

  private static final int MOST_STEPS = 25;
  private static final double TOLERANCE = 2e-3;

  /** Each knot's age on the scale of the prior: 0 at the pivot. */
  static final double[] LOG_AGES = logAges();

  private static final double[][] PRIOR_PRECISION = priorPrecision();

  final Evidence evidence;
  final Spread spread;

  /** The rate above the base at each knot, without what the caps removed. */
  final double[] rates;

  /** The factor that puts capped bills back, spread over all of the class's assets and ages. */
  final double loading;

  /** Whether the class has shown enough for its curve to rest on more than the prior. */
  final boolean known;

  /** The posterior precision of the logarithms of {@link #rates}. */
  final Cholesky precision;

  ClassCurve(Evidence evidence) {
    this.evidence = evidence;
    Spread current = Spread.within(evidence);
    List<AgeBand> bands = AgeBand.read(evidence, current.base());
    double years = evidence.overBands(Band.YEARS);
    double lumpy = Math.max(0, evidence.overBands(Band.WEAR) - current.base() * years);
    loading =
        1
            + (evidence.get(Total.EXCESS) + PRIOR_EXCESS * PRIOR_EXCESS_WEAR)
                / (lumpy + PRIOR_EXCESS_WEAR);
    known = evidence.showsAgeing();

    rates = new double[Ages.KNOTS];
    double[] departures = new double[Ages.KNOTS];
    setRates(departures);
    Cholesky factored;
    int steps = 0;
    double moved;
    do {
      if (steps >= 2) {
        current = current.learnedFrom(bands, rates);
      }
      double[][] information = new double[Ages.KNOTS][];
      double[] score = new double[Ages.KNOTS];
      for (int i = 0; i < Ages.KNOTS; i++) {
        information[i] = Arrays.copyOf(PRIOR_PRECISION[i], i + 1);
        score[i] = -Cholesky.dot(PRIOR_PRECISION[i], departures);
      }
      for (AgeBand band : bands) {
        observe(band, current, information, score);
      }
      factored = new Cholesky(information);
      moved = advance(departures, factored.solve(score), steps);
      setRates(departures);
      steps++;
    } while (steps < 3 || (moved > TOLERANCE && steps < MOST_STEPS));
    spread = current;
    precision = factored;
  }

  private void observe(AgeBand band, Spread spread, double[][] information, double[] score) {
    double rate = Cholesky.dot(band.weights(), rates);
    double past = Cholesky.dot(band.pastWeights(), rates);
    double shared = spread.between(rate, past);
    double pastVariance = spread.between(past, past) + spread.noise(past) / band.pastYears();
    double carried = band.pastShare() * shared / pastVariance;
    double unexplained = spread.between(rate, rate) - carried * shared;
    double weight = 1 / (spread.noise(rate) / band.years() + unexplained / band.assets());
    double surprise = band.rate() - rate - carried * (band.pastRate() - past);
    double[] slope = new double[Ages.KNOTS];
    for (int i = 0; i < Ages.KNOTS; i++) {
      slope[i] = (band.weights()[i] - carried * band.pastWeights()[i]) * rates[i];
      if (slope[i] != 0) {
        score[i] += weight * slope[i] * surprise;
        for (int j = 0; j <= i; j++) {
          information[i][j] += weight * slope[i] * slope[j];
        }
      }
    }
  }

  /**
   * Takes the step, shortened if it is long or the search is slow to settle; returns its length.
   */
  private static double advance(double[] departures, double[] step, int taken) {
    double longest = 0;
    for (double change : step) {
      longest = Math.max(longest, Math.abs(change));
    }
    double share = Math.min(taken < 8 ? 1 : 0.5, 1.5 / longest);
    for (int i = 0; i < step.length; i++) {
      departures[i] += share * step[i];
    }
    return longest;
  }

  private void setRates(double[] departures) {
    for (int i = 0; i < Ages.KNOTS; i++) {
      rates[i] = PRIOR_RATE * Math.exp(PRIOR_EXPONENT * LOG_AGES[i] + departures[i]);
    }
  }

  private static double[] logAges() {
    double[] logAges = new double[Ages.KNOTS];
    Arrays.setAll(
        logAges,
        i -> Math.log((Ages.knot(i) + AGE_OFFSET_YEARS) / (PIVOT_YEARS + AGE_OFFSET_YEARS)));
    return logAges;
  }

  private static double[][] priorPrecision() {
    double[][] covariance = new double[Ages.KNOTS][Ages.KNOTS];
    for (int i = 0; i < Ages.KNOTS; i++) {
      for (int j = 0; j <= i; j++) {
        // The departure has a Matern 3/2 covariance.
        double apart = Math.sqrt(3) * (LOG_AGES[i] - LOG_AGES[j]) / DEPARTURE_REACH;
        covariance[i][j] =
            PRIOR_RATE_DOUBT * PRIOR_RATE_DOUBT
                + PRIOR_EXPONENT_DOUBT * PRIOR_EXPONENT_DOUBT * LOG_AGES[i] * LOG_AGES[j]
                + DEPARTURE * DEPARTURE * (1 + apart) * Math.exp(-apart)
                + (i == j ? KNOT_DEPARTURE * KNOT_DEPARTURE : 0);
      }
    }
    Cholesky factored = new Cholesky(covariance);
    double[][] inverse = new double[Ages.KNOTS][];
    for (int i = 0; i < Ages.KNOTS; i++) {
      double[] unit = new double[Ages.KNOTS];
      unit[i] = 1;
      inverse[i] = factored.solve(unit);
    }
    return inverse;
  }
}
