package io.tstar.adaptive;

/**
 * The fixed ages on which curves are held. Costs are summed in bands of age, and a curve is a
 * straight line between knots that lie at the bands' middles. Both widen with age, so that lives of
 * two years and of thirty are resolved about equally well.
 */
final class Ages {
  private static final double[] EDGES = {
    0, 0.5, 1, 2, 3, 4, 5, 6.5, 8, 10, 12.5, 16, 20, 26, 34, 46
  };
  private static final double[] KNOT_AGES = {
    0, 0.25, 0.75, 1.5, 2.5, 3.5, 4.5, 5.75, 7.25, 9, 11.25, 14.25, 18, 23, 30, 40, 60
  };

  static final int BANDS = EDGES.length - 1;
  static final int KNOTS = KNOT_AGES.length;

  /** Curves are level beyond this age, and a cost per year still falling here has no minimum. */
  static final double HORIZON = KNOT_AGES[KNOTS - 1];

  private Ages() {}

  /** The age at which a band begins and the one before it ends. */
  static double edge(int band) {
    return EDGES[band];
  }

  /** The band that holds this age; the last one for any age beyond it. */
  static int bandOf(double age) {
    int band = 0;
    while (band < BANDS - 1 && age >= EDGES[band + 1]) {
      band++;
    }
    return band;
  }

  static double knot(int index) {
    return KNOT_AGES[index];
  }

  /** The knot that begins the segment holding this age, searching on from an earlier one. */
  static int segment(double age, int from) {
    int segment = from;
    while (segment < KNOTS - 2 && age > KNOT_AGES[segment + 1]) {
      segment++;
    }
    return segment;
  }

  /** How far through its segment an age lies, from 0 to 1. */
  static double along(double age, int segment) {
    double share = (age - KNOT_AGES[segment]) / (KNOT_AGES[segment + 1] - KNOT_AGES[segment]);
    return share < 1 ? share : 1;
  }

  static double between(double[] curve, int segment, double along) {
    return curve[segment] + along * (curve[segment + 1] - curve[segment]);
  }

  static double valueAt(double[] curve, double age) {
    int segment = segment(age, 0);
    return between(curve, segment, along(age, segment));
  }

  /** The weights on the knots that give a curve's mean between two ages. */
  static double[] meanWeights(double from, double to) {
    double[] weights = new double[KNOTS];
    double end = Math.max(to, from + 1e-6);
    for (int i = segment(from, 0); i < KNOTS - 1 && KNOT_AGES[i] < end; i++) {
      double low = Math.max(from, KNOT_AGES[i]);
      double high = i == KNOTS - 2 ? end : Math.min(end, KNOT_AGES[i + 1]);
      if (high > low) {
        double share = (high - low) / (end - from);
        double along = along((low + high) / 2, i);
        weights[i] += share * (1 - along);
        weights[i + 1] += share * along;
      }
    }
    return weights;
  }
}
