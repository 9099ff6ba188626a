package io.tstar.curve;

import static io.tstar.curve.Vectors.addTo;
import static io.tstar.curve.Vectors.dot;

import io.tstar.search.Lowest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Least squares for any sum of powers with one or two free exponents.
 *
 * <p>For given exponents the fit is linear, so only they are searched (variable projection), each
 * over its whole range, and with two, the second afresh for each value of the first. The linear
 * part is modified Gram-Schmidt. Age and meter are nearly collinear, and exactly so under even use;
 * a column that repeats earlier ones is left out and gets the coefficient 0.
 */
final class PowerFit {
  private static final int STEPS = 60;
  private static final double COLLINEAR = 1e-8;

  private final List<Term> terms;
  private final double[] data;
  private final double[][] logs;
  private final double[] exponents;
  private final List<double[]> fixedBasis = new ArrayList<>();
  private final List<Exponent> free = new ArrayList<>();

  /** A free exponent, with its column at each grid point, less what the fixed terms explain. */
  private final class Exponent {
    final int term;
    final double[] grid;
    final double[][] columns;

    Exponent(int term) {
      this.term = term;
      grid = Lowest.grid(terms.get(term).least(), terms.get(term).most(), STEPS);
      columns = Arrays.stream(grid).mapToObj(this::direction).toArray(double[][]::new);
    }

    double[] direction(double exponent) {
      return unit(column(term, exponent), fixedBasis);
    }

    /** The best value for what is left of the data once {@code other} has been taken out too. */
    Lowest search(double[] residual, List<double[]> other) {
      double[] errors = new double[grid.length];
      Arrays.setAll(errors, i -> error(residual, unit(columns[i].clone(), other)));
      return Lowest.of(x -> error(residual, unit(direction(x), other)), grid, errors);
    }
  }

  PowerFit(List<Term> terms, double[] times, double[] meters, double[] data) {
    this.terms = terms;
    this.data = data;
    logs = new double[terms.size()][data.length];
    exponents = terms.stream().mapToDouble(Term::least).toArray();
    for (int j = 0; j < terms.size(); j++) {
      Term term = terms.get(j);
      Arrays.setAll(logs[j], k -> Math.log(term.variable().of(times[k], meters[k])));
      if (!term.isFree()) {
        fixedBasis.add(unit(column(j, exponents[j]), fixedBasis));
      }
    }
    for (int j = 0; j < terms.size(); j++) {
      if (terms.get(j).isFree()) {
        free.add(new Exponent(j));
      }
    }
  }

  Parameters fit() {
    double[] residual = data.clone();
    fixedBasis.forEach(direction -> remove(residual, direction));
    Exponent first = free.get(0);
    if (free.size() == 1) {
      exponents[first.term] = first.search(residual, List.of()).at();
    } else {
      exponents[first.term] = Lowest.of(x -> searchSecond(residual, x).value(), first.grid).at();
      exponents[free.get(1).term] = searchSecond(residual, exponents[first.term]).at();
    }
    return solve();
  }

  private Lowest searchSecond(double[] residual, double firstExponent) {
    double[] direction = free.get(0).direction(firstExponent);
    double[] rest = residual.clone();
    remove(rest, direction);
    return free.get(1).search(rest, List.of(direction));
  }

  private Parameters solve() {
    int count = terms.size();
    double[][] columns = new double[count][];
    List<double[]> basis = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      columns[j] = column(j, exponents[j]);
      basis.add(unit(columns[j].clone(), basis));
    }
    double[] residual = data.clone();
    double[] coefficients = new double[count];
    for (int j = count - 1; j >= 0; j--) {
      double length = dot(basis.get(j), columns[j]);
      if (length > 0) {
        double coefficient = dot(basis.get(j), residual) / length;
        addTo(residual, -coefficient, columns[j]);
        coefficients[j] =
            Vectors.unlessNegligible(coefficient, dot(columns[j], columns[j]), dot(data, data));
      }
    }
    return new Parameters(coefficients, exponents, dot(residual, residual) / data.length);
  }

  private double[] column(int term, double exponent) {
    double[] column = new double[data.length];
    for (int k = 0; k < column.length; k++) {
      column[k] = Math.exp(exponent * logs[term][k]);
    }
    return column;
  }

  /** Makes the column a unit vector at right angles to the basis, or zero if it lies within it. */
  private static double[] unit(double[] column, List<double[]> basis) {
    double before = dot(column, column);
    // The second pass removes what rounding left of the first.
    for (int pass = 0; pass < 2; pass++) {
      for (double[] direction : basis) {
        remove(column, direction);
      }
    }
    double after = dot(column, column);
    double scale = after > COLLINEAR * COLLINEAR * before ? 1 / Math.sqrt(after) : 0;
    for (int k = 0; k < column.length; k++) {
      column[k] *= scale;
    }
    return column;
  }

  private static void remove(double[] vector, double[] direction) {
    addTo(vector, -dot(vector, direction), direction);
  }

  private static double error(double[] residual, double[] direction) {
    double[] rest = residual.clone();
    remove(rest, direction);
    return dot(rest, rest);
  }
}
