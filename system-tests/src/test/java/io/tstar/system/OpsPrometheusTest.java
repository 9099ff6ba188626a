package io.tstar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.event.Event;
import io.tstar.http.Access;
import io.tstar.monitor.MonitorOptions;
import io.tstar.sim.Fleet;
import io.tstar.sim.Fleets;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * The shipped Prometheus files and Grafana dashboards, against a monitor with a simulated fleet.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OpsPrometheusTest {
  private static final String READ_TOKEN = "a-token-that-reads";
  private static final Pattern METRIC = Pattern.compile("\\b(tstar|jvm)_\\w+");

  private final Set<String> subjects = new HashSet<>();
  private HttpServer receiver;
  private TestMonitor monitor;

  @BeforeAll
  void load(@TempDir Path folder) throws IOException {
    receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    receiver.createContext(
        "/",
        exchange -> {
          exchange.getRequestBody().readAllBytes();
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    receiver.start();
    LocalDate today = MonitorOptions.todayInUtc();
    Fleet fleet = new Fleet(Fleets.everyKind(24, today.minusYears(12)), 1);
    monitor =
        TestMonitor.start(
            folder,
            fleet.settingsYaml()
                + "\nfeeds: {shop: {preset: fleetio, secret: {env: KEY}}}"
                + "\nnotifications: {receivers: {erp: {type: webhook, secret: {env: KEY}, url: 'http://127.0.0.1:%s/'}}}"
                    .formatted(receiver.getAddress().getPort()),
            Map.of(
                Access.TOKEN,
                "a-token-that-writes",
                Access.READ_TOKEN,
                READ_TOKEN,
                "KEY",
                "k".repeat(32)));
    List<Event> history = new ArrayList<>();
    fleet.advanceTo(today, history::add);
    history.forEach(event -> subjects.add(event.subject()));
    monitor.post(history);
    monitor.post(PaperCar.events("last-of-all", 12));
    monitor.awaitAsset("last-of-all", asset -> asset.get("costCount").asInt() == 12);
  }

  @AfterAll
  void stop() {
    receiver.stop(0);
    if (monitor != null) {
      monitor.close();
    }
  }

  @Test
  void metricsPassPromtoolsLint() {
    Tools.Run lint = Tools.run(metrics(), Tools.require("promtool"), "check", "metrics");
    assertThat(lint.status()).as(lint.out() + lint.err()).isZero();
  }

  @Test
  void noLabelHoldsAnId() {
    List<String> values =
        Pattern.compile("=\"([^\"]*)\"")
            .matcher(metrics())
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(values).contains("van").doesNotContainAnyElementsOf(subjects);
  }

  /** A misspelt name would hide behind "or vector(0)", or in a rule that then never fires. */
  @Test
  void everyMetricThatIsQueriedOrDocumentedExists() throws IOException {
    String used =
        OpsFiles.dashboardQueries()
            + " "
            + OpsFiles.read("prometheus/rules.yml").findValuesAsText("expr")
            + Files.readString(Tools.ROOT.resolve("docs/monitoring.md"));
    assertThat(namesIn(metrics())).containsAll(namesIn(used));
  }

  @Test
  void everyDashboardQueryReturnsData(@TempDir Path folder) throws Exception {
    Path program = Tools.require("prometheus");
    int port = EmbeddedBroker.requireFree(0);
    Process process =
        new ProcessBuilder(
                program.toString(),
                "--config.file=" + shippedConfigIn(folder),
                "--storage.tsdb.path=" + folder.resolve("data"),
                "--web.listen-address=127.0.0.1:" + port)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      ApiClient prometheus = new ApiClient(URI.create("http://127.0.0.1:" + port), null);
      ApiClient.eventually(() -> assertThat(values(prometheus, "up")).containsExactly(1.0));
      // Rates need work between two scrapes.
      monitor.post(PaperCar.events("after-the-first-scrape", 12));
      List<String> queries = OpsFiles.dashboardQueries();
      assertThat(queries).hasSizeGreaterThan(20);
      for (String query : queries) {
        String filled = query.replace("$__rate_interval", "5m").replace("$class", ".*");
        ApiClient.eventually(
            () ->
                assertThat(values(prometheus, filled))
                    .as(query)
                    .isNotEmpty()
                    .allMatch(Double::isFinite));
      }
      assertThat(prometheus.get("/api/v1/label/class/values").get("data").toString())
          .contains("\"van\"");
      ApiClient.eventually(
          () ->
              assertThat(prometheus.get("/api/v1/rules").findValuesAsText("health"))
                  .containsOnly("ok"));
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  private Path shippedConfigIn(Path folder) throws IOException {
    Path shipped = Tools.ROOT.resolve("prometheus");
    Files.copy(shipped.resolve("rules.yml"), folder.resolve("rules.yml"));
    Path token = Files.writeString(folder.resolve("token"), READ_TOKEN);
    return Files.writeString(
        folder.resolve("prometheus.yml"),
        Files.readString(shipped.resolve("prometheus.yml"))
            .replace("monitor:8080", monitor.address().getAuthority())
            .replace("/run/tstar/read-token", token.toString())
            .replace("15s", "2s"));
  }

  private String metrics() {
    HttpResponse<String> response = monitor.tryGet("/metrics");
    assertThat(response.statusCode()).isEqualTo(200);
    return response.body();
  }

  private static Set<String> namesIn(String text) {
    return METRIC.matcher(text).results().map(match -> match.group()).collect(Collectors.toSet());
  }

  private static List<Double> values(ApiClient prometheus, String query) {
    return prometheus
        .get("/api/v1/query?query=" + ApiClient.escaped(query))
        .findValues("value")
        .stream()
        .map(sample -> Double.valueOf(sample.get(1).asText().replace("Inf", "Infinity")))
        .toList();
  }
}
