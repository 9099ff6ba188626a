package io.tstar.life;

import io.tstar.input.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Whether another model (the challenger) beats the one in service (the defender), and when to
 * switch a set of defenders together.
 *
 * @param challengersNeeded how many challengers do the defenders' work, rounded up
 * @param challengerAnnualCost the least annual cost of that many challengers
 * @param keepYears the years before the defenders' combined cost first exceeds that
 * @param defenderCostByYear their combined cost in each coming year, lost resale value included, up
 *     to the first year that exceeds it
 * @param cheapestKeepYears the wait with the lowest present cost. It is above {@code keepYears}
 *     when a dear year, such as an overhaul, is paid back by the cheap ones after it.
 */
public record Challenge(
    Winner winner,
    EconomicLife defender,
    EconomicLife challenger,
    int challengersNeeded,
    double challengerAnnualCost,
    int keepYears,
    List<Double> defenderCostByYear,
    int cheapestKeepYears) {
  private static final int MOST_DEFENDERS = 100_000;

  /** The model with the lower least annual cost per unit of capacity. */
  public enum Winner {
    CHALLENGER,
    DEFENDER,
    TIE
  }

  public Challenge {
    defenderCostByYear = List.copyOf(defenderCostByYear);
  }

  /**
   * Solves the problem.
   *
   * @param defenderAges the whole years that each of 1 to 100,000 defenders has served
   * @param challengerCapacity the work of one challenger, in defenders, from 0.001 to 1,000
   */
  public static Challenge of(
      CostTable defender,
      int[] defenderAges,
      CostTable challenger,
      double challengerCapacity,
      Interest interest) {
    if (!(challengerCapacity >= 0.001 && challengerCapacity <= 1_000)) {
      throw new BadInputException(
          "challengerCapacity must be from 0.001 to 1,000, not " + challengerCapacity + ".");
    }
    List<Double> costs = comingCosts(defender, defenderAges, interest);
    EconomicLife old = EconomicLife.of(defender, interest);
    EconomicLife next = EconomicLife.of(challenger, interest);
    // Division leaves 21 / 1.4 a hair above 15, which must not buy a sixteenth.
    int needed = (int) Math.ceil(defenderAges.length / challengerCapacity * (1 - 1e-12));
    double annualCost = needed * next.annualCost();
    int keep = 0;
    while (keep < costs.size() && !Amounts.exceeds(costs.get(keep), annualCost)) {
      keep++;
    }
    return new Challenge(
        winner(old.annualCost(), next.annualCost() / challengerCapacity),
        old,
        next,
        needed,
        annualCost,
        keep,
        costs.subList(0, Math.min(keep + 1, costs.size())),
        cheapestWait(costs, keep, annualCost, interest));
  }

  /**
   * Whether the oldest defender outlives its table first, so that {@link #keepYears} is a floor.
   */
  public boolean tableEndsFirst() {
    return keepYears == defenderCostByYear.size();
  }

  private static Winner winner(double defender, double challenger) {
    if (Amounts.exceeds(defender, challenger)) {
      return Winner.CHALLENGER;
    }
    return Amounts.exceeds(challenger, defender) ? Winner.DEFENDER : Winner.TIE;
  }

  private static List<Double> comingCosts(CostTable table, int[] ages, Interest interest) {
    if (ages.length < 1 || ages.length > MOST_DEFENDERS) {
      throw new BadInputException(
          "defenderAges must list from 1 to 100,000 ages, not " + ages.length + ".");
    }
    int oldest = 0;
    for (int i = 0; i < ages.length; i++) {
      if (ages[i] < 0 || ages[i] > table.years()) {
        throw new BadInputException(
            "defenderAges["
                + i
                + "] must be from 0 to "
                + table.years()
                + ", the end of the defender's table.");
      }
      oldest = Math.max(oldest, ages[i]);
    }
    return IntStream.rangeClosed(1, table.years() - oldest)
        .mapToObj(
            year ->
                Arrays.stream(ages)
                    .mapToDouble(age -> table.marginalCost(age + year, interest))
                    .sum())
        .toList();
  }

  private static int cheapestWait(
      List<Double> costs, int keep, double annualCost, Interest interest) {
    int best = keep;
    double keeping = 0;
    double switching = 0;
    for (int year = keep + 1; year <= costs.size(); year++) {
      keeping += costs.get(year - 1) * interest.weight(year);
      switching += annualCost * interest.weight(year);
      if (Amounts.exceeds(switching, keeping)) {
        best = year;
        keeping = 0;
        switching = 0;
      }
    }
    return best;
  }
}
