package io.tstar.system;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.tstar.system.ApiClient.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.Event;
import io.tstar.http.Access;
import io.tstar.kafka.Cluster;
import io.tstar.monitor.MonitorOptions;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** A class's page and its settings, on a real broker. Each test goes on from the one before. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClassPageTest {
  private static final String TOKEN = "full";
  private static final String READ_TOKEN = "read";
  private static final String VANS = "Vans <b>1/2</b> 100%";
  private static final String PATH = "/api/v1/classes/" + ApiClient.escaped(VANS);

  @TempDir static Path folder;
  private static EmbeddedBroker broker;
  private static TestMonitor monitor;

  @BeforeAll
  static void start() {
    broker = EmbeddedBroker.start(folder.resolve("kafka"), 0);
    monitor = instance("first", "tstar");
    List<Event> events = new ArrayList<>();
    for (int years = 2; years <= 7; years++) {
      events.addAll(van("van-" + years, MonitorOptions.todayInUtc().minusYears(years), years));
    }
    events.addAll(van("sold", LocalDate.of(2010, 1, 1), 8));
    events.add(new Retired("sold", LocalDate.of(2018, 1, 1), BigDecimal.valueOf(9_000)));
    // As a file, the history is an import, which need not wait for a quiet time.
    monitor.tryPost("/api/v1/files?name=vans.jsonl", ApiClient.lines(events));
    eventually(
        () -> {
          JsonNode fleet = monitor.get("/api/v1/fleet");
          assertThat(fleet.at("/statuses/KEEP").asInt()).isEqualTo(6);
          assertThat(fleet.get("loading").isNull()).isTrue();
        });
  }

  @AfterAll
  static void stop() {
    Optional.ofNullable(monitor).ifPresent(TestMonitor::close);
    Optional.ofNullable(broker).ifPresent(EmbeddedBroker::close);
  }

  @Test
  @Order(1)
  void aChangedPolicyChangesTheWorklistAndCanBeReverted() {
    try (DashboardBrowser browser = new DashboardBrowser()) {
      Page page = browser.open(monitor.address(), TOKEN, "/classes");
      page.getByText(VANS).click();
      assertThat(page.locator("h1")).hasText(VANS);
      assertThat(page.locator("main")).containsText("Cheapest when replaced at");
      page.getByLabel("Replace at age").fill("5.8");
      button(page, "Preview the effect").click();
      assertThat(page.locator("main")).containsText("2 assets would change status");
      assertThat(monitor.all("/api/v1/alerts")).isEmpty();
      page.setViewportSize(360, 740);
      assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
          .isEqualTo(true);
      save(page);
      assertThat(page.locator("main")).containsText("Set here: 5.8 years");

      page.getByText("See its assets").click();
      assertThat(dueRows(page)).hasCount(2);
      assertThat(dueRows(page).first()).containsText("by policy");

      page.goBack();
      button(page, "Revert").click();
      save(page);
      page.getByText("See its assets").click();
      assertThat(page.locator("tbody tr")).hasCount(6);
      assertThat(dueRows(page)).hasCount(0);

      Page reader = browser.open(monitor.address(), READ_TOKEN, PATH.substring("/api/v1".length()));
      reader.getByLabel("Interest").fill("5");
      button(reader, "Preview the effect").click();
      assertThat(button(reader, "Discard")).isVisible();
      assertThat(button(reader, "Save")).hasCount(0);
      assertThat(browser.closePages()).isEmpty();
    }
  }

  @Test
  @Order(2)
  void thePreviewIsWhatSavingGives() {
    String settings =
        "{\"assetType\": \"truck\", \"interestRate\": 0.05, \"policy\": {\"maxAgeYears\": 4.8}}";
    JsonNode effect = monitor.get(PATH + "/preview?settings=" + ApiClient.escaped(settings));
    assertThat(effect.get("tried").asInt()).isEqualTo(6);
    assertThat(effect.at("/then/statuses/REPLACE_NOW").asInt()).isEqualTo(3);

    String body = "{\"settings\": " + settings + "}";
    ApiClient reader = new ApiClient(monitor.address(), READ_TOKEN);
    assertThat(reader.tryPost(PATH + "/settings", body).statusCode()).isEqualTo(403);
    assertThat(monitor.tryPost(PATH + "/settings", body).statusCode()).isEqualTo(202);

    String best = "/review/economics/best/ageYears";
    eventually(
        () -> {
          assertThat(monitor.get("/api/v1/fleet").at("/statuses/REPLACE_NOW").asInt()).isEqualTo(3);
          assertThat(monitor.get(PATH).at(best).asDouble())
              .isCloseTo(effect.at(best).asDouble(), within(1e-6));
        });
  }

  @Test
  @Order(3)
  void reprocessingKeepsTheSettingsAndRepeatsNoAlert() {
    int alerts = monitor.all("/api/v1/alerts").size();
    monitor.close();
    monitor = instance("second", "again");
    assertThat(monitor.get(PATH).get("history")).hasSize(3);
    // This cost follows the van's history on the events topic, so it shows that all was read again.
    monitor.post(
        List.of(Cost.of("van-7", "last", MonitorOptions.todayInUtc(), BigDecimal.TEN, null)));
    monitor.awaitAsset("van-7", van -> van.get("costCount").asInt() == 29);
    eventually(() -> assertThat(monitor.get("/api/v1/fleet").get("loading").isNull()).isTrue());

    assertThat(monitor.get("/api/v1/assets/van-7").get("plannedBecause").asText())
        .isEqualTo("policy");
    assertThat(monitor.get(PATH).get("history")).hasSize(3);
    assertThat(monitor.all("/api/v1/alerts")).hasSize(alerts);
  }

  @Test
  @Order(4)
  void aChangeReachesEveryInstance() {
    try (TestMonitor other = instance("third", "again")) {
      String body = "{\"settings\": {\"policy\": {\"maxAgeYears\": 1.5}}}";
      eventually(
          () -> assertThat(monitor.tryPost(PATH + "/settings", body).statusCode()).isEqualTo(202));

      eventually(
          () -> {
            assertThat(other.get(PATH).at("/settings/maxAgeYears/value").asDouble()).isEqualTo(1.5);
            assertThat(other.get("/api/v1/fleet").at("/statuses/REPLACE_NOW").asInt()).isEqualTo(6);
          });
    }
  }

  @Test
  @Order(5)
  void theReportChartsTheClassUnderTheSettingsInItsEvents() throws IOException {
    LocalDate today = MonitorOptions.todayInUtc();
    Path vans =
        Files.writeString(
            folder.resolve("vans.jsonl"), ApiClient.lines(van("old", today.minusYears(7), 7)));
    Path settings =
        Files.writeString(
            folder.resolve("settings.jsonl"),
            """
            {"type": "class-settings", "class": "%s", "time": "2024-01-01T00:00:00Z", \
            "settings": {"policy": {"maxAgeYears": 4}}}
            """
                .formatted(VANS));

    Tools.Run run =
        Tools.tstar("analyze", "--format", "html", vans.toString(), settings.toString());

    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains(
            "Vans &lt;b&gt;1/2&lt;/b&gt; 100%: Cheapest when replaced at",
            "Your policy replaces an ordinary one at 4.0 years", "Resale at each age")
        .doesNotContain("<b>1/2", "NaN");
  }

  private static TestMonitor instance(String name, String applicationId) {
    return TestMonitor.on(
        Cluster.of(broker.bootstrap(), null),
        folder.resolve(name),
        "",
        Map.of(Access.TOKEN, TOKEN, Access.READ_TOKEN, READ_TOKEN),
        new MonitorOptions.Tuning(Topics.of(null, applicationId), 2, 1, 0, 64));
  }

  /** A van that is cheapest to keep for over ten years. */
  private static List<Event> van(String id, LocalDate inService, int years) {
    List<Event> events = new ArrayList<>();
    events.add(Registered.of(id, inService, BigDecimal.valueOf(40_000), VANS));
    for (int quarter = 1; quarter <= 4 * years; quarter++) {
      LocalDate end = inService.plusMonths(3L * quarter).minusDays(1);
      events.add(Cost.of(id, "Q" + quarter, end, BigDecimal.valueOf(30L * quarter), "repair"));
    }
    return events;
  }

  private static void save(Page page) {
    button(page, "Save").click();
    page.locator("dialog .primary").click();
    assertThat(button(page, "Discard")).hasCount(0);
  }

  private static Locator dueRows(Page page) {
    return page.locator("tbody tr").filter(new Locator.FilterOptions().setHasText("Replace now"));
  }

  private static Locator button(Page page, String name) {
    return page.locator("main")
        .getByRole(AriaRole.BUTTON, new Locator.GetByRoleOptions().setName(name).setExact(true));
  }
}
