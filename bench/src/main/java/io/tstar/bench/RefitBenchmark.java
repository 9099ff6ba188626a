package io.tstar.bench;

import io.tstar.curve.CostHistory;
import io.tstar.curve.CurveModel;
import io.tstar.input.Words;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One linear-power fit of 40 periods, on noisy versions of the published car. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(3)
public class RefitBenchmark {
  private static final int PERIODS = 40;
  private static final int SERIES = 64;

  private final double[][] cumulative = new double[SERIES][PERIODS];
  private int next;

  public RefitBenchmark() {
    SplittableRandom random = new SplittableRandom(1);
    for (double[] series : cumulative) {
      Arrays.setAll(
          series,
          k ->
              (k + 1)
                  * (-1987.5
                      + 112.3 * (k + 1)
                      + 10246.8 * Math.pow(k + 1, -0.684)
                      + 40 * random.nextGaussian()));
    }
  }

  /** Gives the mean squared residual. */
  @Benchmark
  public double own() {
    return CostHistory.of(nextSeries()).fit(CurveModel.LINEAR_POWER).meanSquaredResidual();
  }

  /** From a start that knows only the first point, with an exact Jacobian. */
  @Benchmark
  public double levenbergMarquardt() {
    double[] series = nextSeries();
    double[] averages = new double[PERIODS];
    Arrays.setAll(averages, k -> series[k] / (k + 1));
    LeastSquaresBuilder problem =
        new LeastSquaresBuilder()
            .start(new double[] {0, 0, averages[0], -1})
            .target(averages)
            .model(RefitBenchmark::curve)
            .maxEvaluations(1_000)
            .maxIterations(1_000);
    return Math.pow(new LevenbergMarquardtOptimizer().optimize(problem.build()).getRMS(), 2);
  }

  static void run(Results results) throws RunnerException {
    RefitBenchmark own = new RefitBenchmark();
    RefitBenchmark other = new RefitBenchmark();
    for (int series = 0; series < SERIES; series++) {
      if (own.own() > other.levenbergMarquardt() * (1 + 1e-9)) {
        throw new IllegalStateException(
            "Series " + series + " is fitted worse than by Levenberg-Marquardt.");
      }
    }
    double[] micros = new double[2];
    for (RunResult result :
        new Runner(
                new OptionsBuilder()
                    .include(RefitBenchmark.class.getName())
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run()) {
      micros[result.getParams().getBenchmark().endsWith("own") ? 0 : 1] =
          result.getPrimaryResult().getScore();
    }
    results.atLeast(
        "Refit, against Levenberg-Marquardt",
        Words.decimal(micros[0], 1) + " us",
        Words.decimal(micros[1], 1) + " us",
        micros[1] / micros[0],
        10);
  }

  private double[] nextSeries() {
    next = (next + 1) % SERIES;
    return cumulative[next];
  }

  private static Pair<RealVector, RealMatrix> curve(RealVector c) {
    double[] values = new double[PERIODS];
    double[][] jacobian = new double[PERIODS][];
    for (int t = 1; t <= PERIODS; t++) {
      double power = Math.pow(t, c.getEntry(3));
      values[t - 1] = c.getEntry(0) + c.getEntry(1) * t + c.getEntry(2) * power;
      jacobian[t - 1] = new double[] {1, t, power, c.getEntry(2) * power * Math.log(t)};
    }
    return new Pair<>(
        new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
  }
}
