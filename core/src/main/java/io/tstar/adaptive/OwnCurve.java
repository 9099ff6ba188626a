package io.tstar.adaptive;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * One asset's wear against age: what is ordinary in its class and its job, with a level, a base and
 * a tilt of its own.
 *
 * <p>The three are random effects, estimated by their best linear predictor (Hachemeister's
 * regression credibility). With no base and no tilt the level is the familiar credibility mean:
 * (own wear + k) / (the class's wear at the same ages + k).
 */
final class OwnCurve {
  /** How far an asset's exponent of ageing may be expected to differ from its class's. */
  private static final double TILT_DOUBT = 0.07;

  /** A tilt this many standard errors from the class is believed. */
  private static final double PLAIN = 5;

  private static final double LEAST_LEVEL = 0.05;

  private final WearRecord record;
  private final ClassCurve taught;
  private final double jobLevel;
  private final Spread spread;
  private final Cholesky precision;
  private final double level;
  private final double base;
  private final double tilt;

  OwnCurve(WearRecord record, ClassCurve taught, Duty.Job job) {
    this.record = record;
    this.taught = taught;
    jobLevel = job.level();
    spread = taught.spread.withinJob(job.variance());
    double[] wear = wearWithTotalsShaped();
    double[] byLevel = {1 / spread.levelVariance()};
    double[] byBase = {0, 1 / spread.baseVariance()};
    double[] byTilt = new double[3];
    double[] score = new double[3];
    double classBase = jobLevel * spread.base();
    int segment = 0;
    for (int k = record.first; k < record.wear.length; k++) {
      double age = record.ageAt(k + 0.5);
      segment = Ages.segment(age, segment);
      double along = Ages.along(age, segment);
      double rate = jobLevel * Ages.between(taught.rates, segment, along);
      double tilted = rate * Ages.between(Shape.LOG_AGES, segment, along);
      double years = record.use.inPeriod(k);
      double perNoise = 1 / spread.noise(rate);
      double weight = years * perNoise;
      double surprise = (wear[k] - years * (classBase + rate)) * perNoise;
      byLevel[0] += weight * rate * rate;
      byBase[0] += weight * classBase * rate;
      byBase[1] += weight * classBase * classBase;
      byTilt[0] += weight * tilted * rate;
      byTilt[1] += weight * tilted * classBase;
      byTilt[2] += weight * tilted * tilted;
      score[0] += surprise * rate;
      score[1] += surprise * classBase;
      score[2] += surprise * tilted;
    }
    double[][] information = {byLevel, byBase, byTilt};
    byTilt[2] += 1 / tiltVariance(information, score);
    precision = new Cholesky(information);
    double[] effects = precision.solve(score);
    level = 1 + effects[0];
    base = classBase * Math.max(0, 1 + effects[1]);
    tilt = effects[2];
  }

  /**
   * A total says nothing of when its costs fell, so it is shared out as the class's curve would.
   */
  private double[] wearWithTotalsShaped() {
    double[] wear = record.totals.isEmpty() ? record.wear : record.wear.clone();
    for (Totals.Stretch total : record.totals) {
      for (int k = total.from(); k < total.to(); k++) {
        double rate = spread.base() + Ages.valueAt(taught.rates, record.ageAt(k + 0.5));
        wear[k] = rate * Math.max(1e-9, record.use.inPeriod(k));
      }
      double scale = total.sum(record.wear) / total.sum(wear);
      for (int k = total.from(); k < total.to(); k++) {
        wear[k] *= scale;
      }
    }
    return wear;
  }

  /** The usual variance, widened for an asset that plainly ages unlike its class. */
  private static double tiltVariance(double[][] information, double[] score) {
    // What the history says of the tilt once the level and the base have explained what they can.
    Cholesky others = new Cholesky(new double[][] {information[0].clone(), information[1].clone()});
    double[] explained = others.solve(Arrays.copyOf(information[2], 2));
    double precision = information[2][2] - Cholesky.dot(explained, information[2]);
    double usual = TILT_DOUBT * TILT_DOUBT;
    if (precision < 1e-6) {
      return usual;
    }
    double tilt = (score[2] - Cholesky.dot(explained, score)) / precision;
    double level = Math.max(1, 1 + score[0] / information[0][0]);
    return usual + Math.max(0, tilt * tilt - PLAIN * PLAIN * level * (1 / precision + usual));
  }

  /** The regular part of wear per year of use, in money. */
  double baseRate() {
    return base * record.newPrice;
  }

  /** The rest of wear per year of use, in money, at each knot of the age since purchase. */
  double[] rates() {
    return ratesAt(this::levelAt);
  }

  /** The same two for an ordinary asset in its job. */
  double ordinaryBaseRate() {
    return jobLevel * spread.base() * record.newPrice;
  }

  double[] ordinaryRates() {
    return ratesAt(knot -> 1);
  }

  private double[] ratesAt(IntToDoubleFunction levelAtKnot) {
    double[] sinceNew = new double[Ages.KNOTS];
    double scale = jobLevel * taught.loading * record.newPrice;
    for (int i = 0; i < sinceNew.length; i++) {
      sinceNew[i] = scale * taught.rates[i] * levelAtKnot.applyAsDouble(i);
    }
    if (record.ageWhenBought == 0) {
      return sinceNew;
    }
    double[] sincePurchase = new double[Ages.KNOTS];
    Arrays.setAll(sincePurchase, i -> Ages.valueAt(sinceNew, record.ageWhenBought + Ages.knot(i)));
    return sincePurchase;
  }

  /** Its wear, regular or not, as a multiple of an ordinary asset's in its job at its age. */
  double againstOrdinary() {
    double rate = taught.loading * Ages.valueAt(taught.rates, record.ageAt(record.wear.length));
    return (base / jobLevel + relativeLevel() * rate) / (spread.base() + rate);
  }

  private double relativeLevel() {
    double logAge = Ages.valueAt(Shape.LOG_AGES, record.ageAt(record.wear.length));
    return Math.max(LEAST_LEVEL, level + tilt * logAge);
  }

  /** The credibility of its history: the weight that it has in its level, against the class's. */
  double credibility() {
    double unexplained = precision.variance(new double[] {1, 0, 0});
    return Math.max(0, 1 - unexplained / spread.levelVariance());
  }

  /**
   * The relative standard errors of what sets the optimal age: how far the wear rate at that age
   * stands above its mean up to then.
   *
   * @param ofAsset from the doubt about the asset's own effects
   * @param ofClass from that about the class's curve, less what the asset's own level makes up for
   */
  record Errors(double ofAsset, double ofClass) {}

  Errors errors(double optimalAge) {
    double end = record.ageWhenBought + optimalAge;
    double[] atEnd = Ages.meanWeights(end, end);
    double[] upToEnd = Ages.meanWeights(record.ageWhenBought, end);
    double[] byKnot = new double[Ages.KNOTS];
    double[] byEffect = new double[3];
    double rise = 0;
    for (int i = 0; i < byKnot.length; i++) {
      double part = (atEnd[i] - upToEnd[i]) * taught.rates[i];
      byEffect[0] += part;
      byEffect[2] += part * Shape.LOG_AGES[i];
      byKnot[i] = part * levelAt(i);
      rise += byKnot[i];
    }
    double[] seen = Ages.meanWeights(record.ageAt(record.first), record.ageAt(record.wear.length));
    double madeUp = credibility() * rise / Cholesky.dot(seen, taught.rates);
    for (int i = 0; i < byKnot.length; i++) {
      byKnot[i] -= madeUp * seen[i] * taught.rates[i];
    }
    // A dearer asset has more bills, so its noise is greater than the class's, in proportion.
    double own = precision.variance(byEffect) * relativeLevel();
    double size = Math.max(Math.abs(rise), 1e-12);
    return new Errors(Math.sqrt(own) / size, Math.sqrt(taught.variance(byKnot)) / size);
  }

  private double levelAt(int knot) {
    double tilted = level + tilt * Shape.LOG_AGES[knot];
    return tilted > LEAST_LEVEL ? tilted : LEAST_LEVEL;
  }
}
