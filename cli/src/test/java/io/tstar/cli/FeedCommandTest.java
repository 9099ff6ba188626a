package io.tstar.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.cli.terminal.Console;
import io.tstar.input.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class FeedCommandTest {
  private static final String EXAMPLES = "../examples/feeds/";

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int test(byte[] input, String arguments) {
    Console console =
        new Console(new ByteArrayInputStream(input), new PrintWriter(out), new PrintWriter(err));
    return Main.run(
        console, ("feed test --config " + EXAMPLES + "settings.yaml " + arguments).split(" ", -1));
  }

  private JsonNode items() {
    return Json.read(out.toString().getBytes(UTF_8), JsonNode.class).get("items");
  }

  @Test
  void anInvoiceShowsItsEventsAndWhyARuleMadeNoneHoweverItWasSaved() throws IOException {
    String invoice =
        Json.read(Files.readAllBytes(Path.of(EXAMPLES, "workshop-invoice.json")), JsonNode.class)
            .toPrettyString();

    assertThat(test((invoice + "\r\n" + invoice).getBytes(UTF_16), "workshop")).isZero();
    assertThat(out.toString().lines()).hasSize(10).startsWith("standard input:1: mapped");
    assertThat(out.toString())
        .contains("\"amount\":129.99", "events[1] makes nothing: status is \"closed\".");
  }

  @Test
  void aBrokenLineSpoilsNoOther() {
    byte[] lines =
        "{\"status\":\"open\"}\n{\"status\":\n\n{\"status\":\"closed\"}\n".getBytes(UTF_8);

    assertThat(test(lines, "workshop - --format json")).isEqualTo(Console.SOME_REJECTED);
    assertThat(items().findValuesAsText("outcome"))
        .containsExactly("skipped", "rejected", "rejected");
    assertThat(items().at("/2/message").asText()).isEqualTo("standard input:4");
    assertThat(items().at("/2/reasons/0").asText()).isEqualTo("The message has no list at lines.");
  }

  @Test
  void aDeleteWithdrawsWhatAnEarlierSampleMade() {
    assertThat(
            test(
                new byte[0], "repairs --kcat --format json " + EXAMPLES + "debezium-changes.jsonl"))
        .isZero();
    assertThat(items().findValuesAsText("type")).containsExactly("cost", "cost", "void");
    assertThat(items().findValuesAsText("amount")).containsExactly("412.50", "380.00");
  }

  @Test
  void aWebhookNeedsNoSecret() {
    assertThat(test(new byte[0], "fleetio " + EXAMPLES + "fleetio-service-entry.json")).isZero();
    assertThat(out.toString()).contains("\"asset\":\"truck-7\"");
  }

  @Test
  void framedBytesAskForARegistry() {
    assertThat(test(new byte[] {0, 0, 0, 0, 7, 2, 97}, "workshop"))
        .isEqualTo(Console.SOME_REJECTED);
    assertThat(out.toString()).contains("with schema 7; give the feed registry: {url: ...}");
  }

  @Test
  void anUnknownFeedListsTheKnown() {
    assertThat(test(new byte[0], "shop")).isEqualTo(Console.UNUSABLE);
    assertThat(err.toString()).contains("they have trackers, fleetio, workshop, repairs.");
  }
}
