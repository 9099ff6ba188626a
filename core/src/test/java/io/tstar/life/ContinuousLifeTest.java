package io.tstar.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContinuousLifeTest {
  @Test
  void aLinearCostRateGivesTheSquareRootFormula() {
    ContinuousLife life = new ContinuousLife(10_000, t -> 300 + 700 * t, t -> 400, 0, 100);

    assertThat(life.optimalAge().orElseThrow())
        .isCloseTo(Math.sqrt(2 * 9_600 / 700.0), within(1e-6));
  }

  @Test
  void withInterestTheCostRateEqualsTheAverageAtTheOptimum() {
    ContinuousLife life =
        new ContinuousLife(10_000, t -> 90 * t * t, t -> 8_000 * Math.exp(-0.2 * t), 0.08, 50);
    double best = life.optimalAge().orElseThrow();

    double lostValue = (0.2 + Math.log(1.08)) * 8_000 * Math.exp(-0.2 * best);
    assertThat(life.annualCost(best)).isCloseTo(90 * best * best + lostValue, within(1e-3));
  }

  @Test
  void takesTheLowerOfTwoDips() {
    DoubleUnaryOperator overhaulAtFour = t -> 200 * t + 9_000 * Math.exp(-8 * (t - 4) * (t - 4));
    double overhaul = 9_000 * Math.sqrt(Math.PI / 8);

    assertThat(
            new ContinuousLife(20_000, overhaulAtFour, t -> 0, 0, 100).optimalAge().orElseThrow())
        .isCloseTo(Math.sqrt((20_000 + overhaul) / 100), within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.05, 1})
  void namesAnOptimumAtEitherEnd(double interest) {
    assertThat(new ContinuousLife(900, t -> 50, t -> 0, interest, 1_000).outcome())
        .isEqualTo(ContinuousLife.Outcome.NO_OPTIMUM);
    assertThat(new ContinuousLife(900, t -> 50 * t, t -> 900, interest, 100).outcome())
        .isEqualTo(ContinuousLife.Outcome.AT_START);
  }
}
