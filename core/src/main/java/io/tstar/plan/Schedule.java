package io.tstar.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Spends a budget year by year.
 *
 * <p>Each year is a knapsack: spend at most the budget so as to avoid the most deferral cost. It is
 * filled greedily, by cost avoided per unit of net spend, passing over what no longer fits
 * (Dantzig's rule). That misses the year's best by less than one asset's deferral cost, takes one
 * sort, and gives an order that a manager can check. It does not look ahead to later years.
 */
final class Schedule {
  private final List<Candidate> candidates;
  private final float[] dueAt;
  private final byte[] yearsLate;
  private final BitSet successors = new BitSet();

  Schedule(List<Candidate> candidates) {
    this.candidates = candidates;
    dueAt = new float[candidates.size()];
    yearsLate = new byte[candidates.size()];
    for (int i = 0; i < dueAt.length; i++) {
      dueAt[i] = candidates.get(i).dueAt();
    }
  }

  /** What became of one year's due assets. */
  static final class Outcome {
    final List<Plan.Item> replaced = new ArrayList<>();
    final List<Plan.Item> deferred = new ArrayList<>();
    int replacements;
    int deferrals;
    double purchases;
    double resale;
    double deferralCost;

    double netSpend() {
      return purchases - resale;
    }
  }

  /** Settles a year, counted from 0; years must be settled in order. */
  Outcome settle(int year, double budget, int listed) {
    Outcome outcome = new Outcome();
    for (long ranked : dueBy(year)) {
      int i = (int) ranked;
      Candidate candidate = candidates.get(i);
      boolean fits = outcome.netSpend() + netSpend(i) < budget + 0.005;
      List<Plan.Item> list = fits ? outcome.replaced : outcome.deferred;
      if (list.size() < listed) {
        list.add(item(i));
      }
      if (fits) {
        outcome.replacements++;
        outcome.purchases += candidate.price();
        outcome.resale += candidate.resale(successors.get(i));
        dueAt[i] += yearsLate[i] + candidate.life();
        yearsLate[i] = 0;
        successors.set(i);
      } else {
        double cost = costOfDeferring(i);
        outcome.deferrals++;
        outcome.deferralCost += Double.isNaN(cost) ? 0 : cost;
        yearsLate[i]++;
      }
    }
    return outcome;
  }

  /** Each due asset's index, under its rank in the high half, sorted with no boxing. */
  private long[] dueBy(int year) {
    long[] due =
        IntStream.range(0, dueAt.length)
            .filter(i -> dueAt[i] < year + 1)
            .mapToLong(i -> (long) ~Float.floatToIntBits(priority(i)) << 32 | i)
            .toArray();
    Arrays.sort(due);
    return due;
  }

  /**
   * Never negative, so its bits sort as it does. What cannot be priced is not put off by choice.
   */
  private float priority(int i) {
    double priority = costOfDeferring(i) / netSpend(i);
    return Double.isNaN(priority) ? Float.POSITIVE_INFINITY : (float) Math.abs(priority);
  }

  private double costOfDeferring(int i) {
    return candidates.get(i).costOfDeferring(yearsLate[i], successors.get(i));
  }

  private double netSpend(int i) {
    Candidate candidate = candidates.get(i);
    return Math.max(0, candidate.price() - candidate.resale(successors.get(i)));
  }

  private Plan.Item item(int i) {
    Candidate candidate = candidates.get(i);
    double cost = costOfDeferring(i);
    return new Plan.Item(
        candidate.asset(),
        candidate.name(),
        candidate.assetClass(),
        successors.get(i),
        yearsLate[i],
        cents(netSpend(i)),
        Double.isNaN(cost) ? null : cents(cost));
  }

  static double cents(double amount) {
    return Math.rint(amount * 100) / 100;
  }
}
