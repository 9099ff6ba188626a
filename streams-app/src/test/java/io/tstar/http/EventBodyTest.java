package io.tstar.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tstar.input.BadInputException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventBodyTest {
  private static List<String> split(String body) {
    byte[] bytes = body.getBytes(UTF_8);
    return EventBody.split(bytes).stream()
        .map(
            slice ->
                slice.line()
                    + " "
                    + new String(bytes, slice.from(), slice.to() - slice.from(), UTF_8))
        .toList();
  }

  @Test
  void takesAnObjectAnArrayOrLines() {
    assertThat(split("\uFEFF{\n \"a\": \"é\"\n}\n")).containsExactly("1 {\n \"a\": \"é\"\n}");
    assertThat(split(" [{\"a\":[1]},\n \"x\", {}]"))
        .containsExactly("1 {\"a\":[1]}", "2 \"x\"", "3 {}");
    assertThat(split("{\"a\":1}\r\n\r\n{\"a\":2}")).containsExactly("1 {\"a\":1}", "3 {\"a\":2}");
    assertThat(split("[]")).isEmpty();
  }

  @Test
  void aBrokenLineDoesNotCostTheOthers() {
    assertThat(split("{\"a\":1}\n{\"a\":\n{\"a\":3}\n"))
        .containsExactly("1 {\"a\":1}", "2 {\"a\":", "3 {\"a\":3}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " \n", "[{}, {", "[{}] {}"})
  void anEmptyBodyOrABrokenArrayIsRefusedWhole(String body) {
    assertThatThrownBy(() -> split(body)).isInstanceOf(BadInputException.class);
  }

  @Test
  void tooManyEventsAreRefused() {
    assertThatThrownBy(() -> split("x\n".repeat(EventBody.MOST_EVENTS + 1)))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("limit");
  }
}
