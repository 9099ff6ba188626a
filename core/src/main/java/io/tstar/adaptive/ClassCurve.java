package io.tstar.adaptive;

import static java.util.Objects.requireNonNull;

import io.tstar.adaptive.Evidence.Band;
import io.tstar.adaptive.Evidence.Total;
import io.tstar.adaptive.Likelihood.Posterior;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * A class's wear per year against age, for an asset of average level, in shares of the price.
 *
 * <p>The curve is first fitted under the loosest {@link Shape}, by Fisher scoring. It is then
 * fitted under every shape, and the fits are averaged by their posterior chances (Bayesian model
 * averaging, with Laplace's approximation). A small class so gets a simple curve, a large one
 * whatever its data show, and the curve passes from one to the other without a jump.
 */
final class ClassCurve {
  /** The allowance for capped bills assumed at first, and the number of bills that it is worth. */
  private static final double PRIOR_EXCESS = 0.1;

  private static final double PRIOR_EXCESS_BILLS = 40;

  private static final int MOST_STEPS = 25;
  private static final int AVERAGING_STEPS = 2;
  private static final double TOLERANCE = 5e-3;
  private static final double LONGEST_STEP = 1.5;
  private static final double RULED_OUT = 1e-4;

  final Evidence evidence;
  final Adjustment adjustment;

  /** The rate above the base at each knot, without what the caps removed. */
  final double[] rates = new double[Ages.KNOTS];

  /** The factor that puts capped bills back, spread over all of the class's assets and ages. */
  final double loading;

  /** Whether the class has shown enough for its curve to rest on more than the prior. */
  final boolean known;

  final Spread spread;

  private final Map<Duty.Sign, Duty> duties = new EnumMap<>(Duty.Sign.class);
  private final double[] logRates = Shape.ALL.get(0).mean.clone();
  private final Posterior[] fits = new Posterior[Shape.ALL.size()];
  private final double[] chances = new double[fits.length];

  /** {@code byWork} asks for the curve per year of full work, where use falls with age. */
  ClassCurve(Evidence evidence, double inflationRate, boolean byWork) {
    this.evidence = evidence;
    adjustment = new Adjustment(Math.log1p(inflationRate), byWork ? evidence.trend().decline() : 0);
    for (Duty.Sign sign : Duty.Sign.values()) {
      duties.put(sign, evidence.duty(sign, adjustment));
    }
    Spread within = Spread.within(evidence, adjustment);
    double regular = within.base() * evidence.overBands(Band.YEARS);
    double lumpy =
        Math.max(0, evidence.overBands(Band.WEAR) - regular) + evidence.overBands(Band.TOTAL_WEAR);
    double assumed = PRIOR_EXCESS_BILLS * within.dispersion();
    double excess = evidence.get(Total.EXCESS);
    // Until a class has shown more than one large bill, that bill can at most double its wear.
    double oneBill = Math.min(excess, WearRecord.LARGEST_EXCESS);
    loading = 1 + (excess + PRIOR_EXCESS * assumed) / (lumpy + assumed + oneBill);
    known = evidence.showsAgeing();
    List<AgeBand> bands = AgeBand.read(evidence, adjustment, within.base());
    spread = fitLoosely(bands, within);
    for (int step = 0; step < AVERAGING_STEPS; step++) {
      averageOverShapes(new Likelihood(bands, spread, logRates, rates));
    }
  }

  /** The job of the asset with this record, whose amounts are as booked. */
  Duty.Job jobOf(WearRecord record) {
    return requireNonNull(duties.get(Duty.signOf(record))).jobOf(record);
  }

  /** The posterior variance of a weighted sum of the logarithms of the rates. */
  double variance(double[] weights) {
    double mean = Cholesky.dot(weights, logRates);
    double variance = 0;
    for (int shape = 0; shape < fits.length; shape++) {
      if (chances[shape] > RULED_OUT) {
        double apart = Cholesky.dot(weights, fits[shape].logRates()) - mean;
        variance += chances[shape] * (fits[shape].precision().variance(weights) + apart * apart);
      }
    }
    return variance;
  }

  private Spread fitLoosely(List<AgeBand> bands, Spread within) {
    Spread learned = within;
    moveTowards(logRates, 0);
    for (int step = 0; step < MOST_STEPS; step++) {
      if (step >= 2) {
        learned = learned.learnedFrom(bands, rates);
      }
      Posterior fit = new Likelihood(bands, learned, logRates, rates).under(Shape.ALL.get(0));
      // A search that is slow to settle is swinging to and fro.
      if (moveTowards(fit.logRates(), step < 8 ? 1 : 0.5) < TOLERANCE && step >= 2) {
        break;
      }
    }
    return learned;
  }

  private void averageOverShapes(Likelihood likelihood) {
    double[] logChances = new double[fits.length];
    Arrays.fill(logChances, Double.NEGATIVE_INFINITY);
    double likeliest = Double.NEGATIVE_INFINITY;
    for (int shape = 0; shape < fits.length; shape++) {
      // A shape that the data have ruled out is not fitted again.
      if (fits[shape] == null || chances[shape] > RULED_OUT) {
        fits[shape] = likelihood.under(Shape.ALL.get(shape));
        logChances[shape] = fits[shape].logChance();
        likeliest = Math.max(likeliest, logChances[shape]);
      }
    }
    double total = 0;
    for (int shape = 0; shape < fits.length; shape++) {
      chances[shape] = Math.exp(logChances[shape] - likeliest);
      total += chances[shape];
    }
    double[] average = new double[Ages.KNOTS];
    for (int shape = 0; shape < fits.length; shape++) {
      chances[shape] /= total;
      for (int i = 0; i < Ages.KNOTS; i++) {
        average[i] += chances[shape] * fits[shape].logRates()[i];
      }
    }
    moveTowards(average, 1);
  }

  /** Goes this share of the way, or less if it is far, and returns how far it was. */
  private double moveTowards(double[] target, double share) {
    double farthest = 0;
    for (int i = 0; i < Ages.KNOTS; i++) {
      farthest = Math.max(farthest, Math.abs(target[i] - logRates[i]));
    }
    double taken = Math.min(share, LONGEST_STEP / farthest);
    for (int i = 0; i < Ages.KNOTS; i++) {
      logRates[i] += taken * (target[i] - logRates[i]);
      rates[i] = Math.exp(logRates[i]);
    }
    return farthest;
  }
}
