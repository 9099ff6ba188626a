package io.tstar.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tstar.group.FailureModel.Saturating;
import io.tstar.group.FailureModel.Table;
import io.tstar.group.FailureModel.Weibull;
import io.tstar.group.GroupPlan.Outcome;
import io.tstar.input.Words;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupModelTest {
  private static final GroupModel PANS = new GroupModel(200, 5000, 800_000, new Saturating(0.12));

  @Test
  void followsThePapersIteratesToAnOptimumThatDoesNotPay() {
    GroupPlan plan = PANS.solve();
    assertThat(plan.newton().stream().limit(4).map(step -> Words.decimal(step.interval(), 4)))
        .containsExactly("10.0000", "4.4348", "4.3251", "4.3245");
    assertThat(plan.costRate()).isCloseTo(404_846.560038, within(1e-5));
    assertThat(plan.runToFailureCostRate()).isCloseTo(120_000, within(1e-6));
    assertThat(plan.groupPays()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 0.01, 60, 1e15})
  void convergesFromWherePlainNewtonDiverges(double start) {
    GroupPlan plan = PANS.solve(start);
    assertThat(plan.interval()).isCloseTo(4.32446686994, within(1e-9));
    assertThat(plan.newton()).anyMatch(GroupPlan.NewtonStep::bisected).hasSizeLessThan(30);
  }

  @Test
  void replacementsInATableFailAgain() {
    Table table = new Table(List.of(0.03, 0.07, 0.2, 0.4, 0.15, 0.15));
    GroupPlan plan = new GroupModel(10_000, 1, 3500, table).solve();
    assertThat(plan.interval()).isEqualTo(3);
    assertThat(plan.costRate()).isCloseTo(2183.756667, within(1e-6));
    assertThat(plan.groupPays()).isTrue();
  }

  @Test
  void weibullLivesUseTheRenewalFunction() {
    GroupPlan plan = new GroupModel(100, 5, 100, new Weibull(2.5, 1000)).solve();
    assertThat(plan.interval()).isCloseTo(478.4, within(0.1));
    assertThat(plan.costRate()).isCloseTo(0.3643524, within(1e-6));
  }

  @Test
  void anOptimumFarBelowTheFirstGridStepIsFound() {
    // So early that M(T) = T^2, and the optimum is the root of the cost ratio.
    GroupPlan plan = new GroupModel(1, 1, 1e-10, new Weibull(2, 1)).solve();
    assertThat(plan.interval()).isCloseTo(1e-5, within(1e-9));
  }

  @Test
  void resultsWithoutAnInteriorOptimumAreNamed() {
    assertThat(outcome(9, new Saturating(0.12))).isEqualTo(Outcome.NO_OPTIMUM);
    assertThat(outcome(0.1, new Weibull(1, 10))).isEqualTo(Outcome.NO_OPTIMUM);
    assertThat(outcome(5, new Weibull(2, 10))).isEqualTo(Outcome.NO_OPTIMUM);
    assertThat(outcome(5, new Table(List.of(0.5, 0.5)))).isEqualTo(Outcome.NO_OPTIMUM);
    assertThat(outcome(0, new Weibull(2, 10))).isEqualTo(Outcome.FREE_REPLACEMENT);
    assertThat(outcome(0.5, new Table(List.of(0.0, 0.0, 0.0, 0.0, 0.9, 0.0, 0.0, 0.1))))
        .isEqualTo(Outcome.OPTIMUM);
    assertThat(outcome(0, new Table(List.of(1.0)))).isEqualTo(Outcome.TABLE_END);
  }

  @Test
  void badInputNamesItsField() {
    assertThatThrownBy(() -> new Table(List.of(0.5, 0.4)))
        .hasMessage("probabilities must sum to 1, not 0.9.");
    assertThatThrownBy(() -> new GroupModel(1, -1, 1, PANS.failures()))
        .hasMessage("individualCost must not be negative.");
    assertThatThrownBy(() -> new Saturating(0)).hasMessage("rate must be from 1e-15 to 1e15.");
  }

  private static Outcome outcome(double groupCost, FailureModel failures) {
    return new GroupModel(1, 1, groupCost, failures).solve().outcome();
  }
}
