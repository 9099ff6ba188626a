package io.tstar.sim;

import java.util.stream.IntStream;

/**
 * The least that a job can cost, for someone who knows every vehicle's true curve from the day it
 * is bought and may replace it once a year.
 *
 * <p>If a year's work costs g in the long run, each vehicle is best sold at the age where its cost
 * less g times its work is least. Those ages give a new and lower g, and repeating the two steps
 * soon reaches the least (Dinkelbach, 1967).
 */
public final class Oracle {
  private static final int CANDIDATES = 100;
  private static final int ROUNDS = 8;

  private final int oldestYears;
  private double yearlyCost;

  Oracle(ClassModel model, double duty, int oldestYears) {
    this.oldestYears = oldestYears;
    TrueCurve[] candidates =
        IntStream.range(0, CANDIDATES)
            .mapToObj(number -> model.candidate(number, duty))
            .toArray(TrueCurve[]::new);
    for (int round = 0; round < ROUNDS; round++) {
      double cost = 0;
      double work = 0;
      for (TrueCurve candidate : candidates) {
        double life = bestLife(candidate, 1);
        cost += candidate.avoidableCost(life);
        work += candidate.yearsOfWork(life);
      }
      yearlyCost = cost / work;
    }
  }

  /** The best of the ages at which it could be sold: {@code earliest}, and each year after. */
  public double bestLife(TrueCurve vehicle, double earliest) {
    double best = earliest;
    double least = surplus(vehicle, earliest);
    for (int later = 1; earliest + later < oldestYears + 0.5; later++) {
      double surplus = surplus(vehicle, earliest + later);
      if (surplus < least) {
        least = surplus;
        best = earliest + later;
      }
    }
    return best;
  }

  /** What a life of this length costs beyond {@link #worth}. */
  public double surplus(TrueCurve vehicle, double years) {
    return vehicle.avoidableCost(years) - worth(vehicle, years);
  }

  /** What the work of such a life costs in the long run, at best. */
  public double worth(TrueCurve vehicle, double years) {
    return yearlyCost * vehicle.yearsOfWork(years);
  }
}
