package io.tstar.budget;

import static io.tstar.budget.Choices.OWNED;

/** Finds one asset's cheapest schedule, as a shortest path through the years. Not thread-safe. */
final class CheapestSchedule {
  private final double[] costTo;
  private final int[] previous;
  private final double[] zeros;
  private double value;

  CheapestSchedule(int years) {
    costTo = new double[years + 1];
    previous = new int[years + 1];
    zeros = new double[years];
  }

  /** The cheapest schedule that spends at most {@code room} in each year. */
  int find(Choices choices, double[] room) {
    return find(choices, room, zeros, zeros);
  }

  /** The same, when each unit of a year's money is charged that year's price. */
  int find(Choices choices, double[] room, double[] prices) {
    return find(choices, room, prices, zeros);
  }

  /**
   * The same, when a year's price rises by {@code slopes} for each unit spent. A price counts as
   * zero while it is negative.
   */
  int find(Choices choices, double[] room, double[] prices, double[] slopes) {
    int years = choices.years();
    for (int year = 0; year <= years; year++) {
      double best = Double.POSITIVE_INFINITY;
      for (int bought = OWNED; bought < year; bought++) {
        double cost = choices.cost(bought, year) + (bought == OWNED ? 0 : costTo[bought]);
        if (cost >= best) {
          continue;
        }
        if (year < years) {
          double spend = choices.spend(bought, year);
          if (spend > 0 && spend > room[year]) {
            continue;
          }
          cost += spend * Math.max(0, prices[year] + slopes[year] * spend / 2);
        }
        if (cost < best) {
          best = cost;
          previous[year] = bought;
        }
      }
      costTo[year] = best;
    }
    value = costTo[years];
    int schedule = 0;
    for (int year = previous[years]; year != OWNED; year = previous[year]) {
      schedule |= 1 << year;
    }
    return schedule;
  }

  /** The cost of the schedule last found, with the charges for its money. */
  double value() {
    return value;
  }
}
