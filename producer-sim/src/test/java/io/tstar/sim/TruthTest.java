package io.tstar.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tstar.event.AssetEvent;
import io.tstar.event.MeterUnit;
import io.tstar.input.BadInputException;
import io.tstar.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TruthTest {
  @ParameterizedTest
  @EnumSource(Scenario.class)
  void billsAverageOutToTheTrueCurve(Scenario scenario) {
    Fleet fleet = new Fleet(scenario.spec(200), 11);
    Map<String, Truth> truths =
        fleet.truths(scenario.end()).collect(Collectors.toMap(Truth::asset, truth -> truth));
    double[] billed = new double[2];
    double[] expected = new double[2];
    double split = 6;
    fleet.advanceTo(
        scenario.end(),
        event -> {
          if (event instanceof AssetEvent.Cost cost && !"accident".equals(cost.category())) {
            boolean young = truths.get(cost.asset()).ageYears(cost.date()) <= split;
            billed[young ? 0 : 1] += cost.amount().doubleValue();
          }
        });
    for (Truth truth : truths.values()) {
      double life = truth.ageYears(truth.sold());
      double young = truth.curve().runningCost(Math.min(split, life));
      expected[0] += young;
      expected[1] += truth.curve().runningCost(life) - young;
    }

    double noise = scenario == Scenario.RARE_LARGE_BILLS ? 0.1 : 0.025;
    assertThat(billed[0] / expected[0]).isCloseTo(1, within(noise));
    assertThat(billed[1] / expected[1]).isCloseTo(1, within(noise));
    Settings settings = Settings.parse(fleet.trueSettingsYaml());
    for (ClassSpec spec : fleet.spec().classes()) {
      assertThat(settings.of(spec.name()).resale().share(3))
          .isCloseTo(spec.resale().share(3), within(1e-12));
    }
  }

  @Test
  void theBestAgeMatchesTheClosedForm() {
    // With no resale and repairs costing b t a year, cost per year is least at sqrt(2 price / b).
    FleetSpec usual = Scenario.NO_RESALE.spec(1);
    ClassSpec exact =
        usual
            .classes()
            .get(0)
            .with(new ClassSpec.Purchase(32_000, 0, 0, 0))
            .with(new ClassSpec.Use(MeterUnit.KM, 1_000, 0, 0))
            .with(ClassSpec.Repairs.of(AgeTable.of(0, 0, 40, 40), 1_000, 1, 0));
    Fleet fleet = new Fleet(FleetSpec.of(List.of(exact), usual.start()), 1);

    assertThat(fleet.truths(usual.start()).map(Truth::bestAgeYears)).containsExactly(8.0);
  }

  @ParameterizedTest
  @EnumSource(names = {"BOUGHT_USED", "DECLINING_USE", "WARRANTY_ENDING"})
  void noAgeIsCheaperThanTheBest(Scenario scenario) {
    for (Truth truth : new Fleet(scenario.spec(10), 1).truths(scenario.end()).toList()) {
      double least = truth.curve().averageCost(truth.curve().bestAgeWithin(20));
      assertThat(IntStream.rangeClosed(1, 240))
          .allMatch(month -> truth.curve().averageCost(month / 12.0) >= least * (1 - 1e-12));
    }
  }

  @Test
  void aFleetThatDoesNotAgeHasNoBestAge() {
    Fleet fleet = new Fleet(Scenario.NO_AGEING.spec(20), 1);

    assertThat(fleet.truths(Scenario.NO_AGEING.end()))
        .hasSize(20)
        .allMatch(truth -> truth.bestAgeYears() == null);
  }

  @Test
  void anAgeTableJoinsItsPointsAndThenStaysLevel() {
    AgeTable table = AgeTable.of(0, 1, 2, 3, 4, 3.5);

    assertThat(List.of(table.at(1), table.at(9))).containsExactly(2.0, 3.5);
    assertThat(List.of(table.total(1), table.total(6))).containsExactly(1.5, 17.5);
    assertThatThrownBy(() -> AgeTable.of(0, 1, 0, 2)).isInstanceOf(BadInputException.class);
  }
}
