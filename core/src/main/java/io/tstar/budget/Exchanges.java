package io.tstar.budget;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Improves a plan that keeps its budgets by moving a few assets at once, which no single move can
 * do when the years are full. Each trial lets one asset take the years it prefers, lifts others out
 * of its way, and fits them back in. A worse result is sometimes kept, less often as the trials run
 * out (simulated annealing). The dice are seeded, so the same input gives the same plan.
 */
final class Exchanges {
  private static final int MOST_LIFTED = 24;

  private final Draft draft;
  private final double[] budgets;
  private final double[] prices;
  private final double[] trialPrices;
  private final CheapestSchedule cheapest;
  private final SplittableRandom dice = new SplittableRandom(1);
  private final int[] lifted = new int[MOST_LIFTED];
  private final int[] earlier = new int[MOST_LIFTED];
  private int count;

  Exchanges(Draft draft, double[] budgets, double[] prices) {
    this.draft = draft;
    this.budgets = budgets;
    this.prices = prices;
    trialPrices = new double[prices.length];
    cheapest = new CheapestSchedule(prices.length);
  }

  /** Returns the best schedules seen. It stops early at the lower bound. */
  int[] improve(int trials, double lowerBound) {
    int[] best = draft.schedules.clone();
    double least = draft.cost();
    for (int trial = 0; trial < trials && least > lowerBound + 0.005; trial++) {
      double temperature = (least - lowerBound) / best.length * 2 * (1 - trial / (double) trials);
      double tolerated = draft.cost() - temperature * Math.log(1 - dice.nextDouble());
      exchange();
      if (draft.overspentYears() != 0 || draft.cost() > tolerated) {
        undo();
      } else if (draft.cost() < least - 1e-6) {
        least = draft.cost();
        System.arraycopy(draft.schedules, 0, best, 0, best.length);
      }
    }
    return best;
  }

  private void exchange() {
    int size = draft.schedules.length;
    double noise = dice.nextDouble() * (0.02 + Arrays.stream(prices).sum() / prices.length) / 2;
    double scale = 0.5 + dice.nextDouble() * 0.7;
    for (int year = 0; year < prices.length; year++) {
      trialPrices[year] = scale * prices[year] + noise * (dice.nextDouble() - 0.5);
    }
    count = 0;
    int first = dice.nextInt(size);
    Choices choices = lift(first);
    draft.place(first, choices, cheapest.find(choices, budgets, trialPrices));

    int overspent = draft.overspentYears();
    for (int tries = 0; overspent != 0 && tries < 200 && count < MOST_LIFTED; tries++) {
      int other = dice.nextInt(size);
      if ((draft.schedules[other] & overspent) != 0 && !isLifted(other)) {
        lift(other);
        overspent = draft.overspentYears();
      }
    }
    for (int more = dice.nextInt(5); more > 0 && count < MOST_LIFTED; more--) {
      int other = dice.nextInt(size);
      if (!isLifted(other)) {
        lift(other);
      }
    }

    int shift = dice.nextInt(count);
    for (int i = 1; i < count; i++) {
      int asset = lifted[1 + (i + shift) % (count - 1)];
      choices = draft.choices(asset);
      draft.place(asset, choices, cheapest.find(choices, draft.room, trialPrices));
    }
    // Money that is still left has no other use, so now it is free.
    for (int i = 0; i < count; i++) {
      choices = draft.lift(lifted[i]);
      draft.place(lifted[i], choices, cheapest.find(choices, draft.room));
    }
  }

  private Choices lift(int asset) {
    lifted[count] = asset;
    earlier[count++] = draft.schedules[asset];
    return draft.lift(asset);
  }

  private boolean isLifted(int asset) {
    for (int i = 0; i < count; i++) {
      if (lifted[i] == asset) {
        return true;
      }
    }
    return false;
  }

  private void undo() {
    for (int i = 0; i < count; i++) {
      draft.place(lifted[i], draft.lift(lifted[i]), earlier[i]);
    }
  }
}
