package io.tstar.budget;

import java.util.Arrays;

/** A plan in the making: each asset's schedule, and what is left of each year's budget. */
final class Draft {
  final int[] schedules;

  /** Negative in a year that is overspent. */
  final double[] room;

  private final Fleet fleet;
  private final Choices scratch;
  private double cost;

  /** Begins with no asset placed. */
  Draft(Fleet fleet, double[] budgets) {
    this.fleet = fleet;
    schedules = new int[fleet.size()];
    room = budgets.clone();
    scratch = new Choices(budgets.length);
  }

  /** The asset's choices, which are valid until the next call. */
  Choices choices(int asset) {
    return fleet.choices(asset, scratch);
  }

  /** Takes a placed asset's schedule out of the totals, and returns its choices. */
  Choices lift(int asset) {
    Choices choices = choices(asset);
    choices.addSpend(schedules[asset], 1, room);
    cost -= choices.costOf(schedules[asset]);
    return choices;
  }

  void place(int asset, Choices choices, int schedule) {
    schedules[asset] = schedule;
    choices.addSpend(schedule, -1, room);
    cost += choices.costOf(schedule);
  }

  double cost() {
    return cost;
  }

  /** The overspent years, as bits like a schedule's. */
  int overspentYears() {
    int years = 0;
    for (int year = 0; year < room.length; year++) {
      // Adding and taking away amounts leaves crumbs of rounding, which are no overspending.
      years |= room[year] < -1e-6 ? 1 << year : 0;
    }
    return years;
  }

  double overspend() {
    return Arrays.stream(room).map(left -> Math.max(0, -left)).sum();
  }
}
