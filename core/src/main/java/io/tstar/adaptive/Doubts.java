package io.tstar.adaptive;

import io.tstar.adaptive.Fit.Assumptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How far a best age could move: by chance, and by each fact that the fleet has not given. */
final class Doubts {
  /** The standard normal's 90th percentile: an 80% interval reaches this far each way. */
  private static final double Z_80 = 1.2816;

  /** Set on simulated fleets, for which the standard error as derived gives about 88%. */
  private static final double CALIBRATION = 0.8;

  /** Knots blur a sudden change, such as a warranty's end, by about this share of the age. */
  private static final double RESOLUTION = 0.06;

  /**
   * What days off the road might add to workshop bills, and what capital might cost in real terms.
   */
  private static final double LIKELY_DOWNTIME = 1.2;

  private static final double LIKELY_INTEREST = 0.04;

  private final Fit fit;
  private final Assumptions fitted;
  private final double best;

  /** The best ages if value is lost faster, and slower, than was learned or guessed. */
  private final double[] byResale;

  Doubts(Fit fit) {
    this.fit = fit;
    fitted = fit.asFitted();
    best = fit.outlook.bestAge();
    double loss = fit.record.history.valued() ? 0 : Z_80 * fit.market.lossDoubt();
    byResale =
        loss == 0
            ? new double[] {best, best}
            : new double[] {under(fitted.withExtraLoss(loss)), under(fitted.withExtraLoss(-loss))};
  }

  /** The ends of the 80% interval for the optimal age; {@code high} is null if it has no end. */
  record Interval(double low, @Nullable Double high) {}

  Interval interval() {
    OwnCurve.Errors errors = fit.own.errors(best);
    List<double[]> ranges = new ArrayList<>();
    ranges.add(byResale);
    if (fitted.typical()) {
      ranges.add(byWear(errors.ofAsset(), true));
      ranges.add(byWear(errors.ofClass(), false));
    } else {
      ranges.add(byWear(Math.hypot(errors.ofAsset(), errors.ofClass()), false));
    }
    double below = RESOLUTION;
    double above = RESOLUTION;
    for (double[] range : ranges) {
      below = Math.hypot(below, Math.log(best / Math.min(best, Math.min(range[0], range[1]))));
      above = Math.hypot(above, Math.log(Math.max(best, Math.max(range[0], range[1])) / best));
    }
    double high = best * Math.exp(above);
    return new Interval(best / Math.exp(below), high < fit.outlook.horizon() ? high : null);
  }

  private double[] byWear(double error, boolean ofAssetAlone) {
    double[] ages = new double[2];
    for (int side = 0; side < 2; side++) {
      double factor = gammaQuantile(Math.min(2, CALIBRATION * error), side == 0 ? Z_80 : -Z_80);
      ages[side] = under(ofAssetAlone ? fitted.withWear(factor, 1) : fitted.withWear(1, factor));
    }
    return ages;
  }

  /** A quantile of the gamma distribution with mean 1, by Wilson and Hilferty's approximation. */
  private static double gammaQuantile(double deviation, double z) {
    double root = Math.max(0, 1 - deviation * deviation / 9 + z * deviation / 3);
    return root * root * root;
  }

  /**
   * A fact that the fleet could add.
   *
   * @param key the setting or event that would give it
   * @param years the width of the range of best ages that it leaves open
   */
  record Missing(String key, String words, double years) {}

  /** The missing fact that leaves the widest range of best ages open, if any is missing. */
  @Nullable Missing mostValuable() {
    List<Missing> missing = new ArrayList<>();
    missing.add(
        new Missing(
            "resale",
            "sale prices or a valuation",
            Math.max(best, Math.max(byResale[0], byResale[1]))
                - Math.min(best, Math.min(byResale[0], byResale[1]))));
    if (fit.settings.isDefault("downtimeCostPerDay")) {
      double years = shift(fitted.withWear(1, LIKELY_DOWNTIME));
      missing.add(new Missing("downtimeCostPerDay", "days off the road and their cost", years));
    }
    if (fit.settings.isDefault("interestRate")) {
      double years = shift(fitted.withInterest(LIKELY_INTEREST));
      missing.add(new Missing("interestRate", "your interest rate", years));
    }
    if (fitted.typical() && fit.job.sign() == Duty.Sign.NONE) {
      double years = shift(fitted.withSameSuccessor());
      missing.add(
          new Missing("meter", "meter readings, to tell hard work from poor quality", years));
    }
    return missing.stream()
        .filter(fact -> fact.years() >= 0.1)
        .max(Comparator.comparingDouble(Missing::years))
        .orElse(null);
  }

  private double shift(Assumptions assumed) {
    return Math.abs(under(assumed) - best);
  }

  private double under(Assumptions assumed) {
    return Math.min(fit.outlook(assumed).bestAge(), fit.outlook.horizon());
  }
}
