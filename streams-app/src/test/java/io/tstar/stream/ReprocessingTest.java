package io.tstar.stream;

import static io.tstar.alert.Alert.Type.CLEARED;
import static io.tstar.alert.Alert.Type.REPLACE_NOW;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.alert.Alert;
import io.tstar.assess.Rulebook;
import io.tstar.event.AssetEvent.Acknowledged;
import io.tstar.event.AssetEvent.Condition;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.Event;
import io.tstar.settings.Settings;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading the events again repeats no alert, and gives no new incident an old id. */
class ReprocessingTest {
  static final byte[] GROUP =
      """
      {"type": "group", "group": "lamps", "inService": "2023-01-09", "items": 120, "individualCost": 480, "groupCost": 16800}"""
          .getBytes(UTF_8);

  private static final LocalDate START = LocalDate.of(2021, 7, 1);

  private static Rulebook rulebook(String rule) {
    return new Rulebook(Settings.parse("defaults: {resale: {method: none}, rule: " + rule + "}"));
  }

  private static Registered priced(int price) {
    return Registered.of("V", START, BigDecimal.valueOf(price), "van");
  }

  private static Alert last(DrivenTopology topology) {
    return topology.alerts.get(topology.alerts.size() - 1);
  }

  private static void send(DrivenTopology topology, List<Event> sent, Event event) {
    sent.add(event);
    topology.sendKeyed(List.of(event));
    topology.settle();
  }

  @ParameterizedTest
  @ValueSource(strings = {"adaptive", "sequential"})
  void aNewApplicationGoesOnFromTheAlertsThatWerePublished(String rule) {
    try (DrivenTopology topology = new DrivenTopology(rulebook(rule))) {
      List<Event> sent = new ArrayList<>(Vans.current("V", 20));
      topology.sendKeyed(sent);
      topology.settle();
      send(topology, sent, new Acknowledged("V", last(topology).id(), null));
      List<Alert> before = List.copyOf(topology.alerts);

      topology.today = topology.today.plusDays(9);
      topology.startAfresh(rulebook(rule));
      topology.sendKeyed(sent);
      topology.settle();
      assertThat(topology.alerts).isEqualTo(before);
      assertThat(topology.assessments.get("V").acknowledged()).isTrue();

      send(topology, sent, priced(90_000));
      assertThat(last(topology).type()).isEqualTo(CLEARED);
      assertThat(last(topology).incident()).isEqualTo(before.get(0).incident());
      topology.startAfresh(rulebook(rule));
      topology.sendKeyed(sent);
      topology.settle();
      assertThat(topology.alerts).hasSize(before.size() + 1);

      send(topology, sent, priced(8_000));
      assertThat(last(topology).type()).isEqualTo(REPLACE_NOW);
      assertThat(topology.alerts).extracting(Alert::id).doesNotHaveDuplicates();
      assertThat(topology.assessments.get("V").acknowledged()).isFalse();
    }
  }

  /** A restarted test driver numbers its records from 0 again, as expired offsets would. */
  @ParameterizedTest
  @ValueSource(strings = {"adaptive", "sequential"})
  void eventsThatAreReadTwiceRaiseNothingOnTheWay(String rule) {
    try (DrivenTopology topology = new DrivenTopology(rulebook(rule))) {
      List<Event> sent = new ArrayList<>(Vans.current("V", 20));
      topology.sendKeyed(sent);
      topology.settle();
      send(topology, sent, priced(90_000));
      List<Alert> before = List.copyOf(topology.alerts);

      topology.restart(rulebook(rule));
      topology.now = topology.now.minusSeconds(1);
      topology.sendKeyed(sent);
      topology.settle();
      assertThat(topology.alerts).isEqualTo(before);
    }
  }

  @Test
  void aLineGoesOnFromItsAlertsToo() {
    Rulebook rulebook = new Rulebook(Settings.parse(StoredFormatTest.SETTINGS));
    try (DrivenTopology topology = new DrivenTopology(rulebook)) {
      List<Event> sent =
          List.of(
              new Registered("M", START, null, "press", null, null, null, null, null, null, "L"),
              new Condition("M", topology.today, 3, false));
      topology.sendKeyed(sent);
      topology.settle();
      List<Alert> before = List.copyOf(topology.alerts);
      assertThat(before).extracting(Alert::asset).contains("L");

      topology.today = topology.today.plusDays(9);
      topology.startAfresh(rulebook);
      topology.sendKeyed(sent);
      topology.settle();
      topology.settle();
      assertThat(topology.alerts).isEqualTo(before);

      topology.sendKeyed(List.of(new Condition("M", topology.today, 1, true)));
      assertThat(last(topology).type()).isEqualTo(CLEARED);
      assertThat(last(topology).incident()).isEqualTo(before.get(before.size() - 1).incident());
    }
  }
}
