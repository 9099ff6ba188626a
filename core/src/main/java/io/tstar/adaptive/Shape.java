package io.tstar.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * One way in which wear may change with age: a Gaussian prior on its logarithm at the knots. Each
 * has a typical curve, about which the level and the steepness are free to vary, plus a smooth
 * departure with a Matern 3/2 covariance in the logarithm of age.
 */
final class Shape {
  /** Wear at the pivot age, in prices a year, and the doubt about its logarithm. */
  private static final double PRIOR_RATE = 0.08;

  private static final double PRIOR_RATE_DOUBT = 0.9;
  private static final double PIVOT_YEARS = 5;
  private static final double AGE_OFFSET_YEARS = 0.5;
  private static final double DEPARTURE_REACH = 1.5;
  private static final double KNOT_DEPARTURE = 0.03;

  /** How far a curve may depart from its shape: freely, a little, or hardly. */
  private static final double LOOSE = 0.7;

  private static final double SMOOTH = 0.25;
  private static final double TIGHT = 0.08;

  /** Each knot's age on the scale of the priors: 0 at the pivot. */
  static final double[] LOG_AGES = atKnots(Shape::logAge);

  /** Every shape. The first is loose enough to follow any data. */
  static final List<Shape> ALL = catalogue();

  final double[] mean;
  final double[][] precision = new double[Ages.KNOTS][];

  /** The logarithm of its prior chance and of its density's normalising constant. */
  final double logWeight;

  /** A part of the curve: a form by age, with the expected multiple of it and the doubt. */
  private record Term(DoubleUnaryOperator form, double size, double doubt) {}

  /** The chances and sizes are judgements, checked on simulated fleets. */
  private static List<Shape> catalogue() {
    Term growth = new Term(Shape::logAge, 1.25, 0.35);
    Term noAgeing = new Term(Shape::logAge, 0, 0.05);
    Term wearOut = new Term(age -> 3 * Math.tanh((age - PIVOT_YEARS) / 14), 1, 0.35);
    Term earlyFailures = new Term(age -> Math.exp(-age), 3, 1.5);
    List<Shape> shapes = new ArrayList<>();
    shapes.add(new Shape(0.1, LOOSE, new Term(Shape::logAge, 0.9, 0.6)));
    shapes.add(new Shape(0.27, SMOOTH, growth));
    shapes.add(new Shape(0.18, TIGHT, noAgeing));
    shapes.add(new Shape(0.03, TIGHT, noAgeing, new Term(age -> 1, -3, 1.5)));
    shapes.add(new Shape(0.08, SMOOTH, wearOut));
    shapes.add(new Shape(0.06, SMOOTH, growth, earlyFailures));
    for (int warranty : new int[] {2, 3, 4, 5}) {
      Term covered = new Term(age -> age < warranty ? 1 : 0, -2.2, 1);
      shapes.add(new Shape(0.025, SMOOTH, new Term(Shape::logAge, 0.9, 0.4), covered));
    }
    for (int levelFrom : new int[] {4, 6, 9}) {
      Term rise = new Term(age -> logAge(Math.min(age, levelFrom)), 1.25, 0.35);
      shapes.add(new Shape(0.07, TIGHT, rise));
    }
    return List.copyOf(shapes);
  }

  private Shape(double chance, double departure, Term... terms) {
    mean = atKnots(age -> Math.log(PRIOR_RATE));
    double[][] covariance = new double[Ages.KNOTS][Ages.KNOTS];
    for (int i = 0; i < Ages.KNOTS; i++) {
      for (int j = 0; j <= i; j++) {
        double apart = Math.sqrt(3) * (LOG_AGES[i] - LOG_AGES[j]) / DEPARTURE_REACH;
        covariance[i][j] =
            PRIOR_RATE_DOUBT * PRIOR_RATE_DOUBT
                + departure * departure * (1 + apart) * Math.exp(-apart);
      }
      covariance[i][i] += KNOT_DEPARTURE * KNOT_DEPARTURE;
    }
    for (Term term : terms) {
      double[] form = atKnots(term.form());
      for (int i = 0; i < Ages.KNOTS; i++) {
        mean[i] += term.size() * form[i];
        for (int j = 0; j <= i; j++) {
          covariance[i][j] += term.doubt() * term.doubt() * form[i] * form[j];
        }
      }
    }
    Cholesky factored = new Cholesky(covariance);
    for (int i = 0; i < Ages.KNOTS; i++) {
      double[] unit = new double[Ages.KNOTS];
      unit[i] = 1;
      precision[i] = factored.solve(unit);
    }
    logWeight = Math.log(chance) - factored.logRootDeterminant();
  }

  private static double logAge(double age) {
    return Math.log((age + AGE_OFFSET_YEARS) / (PIVOT_YEARS + AGE_OFFSET_YEARS));
  }

  private static double[] atKnots(DoubleUnaryOperator ofAge) {
    double[] values = new double[Ages.KNOTS];
    Arrays.setAll(values, i -> ofAge.applyAsDouble(Ages.knot(i)));
    return values;
  }
}
