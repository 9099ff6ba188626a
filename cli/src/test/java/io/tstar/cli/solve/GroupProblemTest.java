package io.tstar.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.input.Json;
import io.tstar.input.Section;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupProblemTest {
  private static final String PANS =
      """
      {"kind": "group", "items": 200, "individualCost": 5000, "groupCost": 800000,
       "failures": {"model": "saturating", "rate": 0.12},
       "sensitivity": {"input": "groupCost", "values": [1400000, 9000000]}}""";

  @Test
  void variesAnInputAndComparesWithRunningToFailure() throws IOException {
    Problem.Answer answer = solve(PANS);
    JsonNode rows = Json.mapper().valueToTree(answer.json()).at("/sensitivity/rows");
    assertThat(rows.at("/0/interval").asDouble()).isCloseTo(6.123628, within(1e-6));
    assertThat(rows.at("/1/outcome").asText()).isEqualTo("NO_OPTIMUM");
    assertThat(answer.text()).contains("4.3245", "4.4348", "costs 120,000", "does not pay");
  }

  @ParameterizedTest
  @CsvSource({
    "0.12, -1, failures.rate must not be negative",
    "0.12, null, failures.rate is missing",
    "1400000, -1, sensitivity.values[0]: groupCost must not be negative",
    "'\"groupCost\",', '\"shape\",', sensitivity.input must be one of"
  })
  void badInputNamesItsField(String good, String bad, String message) {
    assertThatThrownBy(() -> solve(PANS.replace(good, bad))).hasMessageStartingWith(message);
  }

  private static Problem.Answer solve(String json) throws IOException {
    return new GroupProblem().solve(Section.of(Json.mapper().readTree(json), ""));
  }
}
