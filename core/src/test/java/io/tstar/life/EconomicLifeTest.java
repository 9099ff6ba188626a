package io.tstar.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class EconomicLifeTest {
  static final double[] OLD_CAR_COSTS = {1.1, 1.3, 1.5, 1.9, 2.4, 2.9, 3.5, 4.1};
  static final CostTable OLD_CAR =
      new CostTable(7, OLD_CAR_COSTS, new double[] {3.1, 1.6, 0.85, 0.475, 0.3, 0.3, 0.3, 0.3});

  static CostTable withoutResale(double price, double... runningCosts) {
    return new CostTable(price, runningCosts, new double[runningCosts.length]);
  }

  @Test
  void thePublishedCarIsBestKeptSixYears() {
    EconomicLife life = EconomicLife.of(OLD_CAR, Interest.NONE);

    assertThat(life.outcome()).isEqualTo(EconomicLife.Outcome.OPTIMUM);
    assertThat(life.bestYear()).isEqualTo(6);
    assertThat(life.annualCost()).isCloseTo(17.8 / 6, within(1e-12));
  }

  @Test
  void costsAtYearEndGiveTheEquivalentAnnualCost() {
    CostTable forklift =
        new CostTable(
            30_000,
            new double[] {3_000, 4_500, 7_000, 10_000},
            new double[] {22_500, 16_875, 12_750, 9_750});
    EconomicLife life = EconomicLife.of(forklift, new Interest(0.1, Interest.CostTiming.END));

    assertThat(life.bestYear()).isEqualTo(3);
    assertThat(life.annualCost()).isCloseTo(12_918.429003, within(1e-6));
  }

  @Test
  void costsAtYearStartLeaveResaleAtItsEnd() {
    Interest start = new Interest(0.1, Interest.CostTiming.START);

    assertThat(EconomicLife.of(withoutResale(7, OLD_CAR_COSTS), start).annualCost())
        .isCloseTo(3.21218426, within(1e-8));
    assertThat(EconomicLife.of(OLD_CAR, start).years().get(1).annualCost())
        .isCloseTo((7 + 1.1 + 1.3 / 1.1 - 1.6 / 1.21) / (1 + 1 / 1.1), within(1e-12));
  }

  @Test
  void looksPastTheDipBeforeAnOverhaul() {
    CostTable table = withoutResale(200, 10, 12, 14, 110, 15, 18, 24, 70, 90);

    assertThat(EconomicLife.of(table, Interest.NONE).bestYear()).isEqualTo(7);
  }

  @Test
  void namesTiesAndAnOptimumAtTheLastYear() {
    EconomicLife tie = EconomicLife.of(withoutResale(0.3, 0.1, 0.2, 0.3, 0.4), Interest.NONE);

    assertThat(tie.outcome()).isEqualTo(EconomicLife.Outcome.TIE);
    assertThat(tie.bestYears()).containsExactly(2, 3);
    assertThat(EconomicLife.of(withoutResale(9, 1, 1), Interest.NONE).outcome())
        .isEqualTo(EconomicLife.Outcome.AT_LAST_YEAR);
  }
}
