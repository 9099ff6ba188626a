package io.tstar.stream;

import static io.tstar.alert.Alert.Type.CLEARED;
import static io.tstar.alert.Alert.Type.REPLACE_NOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tstar.alert.Alert;
import io.tstar.alert.Status;
import io.tstar.assess.Rulebook;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.Event;
import io.tstar.event.EventWriter;
import io.tstar.settings.Settings;
import io.tstar.topic.Topics;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** History is not news, and live traffic does not wait for it. */
class AlertGateTest {
  private static final Rulebook RULEBOOK = new Rulebook(Settings.parse(Vans.SETTINGS));
  private static final List<Event> HISTORY = Vans.historyInDateOrder();
  private static final List<Event> FIRST_HALF = HISTORY.subList(0, 50);
  private static final List<Event> SECOND_HALF = HISTORY.subList(50, HISTORY.size());

  private final DrivenTopology topology = new DrivenTopology(RULEBOOK);

  @AfterEach
  void close() {
    topology.close();
  }

  private void assertOnlyTheKeptVanIsAlerted() {
    assertThat(topology.alerts)
        .extracting(Alert::asset, Alert::type, Alert::date)
        .containsExactly(tuple("kept", REPLACE_NOW, topology.today));
  }

  private void passSeconds(long seconds) {
    topology.pass(Duration.ofSeconds(seconds));
  }

  /** Makes a van overdue at once: it would be cheaper to buy again than to keep. */
  private static Registered cheapened(List<Event> van) {
    return Registered.of(van.get(0).subject(), van.get(0).date(), BigDecimal.valueOf(700), "van");
  }

  @Test
  void aSlowBackfillRaisesOnlyWhatIsTrueAtItsEnd() {
    for (Event event : HISTORY) {
      topology.sendKeyed(List.of(event));
      passSeconds(3);
    }
    topology.settle();
    assertOnlyTheKeptVanIsAlerted();
    assertThat(topology.metric("tstar.refit")).as("one refit for each van").isEqualTo(4);
  }

  @Test
  void anImportShowsItsProgressAndNoAdviceUntilEveryPartHasEnded() {
    topology.beginImport("one", "fleet.csv", HISTORY.size());
    topology.sendAs("one", FIRST_HALF);
    passSeconds(120);
    assertThat(topology.stream.gates().load())
        .usingRecursiveComparison()
        .ignoringFields("seconds")
        .isEqualTo(new GateReports.Load("loading", 3, 50, 103L, 0, List.of("fleet.csv")));
    assertThat(topology.metric("tstar.gate.held.assets")).isEqualTo(3);
    assertThat(topology.metric("tstar.gate.wait.seconds")).isBetween(118.0, 120.0);
    assertThat(topology.assessments.get("sold1").status()).isEqualTo(Status.NEEDS_DATA);
    assertThat(topology.assessments.get("sold1").reason()).contains("still loading");
    assertThat(topology.assessments.get("sold1").costCount()).isPositive();

    topology.sendRaw(EventWriter.write(topology.endOf("one").copyFor(0, 2)));
    passSeconds(30);
    topology.sendAs("one", SECOND_HALF);
    topology.sendRaw(EventWriter.write(topology.endOf("one").copyFor(1, 2)));
    passSeconds(4);
    assertOnlyTheKeptVanIsAlerted();
    assertThat(topology.stream.gates().load()).isNull();
  }

  @Test
  void aHoldLastsThroughARestartAPauseAndABacklog() {
    topology.sendKeyed(FIRST_HALF);
    topology.restart(RULEBOOK);
    passSeconds(20);
    topology.pause(Duration.ofHours(7));
    topology.stream.progress().setBacklog(true);
    passSeconds(90);
    topology.stream.progress().setBacklog(false);
    topology.sendKeyed(SECOND_HALF);
    topology.settle();
    assertOnlyTheKeptVanIsAlerted();
  }

  @Test
  void aRestartInAnyPhaseLosesNoAlert() {
    topology.importAll("one", HISTORY);
    for (int turn = 0; turn < 6; turn++) {
      topology.pass(Duration.ofMillis(500));
      topology.pass(Duration.ofMillis(50));
      topology.restart(RULEBOOK);
    }
    topology.settle();
    assertOnlyTheKeptVanIsAlerted();
  }

  @Test
  void liveTrafficWaitsNeitherForABackfillNorForALateInvoice() {
    List<Event> live = Vans.current("live", 8);
    topology.importAll("one", live);
    topology.settle();
    topology.beginImport("two", "old.csv", 1_000);
    topology.sendAs("two", FIRST_HALF);

    LocalDate late = topology.today.minusMonths(7);
    topology.send(List.of(Cost.of("live", "late", late, BigDecimal.TEN, "repair")));
    topology.send(List.of(cheapened(live)));
    topology.send(List.of(new Retired("live", topology.today, null)));
    assertThat(topology.alerts)
        .extracting(Alert::asset, Alert::type)
        .containsExactly(tuple("live", REPLACE_NOW), tuple("live", CLEARED));
  }

  @Test
  void aWholeFleetThatClosesItsPeriodOnOneDayIsNotHeld() {
    topology.today = LocalDate.of(2026, 6, 1);
    for (int i = 0; i < 5; i++) {
      topology.sendKeyed(Vans.current("V" + i, 5).subList(0, 5));
    }
    topology.settle();
    topology.today = LocalDate.of(2026, 6, 30);
    for (int i = 0; i < 5; i++) {
      topology.sendKeyed(Vans.current("V" + i, 5).subList(5, 6));
    }
    topology.pass(Duration.ofMillis(300));
    assertThat(topology.stream.gates().load()).isNull();
    Registered van = cheapened(Vans.current("V0", 5));
    topology.sendKeyed(List.of(Registered.of("V0", van.date(), BigDecimal.valueOf(300), "van")));
    assertThat(topology.alerts).extracting(Alert::asset).contains("V0");
  }

  @Test
  void anImportThatNeverEndsIsGivenUpAndCounted() {
    topology.beginImport("one", "fleet.csv", 1_000);
    topology.sendAs("one", HISTORY);
    topology.pass(AlertGate.LONGEST_SILENCE.minusSeconds(5));
    assertThat(topology.alerts).isEmpty();
    passSeconds(10);
    assertOnlyTheKeptVanIsAlerted();
    assertThat(topology.metric("tstar.gate.timeouts")).isEqualTo(1);
  }

  @Test
  void runningABrokenOffImportAgainEndsItsWait() {
    topology.beginImport("one", "fleet.csv", HISTORY.size());
    topology.sendAs("one", FIRST_HALF);
    passSeconds(60);
    topology.importAll("two", HISTORY);
    passSeconds(4);
    assertOnlyTheKeptVanIsAlerted();
  }

  @Test
  void historyThatNeverStopsCannotHoldAnAlertForEver() {
    topology.sendKeyed(HISTORY);
    passSeconds(2);
    GateState nearlyOverdue = GateState.read(topology.store(AlertGate.STORE).get("state"));
    nearlyOverdue.loadMillis = AlertGate.LONGEST_LOAD.minusSeconds(20).toMillis();
    topology.store(AlertGate.STORE).put("state", nearlyOverdue.toBytes());
    topology.restart(RULEBOOK);
    for (int second = 0; second < 30; second++) {
      assertThat(second > 18 || topology.alerts.isEmpty()).isTrue();
      LocalDate longAgo = LocalDate.of(2021, 1, 1);
      topology.sendKeyed(List.of(Cost.of("kept", "old" + second, longAgo, BigDecimal.ONE, null)));
      passSeconds(1);
    }
    assertOnlyTheKeptVanIsAlerted();
    assertThat(topology.metric("tstar.gate.timeouts")).isEqualTo(1);
  }

  @Test
  void noPartitionDecidesWhileAnotherIsStillLoading() {
    GateState other = new GateState();
    other.settingsStamp = RULEBOOK.stamp();
    other.phase = GateState.Phase.LOADING;
    topology.input(Topics.DEFAULT.classSums()).pipeInput(GateReports.keyOf(1), other.toBytes());
    topology.importAll("one", HISTORY);
    passSeconds(60);
    assertThat(topology.alerts).isEmpty();

    other.phase = GateState.Phase.WAITING;
    topology.input(Topics.DEFAULT.classSums()).pipeInput(GateReports.keyOf(1), other.toBytes());
    passSeconds(2);
    assertOnlyTheKeptVanIsAlerted();
  }

  @Test
  void newSettingsRelearnTheClassAndRepeatNoAlert() {
    topology.importAll("one", HISTORY);
    topology.settle();
    Rulebook monthly =
        new Rulebook(Settings.parse("defaults: {period: month, resale: {method: none}}"));
    topology.stream.replaceRulebook(monthly);
    topology.settle();
    assertOnlyTheKeptVanIsAlerted();
    try (DrivenTopology fresh = new DrivenTopology(monthly)) {
      fresh.importAll("one", HISTORY);
      fresh.settle();
      assertThat(topology.assessments).isEqualTo(fresh.assessments);
    }
  }

  @Test
  void aChangeReassessesOnlyItsOwnClass() {
    topology.importAll("one", Vans.current("van", 8));
    topology.importAll("two", Vans.van("truck", "truck", LocalDate.of(2024, 7, 1), 8));
    topology.sendRaw(ReprocessingTest.GROUP);
    topology.settle();
    int assessments = topology.assessmentsPublished;
    int units = topology.unitsPublished;
    LocalDate day = LocalDate.of(2026, 2, 1);
    topology.sendKeyed(List.of(Cost.of("van", "big", day, BigDecimal.valueOf(900), "repair")));
    double refits = topology.metric("tstar.refit");
    topology.settle();
    assertThat(topology.assessmentsPublished - assessments).isBetween(1, 2);
    assertThat(topology.metric("tstar.refit") - refits).isEqualTo(1);
    assertThat(topology.unitsPublished).isPositive().isEqualTo(units);
  }
}
