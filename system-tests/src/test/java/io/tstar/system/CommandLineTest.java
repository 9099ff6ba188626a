package io.tstar.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.input.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest {
  @TempDir Path folder;

  private static void assertOneSentence(Tools.Run run, int status, String words) {
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    assertThat(run.err().lines().reduce((earlier, last) -> last).orElseThrow())
        .contains(words)
        .endsWith(".");
    assertThat(run.err()).doesNotContain("Exception").doesNotContain("\tat ");
  }

  private Path costs() throws IOException {
    return Files.writeString(
        folder.resolve("costs.csv"),
        "asset,date,amount\n=1+1,2024-01-05,10\n=1+1,2024-02-30,30\n=1+1,2024-03-02,40.5\n");
  }

  @Test
  void aPortInUseIsNamed() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertOneSentence(
          Tools.tstar("serve", "--data-dir", folder, "--port", taken.getLocalPort()), 1, "--port");
      assertOneSentence(
          Tools.tstar(
              "serve", "--data-dir", folder, "--port", 0, "--kafka-port", taken.getLocalPort()),
          1,
          "--kafka-port");
    }
  }

  @Test
  void anUnreachableBrokerOrMonitorIsNamed() throws IOException {
    String nobody = "127.0.0.1:" + EmbeddedBroker.requireFree(0);
    assertOneSentence(
        Tools.tstar("serve", "--data-dir", folder, "--port", 0, "--bootstrap", nobody),
        1,
        nobody + " cannot be reached");
    Path good =
        Files.writeString(folder.resolve("good.csv"), "asset,date,amount\nV1,2024-01-05,10\n");
    assertOneSentence(Tools.tstar("import", "--url", nobody, good), 1, "No monitor answers");
  }

  @Test
  void badSettingsAndFlagsAreNamed() throws IOException {
    Path settings = Files.writeString(folder.resolve("tstar.yaml"), "defaults:\n  perod: year\n");
    assertOneSentence(
        Tools.tstar("serve", "--data-dir", folder, "--config", settings),
        2,
        "the nearest is period");
    assertOneSentence(
        Tools.tstar("serve", "--data-dir", folder, "--host", "0.0.0.0"), 2, "TSTAR_TOKEN");
    assertOneSentence(Tools.tstar("analyze", folder.resolve("absent.csv")), 2, "no such file");
    assertOneSentence(Tools.tstar("analyze", "--as-of", "soon", costs()), 2, "--help");
    assertOneSentence(Tools.tstar("analyze"), 2, "at least one file");
  }

  @Test
  void aBadRowIsReportedWithItsLineAndTheOthersCount() throws IOException {
    Tools.Run run = Tools.tstar("analyze", "--format", "json", costs());
    JsonNode result = Json.read(run.out().getBytes(UTF_8), JsonNode.class);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("costs.csv, line 3");
    assertThat(result.at("/rejected/0/line").asInt()).isEqualTo(3);
    assertThat(result.at("/assets/0/totalCost").decimalValue()).isEqualByComparingTo("50.5");
    assertThat(Tools.tstar("analyze", "--format", "csv", costs()).out().lines().toList().get(1))
        .startsWith("'=1+1,");
    assertThat(Tools.tstar("analyze", costs()).out())
        .contains("NEEDS_DATA", "50.50", "in-service date and purchase price");
  }

  @Test
  void asOfStandsInForTodayAndHidesLaterEvents() throws IOException {
    JsonNode asset =
        Json.read(
                Tools.tstar("analyze", "--format", "json", "--as-of", "2024-02-01", costs())
                    .out()
                    .getBytes(UTF_8),
                JsonNode.class)
            .at("/assets/0");
    assertThat(asset.get("asOf").asText()).isEqualTo("2024-02-01");
    assertThat(asset.get("costCount").asInt()).isEqualTo(1);
  }
}
