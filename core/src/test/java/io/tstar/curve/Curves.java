package io.tstar.curve;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Cost histories for tests. */
final class Curves {
  private Curves() {}

  /** The cumulative costs whose average over t periods is the given function. */
  static double[] cumulative(int periods, DoubleUnaryOperator average) {
    return IntStream.rangeClosed(1, periods)
        .mapToDouble(t -> t * average.applyAsDouble(t))
        .toArray();
  }

  /** The published fit to the commercial car's quarters. */
  static double car(double t) {
    return -1987.5 + 112.3 * t + 10246.8 * Math.pow(t, -0.684);
  }

  /** Declining resale value, and lumpy repairs that may grow or fall with age. */
  static double[] lumpy(int periods, Random random) {
    double growth = random.nextDouble() * 2 - 0.5;
    double lost = random.nextDouble() * 0.3;
    double drop = random.nextDouble();
    double[] costs = new double[periods];
    double spent = 0;
    for (int t = 1; t <= periods; t++) {
      spent += 200 * Math.pow(t, growth) * Math.exp(1.5 * random.nextGaussian());
      costs[t - 1] = spent + 30_000 * (1 - drop * Math.pow(1 - lost, t));
    }
    return costs;
  }

  /** Readings of an asset whose use varies from period to period. */
  static double[] unevenMeter(int periods, Random random) {
    double[] meter = random.doubles(periods, 2_000, 14_000).toArray();
    Arrays.parallelPrefix(meter, Double::sum);
    return meter;
  }
}
