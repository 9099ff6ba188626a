package io.tstar.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.kafka.Cluster;
import io.tstar.monitor.MonitorOptions;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tokens, origins and a real SASL connection, on two instances of one cluster. */
class AccessTest {
  private static final Map<String, String> TOKENS =
      Map.of("TSTAR_TOKEN", "full-secret", "TSTAR_READ_TOKEN", "read-secret");
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"tstar\" password=\"%s\"";

  @TempDir static Path folder;

  private static EmbeddedBroker broker;
  private static TestMonitor first;
  private static TestMonitor second;

  @BeforeAll
  static void start() throws IOException {
    broker =
        EmbeddedBroker.start(
            folder.resolve("kafka"),
            0,
            Map.of(
                "listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.client.plain.sasl.jaas.config",
                    LOGIN.formatted("right-password") + " user_tstar=\"right-password\";"));
    Cluster cluster = Cluster.of(broker.bootstrap(), login("right-password"));
    first =
        TestMonitor.on(
            cluster,
            folder.resolve("first"),
            PaperCar.SETTINGS,
            TOKENS,
            MonitorOptions.Tuning.DEFAULT);
    second =
        TestMonitor.on(
            cluster,
            folder.resolve("second"),
            PaperCar.SETTINGS,
            TOKENS,
            MonitorOptions.Tuning.DEFAULT);
    first.awaitReady();
  }

  @AfterAll
  static void stop() {
    second.close();
    first.close();
    broker.close();
  }

  private static Path login(String password) throws IOException {
    return Files.writeString(
        folder.resolve(password + ".properties"),
        "security.protocol=SASL_PLAINTEXT\nsasl.mechanism=PLAIN\nsasl.jaas.config="
            + LOGIN.formatted(password)
            + ";\n");
  }

  @Test
  void instancesOnASaslClusterAnswerForEachOthersAssets() {
    List<String> ids = IntStream.range(0, 12).mapToObj(i -> "car " + i).toList();
    ids.forEach(id -> first.post(PaperCar.events(id, 12)));
    for (TestMonitor instance : List.of(first, second)) {
      ApiClient reader = new ApiClient(instance.address(), "read-secret");
      for (String id : ids) {
        reader.awaitStatus(id, "REPLACE_NOW");
        ApiClient.eventually(
            () ->
                assertThat(
                        reader
                            .get("/api/v1/assets/" + ApiClient.escaped(id) + "/ledger")
                            .get("total")
                            .asInt())
                    .isEqualTo(12));
      }
    }
  }

  @Test
  void aWrongPasswordGivesOneSentenceThatDoesNotShowIt() throws IOException {
    Tools.Run run =
        Tools.tstar(
            "serve",
            "--port",
            0,
            "--data-dir",
            folder.resolve("third"),
            "--bootstrap",
            broker.bootstrap(),
            "--kafka-config",
            login("wrong-password"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("refused the connection")
        .doesNotContain("wrong-password")
        .hasLineCount(1);
  }

  @Test
  void everyRouteButTheProbesNeedsAToken() {
    for (String token : new String[] {null, "full-secre"}) {
      ApiClient stranger = new ApiClient(first.address(), token);
      for (String operation : first.operations()) {
        String path =
            operation.substring(operation.indexOf(' ') + 1).replaceAll("[{<].*?[}>]", "x");
        int status =
            (operation.startsWith("GET") ? stranger.tryGet(path) : stranger.tryPost(path, "{}"))
                .statusCode();
        if (path.equals("/health") || path.equals("/ready")) {
          assertThat(status).isIn(200, 503);
        } else {
          assertThat(status).as(operation).isIn(401, 404);
        }
      }
    }
  }

  @Test
  void theReadTokenCannotWriteAndABrowsersLoginWorks() {
    assertThat(
            new ApiClient(first.address(), "read-secret")
                .tryPost("/api/v1/events", "{}")
                .statusCode())
        .isEqualTo(403);
    String basic =
        "Basic " + Base64.getEncoder().encodeToString("anyone:read-secret".getBytes(UTF_8));
    assertThat(
            ApiClient.send(
                    new ApiClient(first.address(), null)
                        .request("/metrics")
                        .header("Authorization", basic))
                .statusCode())
        .isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource({
    "Origin, https://elsewhere.example",
    "Origin, null",
    "Sec-Fetch-Site, cross-site",
    "Sec-Fetch-Site, same-site"
  })
  void aPageOnAnotherOriginCanNeitherPostNorRead(String header, String value) {
    assertThat(ApiClient.send(first.request("/api/v1/assets").header(header, value)).statusCode())
        .isEqualTo(403);
    assertThat(
            ApiClient.send(
                    first
                        .request("/api/v1/events")
                        .header(header, value)
                        .POST(HttpRequest.BodyPublishers.ofString("{}")))
                .statusCode())
        .isEqualTo(403);
  }
}
