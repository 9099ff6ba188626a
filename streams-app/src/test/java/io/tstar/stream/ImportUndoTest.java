package io.tstar.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.alert.Alert;
import io.tstar.assess.Rulebook;
import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.Envelope;
import io.tstar.event.Event;
import io.tstar.event.EventWriter;
import io.tstar.event.GroupEvent.Failure;
import io.tstar.event.GroupEvent.GroupRegistered;
import io.tstar.event.ImportMarker;
import io.tstar.settings.Settings;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.internals.BuiltInPartitioner;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Undoing imports and removing assets, through the whole topology. */
class ImportUndoTest {
  private static final LocalDate START = LocalDate.of(2005, 1, 1);

  private final DrivenTopology topology = new DrivenTopology("");

  @AfterEach
  void close() {
    topology.close();
  }

  private static Cost cost(String asset, int month, int amount) {
    return Cost.of(
        asset, "WO-" + month, START.plusMonths(month), BigDecimal.valueOf(amount), "repair");
  }

  private static List<Event> wornVan(String asset) {
    List<Event> events = new ArrayList<>();
    events.add(Registered.of(asset, START, BigDecimal.valueOf(4_000), "van"));
    IntStream.range(0, 72).forEach(month -> events.add(cost(asset, month, 60 + 6 * month)));
    return events;
  }

  private void sendAs(String importId, List<? extends Event> events) {
    events.forEach(event -> topology.sendRaw(EventWriter.write(new Envelope(event, importId))));
  }

  private void undo(String importId) {
    topology.sendRaw(EventWriter.write(ImportMarker.undone(importId, topology.now)));
  }

  @Test
  void undoingRestoresWhatAnImportChangedAndUnlistsWhatItAdded() {
    sendAs("right", List.of(cost("A", 1, 100), cost("A", 2, 200)));
    sendAs("wrong", List.of(cost("A", 2, 9_999)));
    sendAs("wrong", IntStream.range(0, 250).mapToObj(n -> cost("Z" + n, 1, 5)).toList());
    topology.settle();
    assertThat(topology.assessments).hasSize(251);

    undo("wrong");
    topology.pass(Duration.ofMillis(50));
    // The rest of the import, overtaken by its undoing.
    sendAs("wrong", List.of(cost("A", 3, 7), cost("late", 1, 5)));
    topology.settle();

    assertThat(topology.assessments).containsOnlyKeys("A");
    assertThat(topology.assessments.get("A").totalCost()).isEqualByComparingTo("300");
    assertThat(topology.rejected).isEmpty();
  }

  @Test
  void anUndoGoesOnAfterARestart() {
    sendAs("wrong", IntStream.range(0, 100).mapToObj(n -> cost("Z" + n, 1, 5)).toList());
    topology.settle();
    undo("wrong");
    topology.pass(Duration.ofMillis(50));
    topology.restart(new Rulebook(Settings.parse("")));
    sendAs("wrong", List.of(cost("late", 1, 5)));
    topology.settle();

    assertThat(topology.assessments).isEmpty();
  }

  @Test
  void aGroupKeepsItsEditsAndCanBeUndoneToo() {
    LocalDate fitted = topology.today.minusYears(3);
    List<Event> file = new ArrayList<>();
    file.add(
        new GroupRegistered(
            "lamps", fitted, 100, BigDecimal.TEN, BigDecimal.valueOf(30), "weibull", null, null));
    for (int month = 1; month <= 35; month++) {
      file.add(new Failure("lamps", "F" + month, fitted.plusMonths(month), month / 6, null, 0));
    }
    sendAs("first", file);
    topology.settle();
    long failures = topology.units.get("lamps").group().failures();
    assertThat(topology.alerts).last().extracting(Alert::type).isEqualTo(Alert.Type.REPLACE_NOW);

    topology.send(List.of(new Failure("lamps", "F35", fitted.plusMonths(35), 0, null, 0)));
    sendAs("again", file);
    assertThat(topology.units.get("lamps").group().failures()).isEqualTo(failures - 5);
    sendAs("other", List.of(new Failure("tyres", "F1", fitted, 1, null, 0)));
    undo("first");
    topology.settle();
    assertThat(topology.units.get("lamps").group().failures()).isEqualTo(failures);

    undo("again");
    undo("other");
    topology.settle();
    assertThat(topology.units).containsOnlyKeys("lamps");
    assertThat(topology.units.get("lamps").reason()).contains("not registered");
    assertThat(topology.alerts).last().extracting(Alert::type).isEqualTo(Alert.Type.CLEARED);
  }

  @Test
  void removalClearsTheAlertAndALaterIncidentHasANewId() {
    topology.send(wornVan("V"));
    topology.settle();
    topology.send(List.of(new AssetEvent.Removed("V")));
    topology.settle();
    assertThat(topology.assessments).isEmpty();
    assertThat(topology.alerts).last().extracting(Alert::type).isEqualTo(Alert.Type.CLEARED);

    topology.send(wornVan("V"));
    topology.settle();
    assertThat(topology.assessments.get("V").costCount()).isEqualTo(72);
    assertThat(topology.alerts).last().extracting(Alert::type).isEqualTo(Alert.Type.REPLACE_NOW);
    assertThat(topology.alerts).extracting(Alert::id).doesNotHaveDuplicates();
  }

  @Test
  void aRemovedAssetTeachesItsClassNothing() {
    List<Event> young = wornVan("young").subList(0, 20);
    young.set(0, Registered.of("young", START, BigDecimal.valueOf(40_000), "van"));
    try (DrivenTopology alone = new DrivenTopology("")) {
      alone.send(young);
      alone.settle();
      topology.send(young);
      topology.send(wornVan("mistake"));
      topology.settle();
      Double taught = topology.assessments.get("young").optimalAgeYears();
      topology.send(List.of(new AssetEvent.Removed("mistake")));
      topology.settle();

      assertThat(topology.assessments.get("young").optimalAgeYears())
          .isEqualTo(alone.assessments.get("young").optimalAgeYears())
          .isNotEqualTo(taught);
    }
  }

  @Test
  void aMarkerReachesEveryPartition() {
    assertThat(Broadcast.keys(24))
        .map(key -> BuiltInPartitioner.partitionForKey(key.getBytes(UTF_8), 24))
        .hasSize(24)
        .doesNotHaveDuplicates();
  }
}
