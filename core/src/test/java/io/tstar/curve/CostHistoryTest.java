package io.tstar.curve;

import static io.tstar.curve.CurveModel.LINEAR_POWER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CostHistoryTest {
  private static final double[] CAR = Curves.cumulative(31, Curves::car);
  private static final double[] EVEN_METER = Curves.cumulative(31, t -> 10_000);

  @Test
  void recoversThePublishedCarAndFiresAtQuarterTwelve() {
    CostHistory car = CostHistory.of(CAR);
    CurveFit fit = car.fit(LINEAR_POWER);

    assertThat(fit.formula()).isEqualTo("N/t = c1 + c2 t + c3 t^e");
    assertThat(fit.parameters().get("e")).isCloseTo(-0.684, within(1e-10));
    assertThat(fit.parameters().get("c1")).isCloseTo(-1987.5, within(1e-6));
    assertThat(fit.optimalAge().orElseThrow()).isCloseTo(11.6432, within(1e-4));
    assertThat(car.fitsByPeriod(LINEAR_POWER).stream().filter(CurveFit::isPastOptimalAge))
        .extracting(CurveFit::periods)
        .startsWith(12, 13);
  }

  @ParameterizedTest
  @CsvSource({
    "SELIVANOV, 12.4471", "METER_SELIVANOV, 12.4471", "TWO_POWER, 11.6432",
        "METER_LINEAR_POWER, 11.6432",
    "MIXED_LINEAR, 11.6432", "MIXED_POWER, 11.6432", "MIXED_PRODUCT, 11.6432",
        "MIXED_PRODUCT_POWER, 11.6432"
  })
  void evenUseAddsNothingToAge(CurveModel model, double optimalAge) {
    CostHistory car = CostHistory.of(CAR).withMeter(EVEN_METER);

    assertThat(car.fit(model).optimalAge().orElseThrow()).isCloseTo(optimalAge, within(1e-3));
    assertThat(car.perMeterUnit().fit(model).optimalAge().orElseThrow())
        .isCloseTo(optimalAge, within(1e-3));
  }

  @Test
  void aMixedCurveFindsAnOptimumFarBeyondTheData() {
    CostHistory young =
        CostHistory.of(Curves.cumulative(8, t -> 9_000 / t + 10 * t))
            .withMeter(Arrays.copyOf(EVEN_METER, 8));

    assertThat(young.fit(CurveModel.MIXED_LINEAR).optimalAge().orElseThrow())
        .isCloseTo(30, within(1e-3));
  }

  @Test
  void costPerMeterUnitIsLowestAtAReading() {
    double[] meter = {0, 0, 100, 200, 500, 600, 900, 1_100, 1_200};
    double[] costs = Arrays.stream(meter).map(s -> 640_000 + s * s).toArray();
    CurveFit fit = CostHistory.of(costs).withMeter(meter).perMeterUnit().fit(LINEAR_POWER);

    assertThat(fit.formula()).isEqualTo("N/s = c1 + c2 s + c3 s^e");
    assertThat(fit.optimalAge().orElseThrow()).isCloseTo(6 + 200.0 / 300, within(1e-5));
    assertThat(fit.averageCost(1)).isFinite();
  }

  @ParameterizedTest
  @EnumSource(CurveModel.class)
  void withoutAgeingThereIsNoMinimum(CurveModel model) {
    for (int periods = 8; periods <= 31; periods++) {
      for (double price : new double[] {0, 20_000}) {
        CurveFit fit =
            CostHistory.of(Curves.cumulative(periods, t -> price / t + 700))
                .withMeter(Arrays.copyOf(EVEN_METER, periods))
                .fit(model);

        assertThat(fit.optimalAge()).as("%s at %d periods", fit.parameters(), periods).isEmpty();
        assertThat(fit.meanSquaredResidual()).isLessThan(1e-6);
      }
    }
    assertThat(CostHistory.of(new double[31]).withMeter(EVEN_METER).fit(model).optimalAge())
        .isEmpty();
  }

  @Test
  void anExponentBeyondItsRangeStopsAtTheBound() {
    assertThat(
            CostHistory.of(Curves.cumulative(20, t -> t + 900 * Math.pow(t, -4)))
                .fit(LINEAR_POWER)
                .parameters())
        .containsEntry("e", -3.0);
    assertThat(
            CostHistory.of(Curves.cumulative(20, t -> t - 90 * Math.log(t)))
                .fit(LINEAR_POWER)
                .parameters())
        .containsEntry("e", -0.05);
  }

  @Test
  void comparesTheModelsThatTheDataAllow() {
    CostHistory car = CostHistory.of(Curves.lumpy(31, new Random(1)));

    assertThat(car.compare())
        .hasSize(3)
        .first()
        .extracting(CurveFit::model)
        .isEqualTo(CurveModel.TWO_POWER);
    assertThat(car.withMeter(Curves.unevenMeter(31, new Random(2))).compare())
        .extracting(CurveFit::meanSquaredResidual)
        .hasSize(9)
        .isSorted();
  }

  @Test
  void refusesWhatCannotBeFitted() {
    assertThatThrownBy(() -> CostHistory.of(1, 2, 3, 4).fit(LINEAR_POWER))
        .hasMessageContaining("at least 5 periods");
    assertThatThrownBy(() -> CostHistory.of(CAR).fit(CurveModel.MIXED_LINEAR))
        .hasMessageStartingWith("meter");
    assertThatThrownBy(() -> CostHistory.of(1, Double.NaN))
        .hasMessageStartingWith("cumulativeCosts[1]");
    assertThatThrownBy(() -> CostHistory.of(1, 2).withMeter(5, 4))
        .hasMessageStartingWith("meter[1]");
  }
}
