package io.tstar.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BudgetOptimiserTest {
  private record Listed(List<Choices> assets) implements Fleet {
    @Override
    public int size() {
      return assets.size();
    }

    @Override
    public Choices choices(int asset, Choices scratch) {
      return assets.get(asset);
    }

    @Override
    public double typicalSpend(int asset) {
      return assets.get(asset).spend(Choices.OWNED, 0);
    }
  }

  /** Each stay costs the square of its distance from the asset's life. */
  private static Choices asset(int years, int age, int life, double price, double ageing) {
    Choices choices = new Choices(years);
    for (int bought = Choices.OWNED; bought < years; bought++) {
      for (int replaced = bought + 1; replaced <= years; replaced++) {
        int late = (bought == Choices.OWNED ? age + replaced : replaced - bought) - life;
        choices.set(
            bought, replaced, replaced == years && late < 0 ? 0 : ageing * late * late, price);
      }
    }
    return choices;
  }

  static IntStream seeds() {
    return IntStream.range(0, 25);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void findsThePlanThatTryingAllOfThemFinds(int seed) {
    Random dice = new Random(seed);
    List<Choices> assets =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    asset(
                        4,
                        dice.nextInt(5),
                        2 + dice.nextInt(3),
                        10 + dice.nextInt(40),
                        1 + dice.nextInt(9)))
            .toList();
    double[] budgets = dice.ints(4, 0, 80).asDoubleStream().toArray();
    double least = Double.POSITIVE_INFINITY;
    for (int all = 0; all < 1 << 16; all++) {
      int[] schedules = {all & 15, all >> 4 & 15, all >> 8 & 15, all >> 12};
      least = Math.min(least, costWithin(assets, schedules, budgets));
    }

    BudgetOptimiser.Solution found =
        new BudgetOptimiser(new Listed(assets), 4, 2_000).solve(budgets);

    assertThat(costWithin(assets, found.schedules(), budgets)).isEqualTo(least);
    assertThat(found.cost()).isEqualTo(least);
    assertThat(found.lowerBound()).isLessThanOrEqualTo(least);
  }

  @Test
  void spreadsManyLikeAssetsToBothSidesOfTheirYear() {
    Choices van = asset(5, 6, 8, 10, 1);
    List<Choices> assets = IntStream.range(0, 9_000).mapToObj(i -> van).toList();
    double[] budgets = new double[5];
    Arrays.fill(budgets, 30_000);

    BudgetOptimiser.Solution found = new BudgetOptimiser(new Listed(assets), 5, 0).solve(budgets);

    // A third goes a year early, a third on time and a third a year late.
    assertThat(costWithin(assets, found.schedules(), budgets)).isCloseTo(6_000, within(30.0));
    assertThat(found.lowerBound()).isBetween(5_900.0, 6_000.001);
  }

  @Test
  void noMoneyAndNoAssetsAreResults() {
    Listed one = new Listed(List.of(asset(3, 4, 4, 10, 1)));

    assertThat(new BudgetOptimiser(one, 3, 10).solve(new double[3]).schedules()).containsOnly(0);
    assertThat(new BudgetOptimiser(new Listed(List.of()), 3, 10).solve(new double[3]).cost())
        .isZero();
  }

  private static double costWithin(List<Choices> assets, int[] schedules, double[] budgets) {
    double[] left = budgets.clone();
    double cost = 0;
    for (int i = 0; i < schedules.length; i++) {
      assets.get(i).addSpend(schedules[i], -1, left);
      cost += assets.get(i).costOf(schedules[i]);
    }
    return Arrays.stream(left).allMatch(money -> money >= 0) ? cost : Double.POSITIVE_INFINITY;
  }
}
