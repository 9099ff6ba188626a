package io.tstar.published;

import static io.tstar.published.Histories.optimalAge;
import static io.tstar.published.Histories.quarters;
import static io.tstar.published.Histories.series;
import static io.tstar.published.Histories.settings;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tstar.curve.CurveModel;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Forecast;
import io.tstar.rule.Rule;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SequentialRuleTest {
  /** Cumulative cost 40,000 + 500 t + 100 t^2, which is least per quarter at 20 quarters. */
  private static final double[] RISING = series(28, t -> 500 + 100 * (2 * t - 1));

  private static final AssetHistory VAN =
      quarters(41_000, RISING, 0, series(28, t -> 5_000 * t), age -> 1_000);

  private final Rule rule = new SequentialRule(settings(""));

  @Test
  void needsFivePeriodsAndThenFindsTheOptimalAge() {
    assertThat(rule.estimate(VAN.upTo(4))).isEqualTo(new Estimate.NeedsData());
    assertThat(rule.explain(VAN.upTo(4)).reason()).contains("5 closed quarters", "has 4");
    assertThat(optimalAge(rule, VAN.upTo(5))).isCloseTo(5, within(1e-6));
    assertThat(rule.explain(VAN).reason()).contains("was lowest at 5.0 years, at 18,000 a year");
  }

  @Test
  void forecastsFromTheCurve() {
    Forecast forecast = requireNonNull(rule.forecast(VAN));

    assertThat(forecast.cost(0, 5)).isCloseTo(90_000, within(1e-3));
    assertThat(forecast.cost(7, 8)).isCloseTo(26_000, within(1e-3));
    assertThat(forecast.excessCost(7, 8)).isCloseTo(8_000, within(1e-3));
  }

  @Test
  void steadyCostsHaveNoMinimum() {
    AssetHistory steady = quarters(40_000, series(20, t -> 700), 0, null, age -> 0);

    assertThat(rule.estimate(steady)).isEqualTo(new Estimate.NoMinimum());
    assertThat(rule.explain(steady).reason()).contains("no lowest point");
  }

  @Test
  void unrecordedPeriodsAreNotFree() {
    AssetHistory steady = quarters(40_000, series(28, t -> 3_000), 12, null, age -> 0);

    assertThat(rule.estimate(steady.upTo(16))).isEqualTo(new Estimate.NeedsData());
    assertThat(rule.estimate(steady)).isEqualTo(new Estimate.NoMinimum());
    assertThat(rule.explain(steady).warnings())
        .singleElement()
        .asString()
        .contains("first 12 quarters");
  }

  @ParameterizedTest
  @EnumSource(CurveModel.class)
  void anyCurveServesOnEitherBasis(CurveModel model) {
    for (String basis : List.of("time", "meter")) {
      Rule chosen = new SequentialRule(settings("model: " + model.id() + ", basis: " + basis));

      assertThat(optimalAge(chosen, VAN)).isCloseTo(5, within(1e-4));
    }
  }

  @Test
  void theMeterBasisGivesCostPerUnitAndNeedsReadings() {
    Rule perKm = new SequentialRule(settings("basis: meter"));
    AssetHistory unread = quarters(40_000, RISING, 0, null, age -> 0);

    assertThat(perKm.explain(VAN).reason()).contains("0.90 per km");
    assertThat(requireNonNull(perKm.forecast(VAN)).excessCost(7, 8)).isCloseTo(8_000, within(0.1));
    assertThat(perKm.estimate(unread)).isEqualTo(new Estimate.NeedsData());
    assertThat(perKm.explain(unread).reason()).contains("meter readings");
  }

  @Test
  void anUnknownCurveIsRefusedWithTheChoices() {
    assertThatThrownBy(() -> new SequentialRule(settings("model: cubic")))
        .hasMessageStartingWith(
            "classes.van.model must be one of selivanov, linear-power, two-power");
  }
}
