package io.tstar.life;

import static io.tstar.life.EconomicLifeTest.OLD_CAR;
import static io.tstar.life.EconomicLifeTest.withoutResale;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChallengeTest {
  private static final CostTable NEW_CAR =
      new CostTable(
          9,
          new double[] {1.3, 1.6, 1.9, 2.5, 3.2, 4.1},
          new double[] {4.1, 2.1, 1.1, 0.6, 0.4, 0.4});

  @Test
  void thePublishedCarsAreKeptThreeMoreYears() {
    Challenge challenge = Challenge.of(OLD_CAR, new int[] {2, 2, 1}, NEW_CAR, 1.5, Interest.NONE);

    assertThat(challenge.winner()).isEqualTo(Challenge.Winner.CHALLENGER);
    assertThat(challenge.challengersNeeded()).isEqualTo(2);
    assertThat(challenge.challengerAnnualCost()).isCloseTo(7.64, within(1e-12));
    assertThat(challenge.keepYears()).isEqualTo(3).isEqualTo(challenge.cheapestKeepYears());
    assertThat(challenge.defenderCostByYear().stream().mapToDouble(cost -> cost).toArray())
        .containsExactly(new double[] {7.3, 6.8, 7.425, 8.375}, within(1e-12));
  }

  @Test
  void namesTheWinnerOrATie() {
    assertThat(Challenge.of(OLD_CAR, new int[1], NEW_CAR, 1, Interest.NONE).winner())
        .isEqualTo(Challenge.Winner.DEFENDER);
    assertThat(Challenge.of(OLD_CAR, new int[1], OLD_CAR, 1, Interest.NONE).winner())
        .isEqualTo(Challenge.Winner.TIE);
  }

  @ParameterizedTest
  @CsvSource({"21, 1.4, 15", "4, 1.5, 3", "1, 1000, 1", "2, 0.5, 4"})
  void buysWholeChallengers(int defenders, double capacity, int needed) {
    assertThat(
            Challenge.of(OLD_CAR, new int[defenders], NEW_CAR, capacity, Interest.NONE)
                .challengersNeeded())
        .isEqualTo(needed);
  }

  @Test
  void saysWhenCheapYearsPayBackADearOne() {
    Challenge challenge =
        Challenge.of(
            withoutResale(9, 1, 1, 7, 1, 2, 9),
            new int[] {1},
            withoutResale(0, 5),
            1,
            Interest.NONE);

    assertThat(challenge.keepYears()).isEqualTo(1);
    assertThat(challenge.cheapestKeepYears()).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({"5, 3", "8, 0"})
  void saysWhenTheTableEndsFirst(int age, int keepYears) {
    Challenge challenge =
        Challenge.of(OLD_CAR, new int[] {age}, withoutResale(0, 50), 1, Interest.NONE);

    assertThat(challenge.tableEndsFirst()).isTrue();
    assertThat(challenge.keepYears()).isEqualTo(keepYears);
  }
}
