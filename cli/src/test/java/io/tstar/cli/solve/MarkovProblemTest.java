package io.tstar.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.input.Json;
import io.tstar.input.Section;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class MarkovProblemTest {
  @Test
  void listsEveryStateAndStage() throws IOException {
    JsonNode states = Json.mapper().valueToTree(solve("\"machines\": 2").json()).get("states");
    assertThat(states).hasSize(9);
    assertThat(states.at("/2/state")).hasToString("[1,3]");
    assertThat(states.at("/2/valueByStage/1").asDouble()).isCloseTo(9.1, within(1e-9));
    assertThat(states.at("/2/actionByStage/1")).hasToString("[0,1]");
  }

  @Test
  void aLargeParallelFleetGetsOneMachinesPolicy() throws IOException {
    assertThat(solve("\"machines\": 10000").text())
        .contains("One machine", "too many states")
        .containsPattern("\\(3\\) +6.5736 +replace");
  }

  @Test
  void aBadStateIsNamed() {
    assertThatThrownBy(() -> solve("\"machines\": 2, \"states\": [[1, 1], [1, 4]]"))
        .hasMessage("states[1] must hold whole levels from 1 to 3.");
  }

  private static Problem.Answer solve(String keys) throws IOException {
    String json =
        """
        {"operatingCosts": [2, 3, 7], "replacementCost": 4, "discount": 0.2, "horizon": 5,
         "transition": [[0.4, 0.3, 0.3], [0, 0.3, 0.7], [0, 0, 1]],
        """;
    return new MarkovProblem().solve(Section.of(Json.mapper().readTree(json + keys + "}"), ""));
  }
}
