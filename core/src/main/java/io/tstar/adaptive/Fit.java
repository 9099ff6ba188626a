package io.tstar.adaptive;

import io.tstar.rule.AssetHistory;

/** An asset's expected costs, from its record and its class's curve. */
final class Fit {
  /** The standard normal's 90th percentile: an 80% interval reaches this far each way. */
  private static final double Z_80 = 1.2816;

  /** Set on simulated fleets, for which the standard error as derived gives about 88%. */
  private static final double CALIBRATION = 0.8;

  /** Knots blur a sudden change, such as a warranty's end, by about this share of the age. */
  private static final double RESOLUTION = 0.06;

  final WearRecord record;
  final ClassCurve taught;
  final OwnCurve own;
  final CostCurve curve;
  private final CostCurve.Terms terms;
  private final double[] wearRates;
  private final double[] useRates;

  Fit(WearRecord record, ClassCurve taught, double forceOfInterest, boolean resaleTable) {
    this.record = record;
    this.taught = taught;
    AssetHistory history = record.history;
    own = new OwnCurve(record, taught);
    wearRates = own.rates();
    useRates = record.use.rates();
    terms =
        new CostCurve.Terms(
            history.price(),
            history.resale(),
            forceOfInterest,
            history.periodYears(),
            resaleTable || history.valued(),
            record.use.metered());
    curve = withWearTimes(1);
  }

  /** The ends of the 80% interval for the optimal age; the horizon or more is no upper end. */
  record Interval(double low, double high) {}

  Interval interval() {
    double best = curve.bestAge();
    double error = Math.min(2, CALIBRATION * own.ageingError(best));
    double more = withWearTimes(gammaQuantile(error, Z_80)).bestAge();
    double less = withWearTimes(gammaQuantile(error, -Z_80)).bestAge();
    double below = Math.log(best / Math.min(best, Math.min(more, less)));
    double above = Math.log(Math.max(best, Math.max(more, less)) / best);
    return new Interval(
        best / Math.exp(Math.hypot(below, RESOLUTION)),
        best * Math.exp(Math.hypot(above, RESOLUTION)));
  }

  /** A quantile of the gamma distribution with mean 1, by Wilson and Hilferty's approximation. */
  private static double gammaQuantile(double deviation, double z) {
    double root = Math.max(0, 1 - deviation * deviation / 9 + z * deviation / 3);
    return root * root * root;
  }

  private CostCurve withWearTimes(double factor) {
    double[] costRates = new double[Ages.KNOTS];
    double[] serviceRates = new double[Ages.KNOTS];
    double regular = record.fuelRate + own.baseRate();
    for (int i = 0; i < Ages.KNOTS; i++) {
      costRates[i] = record.calendarRate + useRates[i] * (regular + factor * wearRates[i]);
      serviceRates[i] = useRates[i] * record.use.unitsPerYear();
    }
    return new CostCurve(terms, costRates, serviceRates);
  }
}
