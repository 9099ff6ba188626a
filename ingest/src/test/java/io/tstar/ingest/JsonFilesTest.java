package io.tstar.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonFilesTest {
  private static final String COST =
      "{\"type\": \"cost\", \"asset\": \"V1\", \"id\": \"A\", \"date\": \"2024-03-01\", \"amount\": 0.10}";

  @Test
  void aBadLineSpoilsNoOther() {
    Reading reading =
        Reading.of(
            "{\"type\": \"co\r\n"
                + COST
                + "\r\n\r\n"
                + "x".repeat(100_000)
                + "\n"
                + COST.replace("2024", "2204")
                + "\n"
                + COST);
    assertThat(reading.lines).containsExactly(2L, 6L);
    assertThat(reading.rejected).containsOnlyKeys(1L, 4L, 5L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[@,@]",
        "[\n@,\n@,\n]",
        "[@]\n[@]",
        "{\"count\": 2, \"events\": [@, @], \"next\": null}",
        "// note\n@\n@"
      })
  void readsListsOfEventsExactly(String shape) {
    for (String cost : List.of(COST, COST.replace(", ", ",\n  "))) {
      assertThat(Reading.of(shape.replace("@", cost)).summary.total()).isEqualTo("0.20");
    }
  }

  @Test
  void aBrokenArrayIsRefusedWhole() {
    assertThat(Reading.refusal("[\n" + (COST + ",\n").repeat(200) + "{\"type\""))
        .contains("Line 202", "not valid JSON");
  }

  @Test
  void readsAnotherSystemsRecordsAsRows() {
    Reading reading =
        Reading.of(
            "[{\"vehicle\": {\"name\": \"V1\"}, \"date\": \"25/03/2024\", \"cost\": 1.234},\n7,\n{\"cost\": \"2,50\", \"date\": \"03/04/2024\", \"vehicle\": {\"name\": \"V2\"}}]");
    assertThat(reading.brief()).containsExactly("V1 2024-03-25 1.234", "V2 2024-04-03 2.5");
    assertThat(reading.rejected).containsOnlyKeys(2L);
  }
}
