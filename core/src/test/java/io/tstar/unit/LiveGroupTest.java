package io.tstar.unit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tstar.alert.Alert;
import io.tstar.alert.Status;
import io.tstar.event.GroupEvent;
import io.tstar.event.GroupEvent.Failure;
import io.tstar.event.GroupEvent.GroupRegistered;
import io.tstar.event.GroupEvent.GroupReplaced;
import io.tstar.group.FailureModel;
import io.tstar.group.GroupModel;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.settings.Settings;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveGroupTest {
  private static final LocalDate START = LocalDate.of(2020, 1, 1);

  private final UnitMonitor monitor = new UnitMonitor(Settings.defaults());
  private final List<Alert> alerts = new ArrayList<>();
  private UnitMonitor.Step last;

  @ParameterizedTest
  @ValueSource(strings = {"weibull", "table"})
  void aWearingGroupAlertsOnceAndAReplacementRestartsIt(String model) {
    send(group(model, 10_000), START);
    failures(3, 600).forEach(failure -> send(failure, failure.date()));
    assertThat(alerts).extracting(Alert::type).containsOnlyOnce(Alert.Type.REPLACE_NOW);
    assertThat(alerts).extracting(Alert::type).doesNotContain(Alert.Type.CLEARED);
    double truth =
        new GroupModel(200, 200, 10_000, new FailureModel.Weibull(3, 2)).solve().interval();
    assertThat(last.assessment().group().intervalYears()).isCloseTo(truth, within(0.25));
    assertThat(last.assessment().reason()).startsWith("Replace the whole group now.");

    LocalDate replaced = START.plusDays(600);
    send(new GroupReplaced("g", replaced), replaced);
    assertThat(last.alerts()).extracting(Alert::type).containsExactly(Alert.Type.CLEARED);
    assertThat(last.assessment().status()).isEqualTo(Status.KEEP);
    assertThat(last.assessment().group().cycleStart()).isEqualTo(replaced);
    assertThat(send(new GroupReplaced("g", replaced), replaced).alerts()).isEmpty();
  }

  @Test
  void theTickRaisesTheAlertAndGoingStaleDoesNotWithdrawIt() {
    // A long first cycle fixes the fit, so that quiet days hardly move it.
    failures(3, 3000).forEach(failure -> send(failure, failure.date()));
    send(group("weibull", 14_000), START.plusDays(3000));
    send(new GroupReplaced("g", START.plusDays(3000)), START.plusDays(3000));
    LocalDate latest = START.plusDays(3000 + 330);
    send(new Failure("g", "late", latest, 18, null, 0), latest);
    alerts.clear();
    tick(latest.plusDays(179));
    assertThat(alerts).extracting(Alert::type).containsExactly(Alert.Type.REPLACE_NOW);
    tick(latest.plusDays(180));
    assertThat(last.assessment().stale()).isTrue();
    assertThat(last.assessment().asOf()).isEqualTo(latest);
    assertThat(last.assessment().status()).isEqualTo(Status.REPLACE_NOW);
    assertThat(alerts).hasSize(1);
  }

  @Test
  void itemsThatDoNotAgeRaiseNothing() {
    send(group("weibull", 2_000), START);
    failures(1, 500).forEach(failure -> send(failure, failure.date()));
    assertThat(alerts).isEmpty();
  }

  @Test
  void thePapersPansHaveAnOptimumButNoAlert() {
    LocalDate end = START.plusYears(12).minusDays(1);
    send(new Failure("g", "all", end, 288, null, 0), end);
    assertThat(last.assessment().status()).isEqualTo(Status.NEEDS_DATA);
    send(group("saturating", 32_000), end);
    assertThat(last.assessment().group().intervalYears()).isCloseTo(4.324467, within(1e-6));
    assertThat(last.assessment().status()).isEqualTo(Status.KEEP);
    assertThat(alerts).isEmpty();
    assertThat(Json.read(Json.bytes(last.assessment()), UnitAssessment.class))
        .isEqualTo(last.assessment());
  }

  @Test
  void figuresDependOnlyOnTheSetOfEvents() {
    LocalDate today = START.plusDays(520);
    List<GroupEvent> events = new ArrayList<>(failures(3, 400));
    events.add(group("weibull", 10_000));
    events.add(new GroupReplaced("g", START.plusDays(400)));
    events.forEach(event -> send(event, today));
    UnitAssessment.Group expected = last.assessment().group();

    events.addAll(failures(3, 400).subList(0, 5));
    events.add(new Failure("g", "wrong", START.plusDays(9), 50, START, 0));
    events.add(new Failure("g", "wrong", START.plusDays(9), 0, null, 1));
    events.add(new Failure("g", "early", START.minusDays(9), 3, null, 0));
    for (int seed = 0; seed < 3; seed++) {
      Collections.shuffle(events, new Random(seed));
      last = null;
      events.forEach(event -> send(event, today));
      assertThat(last.assessment().group()).isEqualTo(expected);
    }
  }

  @Test
  void aFullGroupRefusesNewIdsButTakesCorrections() {
    GroupState full = new GroupState("g");
    full.take(group("weibull", 10_000));
    for (int i = 0; i < GroupState.MOST_FAILURES; i++) {
      full.take(new Failure("g", "f" + i, START.plusDays(i % 3000), 1, START, 0));
    }
    byte[] state = full.toBytes();
    assertThat(state.length).isLessThan(400_000);
    assertThatThrownBy(() -> monitor.apply(state, new Failure("g", "x", START, 1, null, 0), START))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("limit of 25,000 failure ids");
    UnitMonitor.Step corrected =
        monitor.apply(state, new Failure("g", "f7", START, 0, null, 0), START);
    assertThat(corrected.assessment().group().failures()).isEqualTo(24_999);
  }

  private static GroupRegistered group(String model, int groupCost) {
    return new GroupRegistered(
        "g", START, 200, BigDecimal.valueOf(200), BigDecimal.valueOf(groupCost), model, null, null);
  }

  /** One event for each week's failures. */
  private static List<Failure> failures(double shape, int days) {
    Map<Integer, Integer> byWeek = new TreeMap<>();
    SimulatedGroup.cycle(7, 200, shape, 730.5, days, false)
        .losses()
        .forEach(loss -> byWeek.merge(loss.day() / 7, 1, Integer::sum));
    return byWeek.entrySet().stream()
        .map(
            week ->
                new Failure(
                    "g",
                    "w" + week.getKey(),
                    START.plusWeeks(week.getKey()),
                    week.getValue(),
                    null,
                    0))
        .toList();
  }

  private UnitMonitor.Step send(GroupEvent event, LocalDate today) {
    last = monitor.apply(last == null ? null : last.state(), event, today);
    alerts.addAll(last.alerts());
    return last;
  }

  private void tick(LocalDate today) {
    last = monitor.tickGroup(last.state(), today);
    alerts.addAll(last.alerts());
  }
}
