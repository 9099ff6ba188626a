package io.tstar.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
  private final Wording wording = new Wording(null);

  private static Notice notice(String type, String cause) {
    String json =
        "{'id':'7','type':'%s','asset':'V1','class':'van','date':'2030-06-01','reason':'Why.'%s}"
            .formatted(type, cause == null ? "" : ",'cause':'" + cause + "'");
    return Notice.read(json.replace('\'', '"').getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          REPLACE_NOW  | cost   | Replace now: V1                     | , cause: cost.
          REPLACE_NOW  |        | Replace now: V1                     | , cause: cost.
          REPLACE_SOON | policy | Replace soon: V1, by your policy    | , cause: policy.
          REPLACE_NOW  | quote  | Replace now: V1, on a repair quote  | , cause: quote.
          CLEARED      | quote  | Cleared: V1                         | .
          """)
  void anAlertSaysWhatRaisedIt(String type, String cause, String title, String afterDate) {
    Message message = new Message.Single(notice(type, cause));

    assertThat(wording.title(message)).isEqualTo(title);
    assertThat(wording.paragraphs(message, 1))
        .containsExactly("Why.", "Class van, 2030-06-01" + afterDate + " Alert 7.");
  }

  @Test
  void soDoesEachLineOfADigest() {
    Message digest =
        new Message.Digest("d", Map.of("REPLACE_NOW", 1), List.of(notice("REPLACE_NOW", "policy")));

    assertThat(wording.paragraphs(digest, 1)).contains("Replace now: V1, by your policy. Why.");
  }
}
