package io.tstar.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tstar.input.Json;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Replays every seed and kept finding, whole and cut short, with no fuzzer. */
class FuzzRegressionTest {
  private static final List<String> EXTREMES =
      List.of(
          "0",
          "-1e-400",
          "1e-24",
          "1e308",
          "-1e308",
          "999999999999.99",
          "-999999999999",
          "100",
          "1e8",
          "9223372036854775807",
          "1e2147483647",
          "1e-2147483647",
          "1926-01-01",
          "2026-01-08",
          "9999-12-31",
          "ß".repeat(16),
          "");

  @ParameterizedTest
  @EnumSource
  void onlyTheDecodersOwnRefusalEscapes(Target target) throws IOException {
    Map<String, byte[]> inputs = target.inputs();
    assertThat(inputs).isNotEmpty();
    inputs.forEach(
        (name, input) -> {
          int step = target == Target.HISTORIES ? 500 : 1;
          for (int length = input.length; length >= 0; length -= step) {
            byte[] cut = Arrays.copyOf(input, length);
            assertThatCode(() -> target.run(cut))
                .as("the first %d bytes of %s", length, name)
                .doesNotThrowAnyException();
          }
        });
  }

  /**
   * Mutating bytes seldom makes a valid event with an extreme value, so these are tried in turn.
   */
  @Test
  void anExtremeValueInAnyFieldIsRefusedOrAssessed() throws IOException {
    List<byte[]> histories = FuzzHistories.seeds();
    for (byte[] seed : FuzzEvents.seeds()) {
      ObjectNode example = Json.read(seed, ObjectNode.class);
      for (Map.Entry<String, JsonNode> field : example.properties()) {
        boolean isFigure = field.getValue().asText().matches("\\d.*");
        for (String extreme : EXTREMES) {
          ObjectNode event = example.deepCopy().put(field.getKey(), extreme);
          assertThatCode(() -> checkAloneAndAfter(histories, event, isFigure))
              .as("%s", event)
              .doesNotThrowAnyException();
        }
      }
    }
  }

  private static void checkAloneAndAfter(List<byte[]> histories, ObjectNode event, boolean isFigure)
      throws ReflectiveOperationException {
    FuzzEvents.check(Json.bytes(event));
    if (isFigure && !FuzzHistories.accepted(Json.bytes(event)).isEmpty()) {
      // The last history is the one with a group.
      int last = histories.size() - 1;
      for (byte[] history :
          event.has("group") ? histories.subList(last, last + 1) : histories.subList(0, last)) {
        FuzzHistories.check((new String(history, UTF_8) + "\n" + event).getBytes(UTF_8));
      }
    }
  }
}
