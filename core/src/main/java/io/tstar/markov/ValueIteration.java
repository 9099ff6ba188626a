package io.tstar.markov;

import java.util.BitSet;

/**
 * Backward induction, with the elimination of actions that gives the forecast horizon.
 *
 * <p>Following Hernández-García et al., "Optimal replacement and forecast horizon in multi-machine
 * systems", an action is dropped at stage n once it costs at least 2 cmax a^(n-1) / (1 - a) more
 * than the best, a being the discount and cmax the largest stage cost: no later stage can make up
 * that much. The paper fixes a at 1/5 in this bound, which is sound only for its own example.
 * Actions still left when the bound has sunk to rounding error are tied.
 *
 * <p>For parallel machines the chain holds one machine while cmax covers them all. The last joint
 * action to be dropped differs from the best in one machine only, so the system's horizon is the
 * longest of its machines'.
 */
final class ValueIteration {
  /** Costs that differ by less than this share of their size count as equal. */
  private static final double TIE = 1e-12;

  private final Chain.Choice[][] choices;
  private final Chain chain;

  /** By stages to go, less one, and then by state. */
  final double[][] values;

  final Pick[][] picks;

  /** By state. */
  final Pick[] longRun;

  final int[] forecastHorizon;

  /** The positions to replace, and those on which equally good actions disagree. */
  record Pick(int mask, int tied) {}

  /** The stage by which the bound has sunk to rounding error. */
  static double mostStages(MarkovModel model) {
    double share = TIE * model.coupled() / (2.0 * model.machines());
    return 2 + Math.ceil(Math.log(share) / Math.log(model.discount()));
  }

  ValueIteration(MarkovModel model, Chain chain, int horizon) {
    this.chain = chain;
    choices = chain.choices();
    int states = choices.length;
    values = new double[horizon][];
    picks = new Pick[horizon][states];
    longRun = new Pick[states];
    forecastHorizon = new int[states];

    double[][] totals = new double[states][];
    BitSet[] left = new BitSet[states];
    for (int state = 0; state < states; state++) {
      totals[state] = new double[choices[state].length];
      left[state] = new BitSet();
      left[state].set(0, choices[state].length);
    }
    double discount = model.discount();
    double rounding = TIE * model.coupled() * model.largestCost() / (1 - discount);
    double largest = model.machines() * model.largestCost();
    double[] best = new double[states];
    int unsettled = states;
    for (int stage = 1; stage <= horizon || unsettled > 0; stage++) {
      advance(best, totals, discount);
      double bound = 2 * largest * Math.pow(discount, stage - 1) / (1 - discount);
      for (int state = 0; state < states; state++) {
        if (stage <= horizon) {
          BitSet equal = new BitSet();
          equal.set(0, totals[state].length);
          drop(equal, totals[state], best[state], 0, TIE * best[state]);
          picks[stage - 1][state] = pick(state, equal);
        }
        if (forecastHorizon[state] == 0) {
          drop(left[state], totals[state], best[state], bound, rounding);
          if (left[state].cardinality() == 1 || bound <= rounding) {
            longRun[state] = pick(state, left[state]);
            forecastHorizon[state] = stage;
            unsettled--;
          }
        }
      }
      if (stage <= horizon) {
        values[stage - 1] = best.clone();
      }
    }
  }

  /** Takes {@code best} one stage further from the end, leaving each choice's cost in totals. */
  private void advance(double[] best, double[][] totals, double discount) {
    chain.expect(best, totals);
    for (int state = 0; state < best.length; state++) {
      double[] total = totals[state];
      double least = Double.POSITIVE_INFINITY;
      for (int choice = 0; choice < total.length; choice++) {
        total[choice] = choices[state][choice].cost() + discount * total[choice];
        least = Math.min(least, total[choice]);
      }
      best[state] = least;
    }
  }

  private static void drop(
      BitSet left, double[] totals, double best, double bound, double rounding) {
    for (int choice = left.nextSetBit(0); choice >= 0; choice = left.nextSetBit(choice + 1)) {
      double discrepancy = totals[choice] - best;
      if (discrepancy >= bound && discrepancy > rounding) {
        left.clear(choice);
      }
    }
  }

  /** Of equally good choices, the first that replaces fewest. */
  private Pick pick(int state, BitSet equal) {
    int first = choices[state][equal.nextSetBit(0)].mask();
    int fewest = first;
    int tied = 0;
    for (int choice = equal.nextSetBit(0); choice >= 0; choice = equal.nextSetBit(choice + 1)) {
      int mask = choices[state][choice].mask();
      tied |= (mask ^ first) | chain.interchangeable(state, mask);
      fewest = Integer.bitCount(mask) < Integer.bitCount(fewest) ? mask : fewest;
    }
    return new Pick(fewest, tied);
  }
}
