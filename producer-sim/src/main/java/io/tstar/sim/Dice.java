package io.tstar.sim;

import java.util.SplittableRandom;

/** A seeded source of the distributions that the simulator draws from. */
final class Dice {
  private final SplittableRandom random;

  /** Each path of numbers gives a stream of its own, so one asset never disturbs another. */
  Dice(long seed, long... path) {
    long mixed = new SplittableRandom(seed).nextLong();
    for (long step : path) {
      mixed = new SplittableRandom(mixed + step).nextLong();
    }
    random = new SplittableRandom(mixed);
  }

  double uniform() {
    return random.nextDouble();
  }

  double between(double least, double most) {
    return least + (most - least) * uniform();
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean chance(double probability) {
    return probability > 0 && uniform() < probability;
  }

  /** The wait for an event that comes at this rate: for ever if the rate is 0. */
  double waitAt(double rate) {
    return rate > 0 ? -StrictMath.log(1 - uniform()) / rate : Double.POSITIVE_INFINITY;
  }

  /** A log-normal factor with mean 1, by Box and Muller's transform. */
  double factor(double sigma) {
    double normal = Math.sqrt(2 * waitAt(1)) * StrictMath.cos(2 * Math.PI * uniform());
    return StrictMath.exp(sigma * normal - sigma * sigma / 2);
  }

  double weibull(double shape, double scale) {
    return scale * StrictMath.pow(waitAt(1), 1 / shape);
  }

  /** An index drawn with these chances. */
  int pick(double[] chances) {
    double left = uniform();
    int index = 0;
    while (index < chances.length - 1 && left >= chances[index]) {
      left -= chances[index++];
    }
    return index;
  }
}
