package io.tstar.adaptive;

import java.util.List;

/**
 * What a class's bands say about the logarithm of its curve, as a Gaussian near a trial curve: the
 * score and the information of a quasi-likelihood whose variance grows with the mean.
 *
 * <p>Fleets sell their worst assets first, so the old ones that remain flatter the class. Each
 * band's rate is therefore judged given the past of the assets that reached it: if they ran below
 * the curve before, they are expected to run below it here, by the credibility of that past.
 */
final class Likelihood {
  /**
   * The relative error of a band that no number of assets removes: the curve is straight between
   * knots, and the base and the caps are approximate. Without it a class of thousands bends the
   * curve to meet every band, and the bend is extrapolated.
   */
  private static final double MISFIT = 0.04;

  /** The same for an asset's past, which spans several bands that can all be off in one way. */
  private static final double PAST_MISFIT = 0.08;

  private final double[] trial;
  private final double[] score = new double[Ages.KNOTS];
  private final double[][] information = new double[Ages.KNOTS][Ages.KNOTS];

  /**
   * The curve under one shape.
   *
   * @param logChance the logarithm of the shape's posterior chance, but for a common constant
   */
  record Posterior(double[] logRates, Cholesky precision, double logChance) {}

  Likelihood(List<AgeBand> bands, Spread spread, double[] logRates, double[] rates) {
    trial = logRates;
    double[] selected = new double[bands.size()];
    for (int i = 0; i < selected.length; i++) {
      AgeBand band = bands.get(i);
      double selection = band.selection() + inherited(band, bands.subList(0, i), selected);
      selected[i] = observe(band, selection, spread, rates);
    }
  }

  /** How far earlier sales had already moved the whole class's rate, over this band's past. */
  private static double inherited(AgeBand band, List<AgeBand> earlier, double[] selected) {
    double sum = 0;
    double overlaps = 0;
    for (int i = 0; i < earlier.size(); i++) {
      double overlap = Cholesky.dot(band.pastWeights(), earlier.get(i).weights());
      sum += overlap * selected[i];
      overlaps += overlap;
    }
    return overlaps > 0 && band.pastShare() > 0 ? sum / overlaps : 0;
  }

  Posterior under(Shape shape) {
    double[] offset = new double[Ages.KNOTS];
    for (int i = 0; i < Ages.KNOTS; i++) {
      offset[i] = shape.mean[i] - trial[i];
    }
    double[][] precision = new double[Ages.KNOTS][];
    double[] pull = new double[Ages.KNOTS];
    double misfit = 0;
    for (int i = 0; i < Ages.KNOTS; i++) {
      precision[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        precision[i][j] = shape.precision[i][j] + information[i][j];
      }
      double towardsPrior = Cholesky.dot(shape.precision[i], offset);
      pull[i] = score[i] + towardsPrior;
      misfit += towardsPrior * offset[i];
    }
    Cholesky factored = new Cholesky(precision);
    double[] logRates = factored.solve(pull);
    misfit -= Cholesky.dot(pull, logRates);
    for (int i = 0; i < Ages.KNOTS; i++) {
      logRates[i] += trial[i];
    }
    return new Posterior(
        logRates, factored, shape.logWeight - factored.logRootDeterminant() - misfit / 2);
  }

  /** Adds one band, and returns the part of its rate that is put down to selection. */
  private double observe(AgeBand band, double selection, Spread spread, double[] rates) {
    double rate = Cholesky.dot(band.weights(), rates);
    double past = Cholesky.dot(band.pastWeights(), rates);
    double shared = spread.between(rate, past);
    double pastVariance = spread.between(past, past) + spread.noise(past) / band.pastYears();
    double carried = band.pastShare() * shared / pastVariance;
    double unexplained = spread.between(rate, rate) - carried * shared;
    double misfit = MISFIT * (rate + spread.base());
    double weight =
        1 / (spread.noise(rate) / band.years() + unexplained / band.assets() + misfit * misfit);
    // Survivors carry their own past forward. The gap between the whole class's past and the curve
    // is carried only as far as it can be chance, for in a large class it is the curve's misfit.
    double chance = pastVariance / band.assets();
    double pastMisfit = PAST_MISFIT * (past + spread.base());
    double carriedGap = carried * chance / (chance + pastMisfit * pastMisfit);
    double gap = band.pastRate() - selection - past;
    double surprise = band.rate() - rate - carried * selection - carriedGap * gap;
    double[] slope = new double[Ages.KNOTS];
    for (int i = 0; i < Ages.KNOTS; i++) {
      slope[i] = (band.weights()[i] - carriedGap * band.pastWeights()[i]) * rates[i];
      if (slope[i] != 0) {
        score[i] += weight * slope[i] * surprise;
        for (int j = 0; j <= i; j++) {
          information[i][j] += weight * slope[i] * slope[j];
        }
      }
    }
    return carried * selection;
  }
}
