package io.tstar.alert;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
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
}
