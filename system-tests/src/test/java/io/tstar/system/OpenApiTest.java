package io.tstar.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.event.Event;
import io.tstar.http.Access;
import io.tstar.monitor.MonitorOptions;
import io.tstar.sim.Fleet;
import io.tstar.sim.Fleets;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** docs/openapi.yaml against a monitor that holds every kind of asset. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OpenApiTest {
  private static final String READ_TOKEN = "a-token-that-reads";
  private static final String KEY = "the-key-of-the-webhook";
  private static final String ASSET = "GET /api/v1/assets/{id}";
  private static final String CLASS = "GET /api/v1/classes/{class}";
  private static final String IMPORT = "GET /api/v1/imports/{id}";

  private final OpenApiContract contract = new OpenApiContract();
  private TestMonitor monitor;

  @BeforeAll
  void load(@TempDir Path folder) throws IOException {
    LocalDate today = MonitorOptions.todayInUtc();
    Fleet fleet = new Fleet(Fleets.everyKind(14, today.minusYears(12)), 1);
    monitor =
        TestMonitor.start(
            folder,
            fleet.settingsYaml() + "\nfeeds: {shop: {preset: fleetio, secret: {env: KEY}}}",
            Map.of(Access.TOKEN, "a-token-that-writes", Access.READ_TOKEN, READ_TOKEN, "KEY", KEY));
    List<Event> history = new ArrayList<>();
    fleet.advanceTo(today, history::add);
    monitor.post(history);
    monitor.post(OpsFiles.read("docs/events.schema.json").get("examples").toString());
    monitor.post(
        """
        {"type": "cost", "asset": "unregistered", "id": "1", "date": "2024-01-01", "amount": 5}
        {"type": "failure", "group": "unregistered", "id": "1", "date": "2024-01-01"}
        {"type": "cost", "asset": "VAN-7", "id": "1", "date": "2024-01-01", "amount": 5, "currency": "CHF"}
        {"type": "unheard-of"}
        """);
    ApiClient.eventually(
        () -> {
          assertThat(monitor.all("/api/v1/rejected")).hasSizeGreaterThanOrEqualTo(2);
          assertThat(monitor.get("/api/v1/units").findValuesAsText("kind"))
              .contains("group", "line");
          assertThat(monitor.all("/api/v1/alerts")).isNotEmpty();
          monitor.get("/api/v1/assets/unregistered");
        });
  }

  @AfterAll
  void stop() {
    if (monitor != null) {
      monitor.close();
    }
  }

  @Test
  void describesEveryRouteAndNoOther() {
    assertThat(monitor.operations().stream().filter(route -> !route.startsWith("GET /dashboard/")))
        .containsExactlyInAnyOrderElementsOf(contract.operations().keySet());
  }

  @Test
  void everyGetAnswersAsDescribed() {
    List<JsonNode> assets = monitor.all("/api/v1/assets");
    assertThat(assets).hasSizeGreaterThan(14);
    for (String operation : contract.operations().keySet()) {
      if (operation.startsWith(ASSET)) {
        assets.forEach(
            asset ->
                contract.check(
                    operation, 200, call(monitor, operation, asset.get("asset").asText(), "")));
        contract.check(operation, 404, call(monitor, operation, "nobody", ""));
      } else if (operation.startsWith(CLASS)) {
        for (String name : monitor.get("/api/v1/classes").findValuesAsText("class")) {
          contract.check(operation, 200, call(monitor, operation, name, ""));
        }
        contract.check(operation, 404, call(monitor, operation, "nothing", ""));
      } else if (operation.startsWith("GET") && !operation.equals(IMPORT)) {
        for (String query : List.of("?limit=1000", "?limit=1&budget=50000")) {
          contract.check(operation, 200, call(monitor, operation, "", query));
        }
      }
    }
  }

  /** A parameter that the monitor did not read would not be refused. */
  @Test
  void everyGetReadsItsNumbersAndChoices() {
    contract
        .operations()
        .forEach(
            (operation, described) -> {
              for (JsonNode listed : described.path("parameters")) {
                JsonNode parameter = contract.resolved(listed);
                JsonNode schema = parameter.get("schema");
                String query = "?" + parameter.get("name").asText() + "=";
                if (operation.startsWith("GET")
                    && (schema.has("minimum") || schema.has("default"))) {
                  contract.check(operation, 400, call(monitor, operation, "VAN-7", query + "x"));
                  contract.check(
                      operation,
                      200,
                      call(
                          monitor, operation, "VAN-7", query + schema.path("default").asText("1")));
                }
              }
            });
  }

  @Test
  void everyRouteAsksForTheTokenThatItSays() {
    ApiClient stranger = new ApiClient(monitor.address(), null);
    ApiClient reader = new ApiClient(monitor.address(), READ_TOKEN);
    contract
        .operations()
        .forEach(
            (operation, described) -> {
              boolean open = described.has("security") && described.get("security").isEmpty();
              contract.check(operation, open ? 200 : 401, call(stranger, operation, "shop", ""));
              if (operation.startsWith("POST") && !described.has("security")) {
                contract.check(operation, 403, call(reader, operation, "any", ""));
              }
            });
  }

  @Test
  void everyPostAnswersAsDescribed() throws GeneralSecurityException {
    contract.check("POST /api/v1/events", 202, monitor.tryPost("/api/v1/events", "{}"));

    String files = "POST /api/v1/files";
    String csv = "asset,date,amount\nVAN-7,2024-01-05,12.50\nVAN-7,never,1\n";
    contract.check(files, 200, monitor.tryPost("/api/v1/files?dry-run=true", csv));
    contract.check(files, 202, monitor.tryPost("/api/v1/files?name=costs.csv", csv));
    contract.check(files, 400, monitor.tryPost("/api/v1/files?date-order=x", csv));
    for (String body : List.of(csv, "a,b\n1,2\n")) {
      contract.check(files + "/preview", 200, monitor.tryPost("/api/v1/files/preview", body));
    }

    ApiClient.eventually(() -> assertThat(monitor.all("/api/v1/imports")).isNotEmpty());
    contract.check("GET /api/v1/imports", 200, monitor.tryGet("/api/v1/imports"));
    String id = monitor.get("/api/v1/imports").at("/items/0/id").asText();
    String undo = "POST /api/v1/imports/{id}/undo";
    contract.check(IMPORT, 200, call(monitor, IMPORT, id, ""));
    contract.check(undo, 202, call(monitor, undo, id, ""));
    contract.check(undo, 404, call(monitor, undo, "nothing", ""));

    String save = "POST /api/v1/classes/{class}/settings";
    String policy = "{\"settings\": {\"policy\": {\"maxAgeYears\": 3}}}";
    contract.check(save, 202, monitor.tryPost("/api/v1/classes/van/settings", policy));
    contract.check(save, 400, call(monitor, save, "van", ""));

    String webhook = "POST /api/v1/feeds/{name}";
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(KEY.getBytes(UTF_8), mac.getAlgorithm()));
    HttpRequest.Builder signed =
        monitor
            .request("/api/v1/feeds/shop")
            .header(
                "X-Fleetio-Webhook-Signature",
                HexFormat.of().formatHex(mac.doFinal("[]".getBytes(UTF_8))))
            .POST(HttpRequest.BodyPublishers.ofString("[]"));
    contract.check(webhook, 200, ApiClient.send(signed));
    contract.check(webhook, 404, call(monitor, webhook, "nobody", ""));

    String replay = "POST /api/v1/rejected/replay";
    ApiClient.eventually(
        () -> assertThat(monitor.all("/api/v1/rejected?source=shop")).isNotEmpty());
    contract.check(replay, 200, call(monitor, replay, "", "?source=shop&dryRun=true"));
    contract.check(replay, 400, call(monitor, replay, "", ""));
  }

  @Test
  void anAnswerOfAnotherShapeFails() {
    assertThatThrownBy(
            () ->
                contract.check("GET /api/v1/alerts", 200, monitor.tryGet("/api/v1/assets?limit=1")))
        .hasMessageContainingAll("incident", "costCount");
  }

  private static HttpResponse<String> call(
      ApiClient client, String operation, String id, String query) {
    String path =
        operation.substring(operation.indexOf('/')).replaceAll("\\{\\w+}", ApiClient.escaped(id))
            + query;
    return operation.startsWith("GET") ? client.tryGet(path) : client.tryPost(path, "");
  }
}
