package io.tstar.unit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** Failures of items with known Weibull lives, each replaced as it fails. */
final class SimulatedGroup {
  private SimulatedGroup() {}

  static Cycle cycle(long seed, int items, double shape, double scale, int days, boolean dated) {
    Random random = new Random(seed);
    List<Cycle.Loss> losses = new ArrayList<>();
    for (int item = 0; item < items; item++) {
      for (double fitted = 0; fitted < days; ) {
        double failed = fitted + scale * Math.pow(-Math.log(random.nextDouble()), 1 / shape);
        if (failed < days) {
          losses.add(new Cycle.Loss((int) failed, 1, dated ? (int) fitted : Cycle.UNKNOWN));
        }
        fitted = failed;
      }
    }
    losses.sort(Comparator.comparingInt(Cycle.Loss::day));
    return new Cycle(days, losses);
  }
}
