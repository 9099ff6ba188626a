package io.tstar.unit;

import java.util.Arrays;
import java.util.List;

/**
 * One pass through a group's cycles under a Weibull shape, following its items by when they were
 * fitted.
 *
 * <p>Time is cut into steps. The items fitted in one step form a cohort, and every survivor adds
 * exposure until its cycle ends, which is how it counts as censored. A failure with a known fitting
 * date leaves its own cohort. Any other is shared among the cohorts in proportion to their expected
 * failures: taking the oldest instead would make any group seem to wear out. Failures are a Poisson
 * process given the cohorts, so the best scale has a closed form, and with all dates known this is
 * the usual censored likelihood.
 */
final class Cohorts {
  private static final double NOTHING = 1e-9;

  private final int items;
  private final int stepDays;
  private final int steps;
  private final double shape;

  /** The hazard of one step by age in steps, for a scale of {@code steps}. */
  private final double[] originalHazard;

  /** The same for replacements, which are fitted in the middle of a step. */
  private final double[] replacementHazard;

  private final double[] atRiskByAge;
  private final double[] failedByAge;
  private double failures;
  private double exposure;
  private double logIntensities;

  Cohorts(int items, List<Cycle> cycles, int stepDays, double shape) {
    this.items = items;
    this.stepDays = stepDays;
    this.shape = shape;
    steps = cycles.stream().mapToInt(this::stepsIn).max().orElseThrow();
    originalHazard = new double[steps];
    replacementHazard = new double[steps];
    Arrays.setAll(originalHazard, age -> hazardBy(age + 1) - hazardBy(age));
    Arrays.setAll(replacementHazard, age -> hazardBy(age + 0.5) - hazardBy(age - 0.5));
    atRiskByAge = new double[steps];
    failedByAge = new double[steps];
    cycles.forEach(this::follow);
  }

  /** At the best scale, up to a constant. */
  double logLikelihood() {
    return logIntensities + failures * Math.log(failures / exposure);
  }

  double scaleDays() {
    return (double) steps * stepDays * Math.pow(exposure / failures, 1 / shape);
  }

  /** The product-limit chance of surviving 0, 1, ... steps, while enough items were watched. */
  double[] survival(double leastAtRisk) {
    double[] survival = new double[steps + 1];
    survival[0] = 1;
    int age = 0;
    for (; age < steps && atRiskByAge[age] >= leastAtRisk; age++) {
      survival[age + 1] = survival[age] * Math.max(0, 1 - failedByAge[age] / atRiskByAge[age]);
    }
    return Arrays.copyOf(survival, age + 1);
  }

  private int stepsIn(Cycle cycle) {
    return (cycle.days() - 1) / stepDays + 1;
  }

  private double hazardBy(double age) {
    return Math.pow(Math.max(0, age) / steps, shape);
  }

  /** Cohort 0 is the original items, and cohort c was fitted in step c - 1. */
  private int age(int cohort, int step) {
    return cohort == 0 ? step : step + 1 - cohort;
  }

  private double hazard(int cohort, int step) {
    return (cohort == 0 ? originalHazard : replacementHazard)[age(cohort, step)];
  }

  private void follow(Cycle cycle) {
    int length = stepsIn(cycle);
    double[] alive = new double[length + 1];
    double[] before = new double[length + 1];
    alive[0] = items;
    int next = 0;
    for (int step = 0; step < length; step++) {
      int first = next;
      while (next < cycle.losses().size() && cycle.losses().get(next).day() / stepDays == step) {
        alive[step + 1] += cycle.losses().get(next++).count();
      }
      System.arraycopy(alive, 0, before, 0, step + 2);
      double undated = remove(cycle.losses().subList(first, next), alive, step);
      double watched = Math.min(1, (double) cycle.days() / stepDays - step);
      double intensity = 0;
      for (int cohort = 0; cohort <= step + 1; cohort++) {
        if (before[cohort] > 0) {
          intensity += (before[cohort] + alive[cohort]) / 2 * hazard(cohort, step);
          atRiskByAge[age(cohort, step)] += before[cohort] * watched;
          failedByAge[age(cohort, step)] += before[cohort] - alive[cohort];
        }
      }
      exposure += intensity * watched;
      logIntensities += undated * Math.log(intensity);
    }
  }

  /** Takes one step's failures out of their cohorts, and returns how many had no fitting date. */
  private double remove(List<Cycle.Loss> losses, double[] alive, int step) {
    double undated = 0;
    double unplaced = 0;
    for (Cycle.Loss loss : losses) {
      failures += loss.count();
      unplaced += loss.count();
      if (loss.installed() == Cycle.UNKNOWN) {
        undated += loss.count();
      } else {
        int cohort = loss.installed() == 0 ? 0 : loss.installed() / stepDays + 1;
        logIntensities += loss.count() * Math.log(hazard(cohort, step));
        double found = Math.min(loss.count(), alive[cohort]);
        alive[cohort] -= found;
        unplaced -= found;
      }
    }
    // Each round places the rest or empties a cohort.
    for (int round = 0; round <= step + 1 && unplaced > NOTHING * failures; round++) {
      double expected = 0;
      for (int cohort = 0; cohort <= step + 1; cohort++) {
        expected += alive[cohort] * hazard(cohort, step);
      }
      double share = unplaced / expected;
      for (int cohort = 0; cohort <= step + 1; cohort++) {
        double taken = alive[cohort] * Math.min(1, share * hazard(cohort, step));
        alive[cohort] -= taken;
        unplaced -= taken;
      }
    }
    return undated;
  }
}
