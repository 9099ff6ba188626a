package io.tstar.unit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tstar.group.FailureModel;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LifeFitTest {
  @ParameterizedTest
  @CsvSource({
    "3, 450, true",
    "3, 450, false",
    "3, 3000, true",
    "3, 3000, false",
    "1, 1500, false",
    "0.7, 1500, true",
    "6, 1500, false"
  })
  void recoversTheTrueLifeFromCensoredFailures(double shape, int days, boolean dated) {
    Cycle cycle = SimulatedGroup.cycle(1, 5000, shape, 730.5, days, dated);
    LifeFit fit = LifeFit.of("weibull", 5000, List.of(cycle), 0.25);
    FailureModel.Weibull life = (FailureModel.Weibull) fit.model();
    assertThat(life.shape()).isCloseTo(shape, within(0.07 * shape));
    assertThat(life.scale()).isCloseTo(2, within(0.1));
    assertThat(fit.trusted()).isEqualTo(shape > 1);
  }

  @Test
  void aTableHasTheTrueChancesByPeriod() {
    Cycle cycle = SimulatedGroup.cycle(2, 5000, 3, 730.5, 800, false);
    List<Double> chances =
        ((FailureModel.Table) LifeFit.of("table", 5000, List.of(cycle), 1).model()).probabilities();
    FailureModel.Weibull truth = new FailureModel.Weibull(3, 2);
    for (int year = 0; year < 4; year++) {
      assertThat(chances.get(year))
          .isCloseTo(truth.failedBy(year + 1) - truth.failedBy(year), within(0.02));
    }
  }

  @Test
  void theSaturatingRateIsFailuresOverItemYears() {
    Cycle twelveYears = new Cycle(4383, List.of(new Cycle.Loss(4000, 288, Cycle.UNKNOWN)));
    assertThat(LifeFit.of("saturating", 200, List.of(twelveYears), 1).model())
        .isEqualTo(new FailureModel.Saturating(0.12));
  }

  @Test
  void yearlyTalliesOfASteadyRateAreNotTakenForWearOut() {
    List<Cycle.Loss> tallies = new ArrayList<>();
    for (int year = 1; year <= 10; year++) {
      tallies.add(new Cycle.Loss(365 * year - 1, 500, Cycle.UNKNOWN));
      List<Cycle> soFar = List.of(new Cycle(365 * year, tallies));
      assertThat(LifeFit.of("weibull", 2000, soFar, 1).trusted()).as("year " + year).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 100000000", "100000000, 1, 1", "1, 2900000, 1", "3, 40, 7"})
  void extremeCountsGiveAFiniteFit(int items, int days, int count) {
    for (int day : new int[] {0, days - 1}) {
      List<Cycle> cycles = List.of(new Cycle(days, List.of(new Cycle.Loss(day, count, -1))));
      for (String kind : List.of("weibull", "table", "saturating")) {
        assertThat(LifeFit.of(kind, items, cycles, 0.25).model().meanLife()).isFinite();
      }
    }
  }
}
