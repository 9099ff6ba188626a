package io.tstar.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tstar.search.Lowest;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks our fits against commons-math3's, which share no code with them. */
class GlobalOptimumTest {
  @ParameterizedTest
  @EnumSource(CurveModel.class)
  void noExponentOnAFineGridFitsBetter(CurveModel model) {
    Random random = new Random(model.id().hashCode());
    for (int trial = 0; trial < 6; trial++) {
      int periods = 10 + random.nextInt(30);
      double[] costs = Curves.lumpy(periods, random);
      double[] meter = Curves.unevenMeter(periods, random);
      CurveFit fit = CostHistory.of(costs).withMeter(meter).fit(model);

      double error = 0;
      for (int t = 1; t <= periods; t++) {
        error += Math.pow(fit.averageCost(t) - costs[t - 1] / t, 2) / periods;
      }
      assertThat(fit.meanSquaredResidual()).isCloseTo(error, within(1e-6 * error));
      double[] exponents = new double[model.terms().size()];
      assertThat(error)
          .isLessThan(bruteForce(model.terms(), exponents, 0, costs, meter) * (1 + 1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 6, 12, 40, 200, 1_200})
  void theTabulatedFitAgreesWithTheGeneralOne(int periods) {
    Random random = new Random(periods);
    double[] times = Lowest.grid(1, periods, periods - 1);
    for (int trial = 0; trial < 6_000 / periods; trial++) {
      double[] averages = Curves.lumpy(periods, random);
      for (int k = 0; k < periods; k++) {
        averages[k] /= k + 1;
      }
      Parameters fast = LinearPower.fit(averages);
      Parameters general =
          new PowerFit(CurveModel.LINEAR_POWER.terms(), times, times, averages).fit();

      assertThat(fast.meanSquaredResidual).isLessThan(general.meanSquaredResidual * (1 + 1e-8));
      assertThat(fast.exponents[2]).isCloseTo(general.exponents[2], within(1e-5));
    }
  }

  @Test
  void levenbergMarquardtFindsNoLowerResidual() {
    Random random = new Random(7);
    for (int trial = 0; trial < 50; trial++) {
      double[] averages = new double[40];
      Arrays.setAll(averages, k -> Curves.car(k + 1) + 40 * random.nextGaussian());
      LeastSquaresBuilder problem =
          new LeastSquaresBuilder()
              .start(new double[] {0, 100, 8_000, -1})
              .target(averages)
              .maxEvaluations(1_000)
              .maxIterations(1_000)
              .model(
                  c -> ages().map(t -> c[0] + c[1] * t + c[2] * Math.pow(t, c[3])).toArray(),
                  c -> ages().mapToObj(t -> gradient(c, t)).toArray(double[][]::new));
      double rms = new LevenbergMarquardtOptimizer().optimize(problem.build()).getRMS();

      assertThat(LinearPower.fit(averages).meanSquaredResidual).isLessThan(rms * rms * (1 + 1e-11));
    }
  }

  private static DoubleStream ages() {
    return IntStream.rangeClosed(1, 40).asDoubleStream();
  }

  private static double[] gradient(double[] c, double t) {
    return new double[] {1, t, Math.pow(t, c[3]), c[2] * Math.pow(t, c[3]) * Math.log(t)};
  }

  private static double bruteForce(
      List<Term> terms, double[] exponents, int next, double[] costs, double[] meter) {
    if (next == terms.size()) {
      double[] y = new double[costs.length];
      double[][] x = new double[costs.length][terms.size()];
      for (int k = 0; k < costs.length; k++) {
        y[k] = costs[k] / (k + 1);
        for (int j = 0; j < terms.size(); j++) {
          x[k][j] = Math.pow(terms.get(j).variable().of(k + 1, meter[k] / 8_000), exponents[j]);
        }
      }
      OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
      regression.setNoIntercept(true);
      regression.newSampleData(y, x);
      return regression.calculateResidualSumOfSquares() / costs.length;
    }
    Term term = terms.get(next);
    int steps = terms.stream().filter(Term::isFree).count() == 1 ? 500 : 37;
    double best = Double.POSITIVE_INFINITY;
    for (double exponent : Lowest.grid(term.least(), term.most(), term.isFree() ? steps : 0)) {
      exponents[next] = exponent;
      best = Math.min(best, bruteForce(terms, exponents, next + 1, costs, meter));
    }
    return best;
  }
}
