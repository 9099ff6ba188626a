package io.tstar.cli.backtest;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What a fleet that followed the advice spent, or the mean over several.
 *
 * @param excess the share by which lost value and upkeep exceed the least possible
 * @param early the share of vehicles sold before 60% of their best age
 * @param excessOfHabit the excess had the fleet kept to its old habit
 * @param excessOfBestFixedAge the excess under the one age that hindsight shows to be best
 */
record Spending(
    String scenario,
    int vehicles,
    double excess,
    double early,
    double meanLifeYears,
    double excessOfHabit,
    double excessOfBestFixedAge) {

  static Spending mean(List<Spending> fleets) {
    return new Spending(
        "mean",
        fleets.stream().mapToInt(Spending::vehicles).sum(),
        mean(fleets, Spending::excess),
        mean(fleets, Spending::early),
        mean(fleets, Spending::meanLifeYears),
        mean(fleets, Spending::excessOfHabit),
        mean(fleets, Spending::excessOfBestFixedAge));
  }

  private static double mean(List<Spending> fleets, ToDoubleFunction<Spending> figure) {
    return fleets.stream().mapToDouble(figure).average().orElseThrow();
  }
}
