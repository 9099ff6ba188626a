package io.tstar.alert;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class IncidentTest {
  private static final LocalDate DAY = LocalDate.of(2024, 1, 1);

  private static List<Incident> steps(double age, double... optimalAges) {
    List<Incident> steps = new ArrayList<>();
    Incident incident = Incident.NONE;
    for (double optimalAge : optimalAges) {
      Incident next = incident.after(incident.signal(optimalAge, age, 0.5), DAY);
      if (!next.equals(incident)) {
        steps.add(next);
      }
      incident = next;
    }
    return steps;
  }

  @Test
  void anEstimateThatWobblesAboutTheLineRaisesNothingMore() {
    assertThat(steps(8, 10, 8.4, 8.9, 8.3, 7.9, 8.1, 7.8, 8.7, 7.9))
        .extracting(Incident::lastAlert)
        .containsExactly(Alert.Type.REPLACE_SOON, Alert.Type.REPLACE_NOW);
  }

  @Test
  void aClearMoveClosesTheIncidentAndTheNextHasNewIds() {
    List<Incident> steps = steps(8, 7, 12, 7);
    assertThat(steps)
        .extracting(Incident::lastAlert)
        .containsExactly(Alert.Type.REPLACE_NOW, Alert.Type.CLEARED, Alert.Type.REPLACE_NOW);
    assertThat(steps).extracting(step -> step.alertId("asset", "V1")).doesNotHaveDuplicates();
    assertThat(steps).extracting(Incident::number).containsExactly(1, 1, 2);
  }

  @Test
  void aFirstIncidentOfAnotherDayHasOtherIds() {
    Incident first = Incident.NONE.after(Incident.Signal.DUE, DAY);
    Incident other = Incident.NONE.after(Incident.Signal.DUE, DAY.plusYears(1));
    assertThat(first.alertId("asset", "V1")).isNotEqualTo(other.alertId("asset", "V1"));
    assertThat(first.id("asset", "V1")).isNotEqualTo(other.id("asset", "V1"));
  }

  @Test
  void anIncidentOfTheFirstReleaseKeepsItsIdsWhenItIsResumed() {
    Incident released = new Incident(2, null, Alert.Type.REPLACE_NOW, DAY);
    Alert published =
        Alert.ofUnit(
            released, "line", "L", null, "c", DAY, "markov", "", null, null, null, Map.of());
    assertThat(published.id())
        .isEqualTo(UUID.nameUUIDFromBytes("line\nL\n2\nREPLACE_NOW".getBytes(UTF_8)).toString());
    assertThat(Incident.after(List.of(published))).isEqualTo(released);
    assertThat(released.after(Incident.Signal.CLEAR, DAY.plusDays(1)).id("line", "L"))
        .isEqualTo(published.incident());
  }
}
