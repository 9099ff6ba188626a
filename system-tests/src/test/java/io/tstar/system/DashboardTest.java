package io.tstar.system;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.Event;
import io.tstar.http.Access;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A manager's work in a real browser. The tests share a monitor, and each has its own assets. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DashboardTest {
  private static final String TOKEN = "full";
  private static final String READ_TOKEN = "read";

  @TempDir static Path folder;
  private static DashboardBrowser browser;
  private static TestMonitor monitor;

  private Page page;

  @BeforeAll
  static void start() {
    browser = new DashboardBrowser();
    monitor =
        TestMonitor.start(
            folder, PaperCar.SETTINGS, Map.of(Access.TOKEN, TOKEN, Access.READ_TOKEN, READ_TOKEN));
  }

  @AfterAll
  static void stop() {
    Optional.ofNullable(browser).ifPresent(DashboardBrowser::close);
    Optional.ofNullable(monitor).ifPresent(TestMonitor::close);
  }

  @AfterEach
  void noPageFailed() {
    assertThat(browser.closePages()).isEmpty();
  }

  @Test
  @Order(1)
  void anEmptyMonitorTakesAFileAndAsksWhatItLeavesOpen() {
    open("/");
    assertThat(page.locator("h1")).containsText("Find out when to replace");

    String csv =
        "asset,date,amount\nloaded,03/04/2015,100\nloaded,05/06/2015,20.50\nloaded,07/08/2015,lots\n";
    page.locator("input[type=file]")
        .setInputFiles(new FilePayload("bills.csv", "text/csv", csv.getBytes(UTF_8)));
    button("Day first").click();
    assertThat(main()).containsText("2 rows, from 3 Apr 2015 to 5 Jun 2015, totalling 120.50");
    assertThat(main()).containsText("Line 4");
    assertThat(monitor.get("/api/v1/fleet").get("assets").asInt()).isZero();
    button("Import").click();
    button("Dismiss").click();
    assertThat(row("loaded")).containsText("Needs data");

    link("Review the data").click();
    assertThat(main()).containsText("From file bills.csv");
    button("Add").click();
    page.getByLabel("Purchase price").fill("9000");
    page.getByLabel("In service since").fill("2015-01-01");
    confirm();
    JsonNode asset = monitor.awaitAsset("loaded", each -> each.get("missing").isEmpty());
    assertThat(asset.get("price").asInt()).isEqualTo(9_000);
    assertThat(asset.get("totalCost").asDouble()).isEqualTo(120.5);
  }

  @Test
  void addingAPriceKeepsTheRestOfTheRegistration() {
    monitor.post(
        """
        {"type": "asset", "asset": "used", "inService": "2015-01-01", "price": null,
         "startMeter": 40000, "ageAtPurchaseYears": 2.5, "recordsBegin": "2016-01-01"}""");
    monitor.awaitAsset("used", each -> !each.get("missing").isEmpty());
    open("/assets/used");
    button("Add missing details").click();
    page.getByLabel("Purchase price").fill("9000");
    confirm();
    monitor.awaitAsset("used", each -> each.get("missing").isEmpty());
    JsonNode kept = monitor.get("/api/v1/assets/used/detail").get("registration");
    assertThat(kept.get("startMeter").asDouble()).isEqualTo(40_000);
    assertThat(kept.get("ageAtPurchaseYears").asDouble()).isEqualTo(2.5);
    assertThat(kept.get("recordsBegin").asText()).isEqualTo("2016-01-01");
  }

  @Test
  void aPostedCostRaisesAnAlertThatIsOpenedAndAcknowledged() {
    List<Event> events = PaperCar.events("live", 12);
    monitor.post(events.subList(0, 12));
    open("/");
    page.getByLabel("Search assets").pressSequentially("live");
    assertThat(page.locator("tbody tr")).hasCount(1);
    assertThat(row("live")).containsText("2.7");
    assertThat(row("live")).not().containsText("Replace now");

    monitor.post(events.subList(12, 13));
    assertThat(row("live")).containsText("Replace now");
    assertThat(page.getByLabel("Search assets")).isFocused();
    assertThat(page.getByLabel("Search assets")).hasValue("live");

    row("live").getByRole(AriaRole.LINK).press("Enter");
    assertThat(main()).containsText("it has passed its best age of 2.9 years");
    assertThat(page.locator("circle.actual").first()).isVisible();
    button("Acknowledge").press("Enter");
    page.keyboard().type("Ordered\n");
    assertThat(main()).containsText("Acknowledged. “Ordered”");
    assertThat(monitor.get("/api/v1/assets/live").get("acknowledged").asBoolean()).isTrue();
  }

  @Test
  void snoozesAnAssetAndRecordsItsSale() {
    openDueCar("sold");
    button("Snooze").click();
    page.getByLabel("Note").fill("After the season");
    confirm();
    assertThat(main()).containsText("After the season");
    link("Fleet").first().click();
    assertThat(link("Show 1 snoozed")).isVisible();
    assertThat(row("sold")).hasCount(0);

    page.goBack();
    button("Record sale").click();
    page.getByLabel("Sold or scrapped on").fill("2013-02-01");
    page.getByLabel("Sale price").fill("1500");
    confirm();
    assertThat(main()).containsText("Retired on 2013-02-01 at 3.1 years, for 1,500.");
    button("Put back in service").click();
    confirm();
    assertThat(button("Record sale")).isVisible();
  }

  @Test
  void aWhatIfSurvivesALiveUpdateAndSavesNothing() {
    openDueCar("tried");
    page.getByLabel("Purchase price").fill("16000");
    monitor.post(
        "{\"type\":\"meter\",\"asset\":\"tried\",\"date\":\"2012-12-31\",\"meter\":54321}");
    assertThat(main()).containsText("54,321");
    page.keyboard().press("Enter");

    assertThat(row("What if")).containsText("Keep");
    assertThat(row("As they are")).containsText("Replace now");
    assertThat(monitor.get("/api/v1/assets/tried").get("price").asInt()).isEqualTo(8_000);
  }

  @Test
  void aBudgetDefersWhatDoesNotFit() {
    for (String id : List.of("swiss-1", "swiss-2", "swiss-3")) {
      List<Event> events = PaperCar.events(id, 12);
      events.set(
          0,
          new Registered(
              id,
              PaperCar.IN_SERVICE,
              BigDecimal.valueOf(8_000),
              "swiss",
              null,
              "CHF",
              null,
              null,
              null,
              null,
              null));
      addDue(id, events);
    }
    monitor.post(
        "{\"type\":\"asset\",\"asset\":\"euro\",\"inService\":\"2015-01-01\",\"price\":1,\"currency\":\"EUR\"}");
    open("/plan");
    page.getByLabel("Currency").selectOption("CHF");
    page.getByLabel("Yearly budget in CHF").fill("17000");
    button("Apply").click();

    assertThat(page.getByLabel("Deferrals").getByRole(AriaRole.LINK))
        .hasText(Pattern.compile("swiss-\\d"));
    assertThat(page.locator("dd").first()).containsText("CHF 16,000");
    JsonNode first = monitor.get("/api/v1/plan?currency=CHF&budget=17000").at("/years/0");
    assertThat(first.get("unlimitedSpend").asInt()).isEqualTo(24_000);
    assertThat(first.get("deferralCost").asDouble()).isPositive();
    button("Set by year").click();
    page.locator("input[name=year0]").fill("8000");
    button("Apply").click();
    assertThat(page.getByLabel("Deferrals").getByRole(AriaRole.LINK)).hasCount(2);
    assertThat(page.waitForDownload(() -> link("Export workbook").click()).suggestedFilename())
        .endsWith(".xlsx");
    assertThat(monitor.tryGet("/api/v1/plan?budget=plenty").statusCode()).isEqualTo(400);

    link("Classes").click();
    assertThat(page.locator("h1")).hasText("Classes");
    assertThat(row("swiss")).containsText("3 replace now");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<img src=x onerror=alert(1)>", "a/b?c#d%20 é"})
  void anAssetsNameStaysText(String id) {
    openDueCar(id);
    assertThat(page.locator("h1")).containsText(id);
    link("Fleet").first().click();
    assertThat(row(id)).isVisible();
    assertThat(main().locator("img")).hasCount(0);
    row(id).getByRole(AriaRole.LINK).click();
    assertThat(page).hasTitle(id + " · tstar");
  }

  @Test
  void aFormulaExportsAsText() throws IOException {
    addDue("=1+1", PaperCar.events("=1+1", 12));
    open("/?q=%3D1%2B1");

    Path file = page.waitForDownload(() -> link("Export CSV").click()).path();

    assertThat(Files.readAllLines(file)).hasSize(2).last().asString().startsWith("'=1+1,");
  }

  @Test
  void theReadOnlyTokenIsOfferedNoAction() {
    addDue("seen", PaperCar.events("seen", 12));
    page = browser.open(monitor.address(), READ_TOKEN, "/assets/seen");

    assertThat(page.locator("h1")).containsText("Replace now");
    assertThat(page.locator(".heading button")).hasCount(0);
    link("Data").click();
    assertThat(main()).containsText("read only");
    assertThat(page.locator("input[type=file]")).hasCount(0);
  }

  @Test
  void waitsForAMonitorThatIsNotReady() {
    open("/classes");
    page.route(
        "**/api/v1/fleet",
        route ->
            route.fulfill(
                new Route.FulfillOptions().setStatus(503).setBody("{\"error\":\"Soon.\"}")));
    page.reload();
    assertThat(page.locator("h1")).hasText("The monitor is getting ready.");

    page.unrouteAll();
    assertThat(page.locator("h1")).hasText("Classes");
  }

  @Test
  void everyPageFitsAPhone() {
    openDueCar("x".repeat(120));
    page.setViewportSize(360, 740);
    assertFits();
    for (String tab : List.of("Plan", "Classes", "Groups", "Data", "Fleet")) {
      link(tab).first().click();
      assertThat(page).hasTitle(Pattern.compile("^" + tab));
      assertFits();
    }
  }

  @Test
  void aQuoteIsAnsweredThenRaisesAnAlertUntilItIsWithdrawn() {
    monitor.post(PaperCar.events("quoted", 6));
    monitor.awaitAsset("quoted", asset -> asset.get("costCount").asInt() == 6);
    monitor.awaitStatus("quoted", "KEEP");
    open("/assets/quoted");
    Locator advice = page.getByLabel("Repair advice");
    assertThat(advice).containsText("A repair is worth paying for up to");

    page.locator("input[name=quote]").fill("10");
    button("Check quote").click();
    assertThat(advice).containsText("Pay for the repair: 10.00 is within the limit");
    page.locator("input[name=quote]").fill("9000");
    page.getByLabel("What it fetches unrepaired").fill("150");
    button("Check quote").click();
    assertThat(advice).containsText("Do not pay for the repair: 9,000 is above the limit");
    assertThat(advice).containsText("As it is, it fetches 150.");

    button("Record quote").click();
    page.getByLabel("Work order or quote number").fill("<b>WO-1");
    confirm();
    assertThat(main()).containsText("Replace now: the quote <b>WO-1 for 9,000");
    assertThat(monitor.get("/api/v1/alerts?asset=quoted").at("/items/0/cause").asText())
        .isEqualTo("quote");

    button("Withdraw").click();
    confirm();
    assertThat(page.locator("h1")).containsText("Keep");
  }

  @Test
  void servesOnlyItsOwnFiles() {
    assertThat(
            monitor.tryGet("/dashboard/app.js").headers().firstValue("Content-Type").orElseThrow())
        .startsWith("text/javascript");
    assertThat(monitor.tryGet("/dashboard/absent.js").statusCode()).isEqualTo(404);
    assertThat(monitor.tryGet("/dashboard/..%2Fsimplelogger.properties").statusCode())
        .isEqualTo(404);
  }

  private void assertFits() {
    assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
        .as(page.url())
        .isEqualTo(true);
  }

  private static void addDue(String id, List<Event> events) {
    monitor.post(events);
    monitor.awaitStatus(id, "REPLACE_NOW");
  }

  private void openDueCar(String id) {
    addDue(id, PaperCar.events(id, 12));
    open("/assets/" + ApiClient.escaped(id));
    assertThat(page.locator("h1")).containsText("Replace now");
  }

  private void open(String route) {
    page = browser.open(monitor.address(), TOKEN, route);
  }

  private void confirm() {
    page.locator("dialog .primary").click();
  }

  private Locator main() {
    return page.locator("main");
  }

  private Locator row(String text) {
    return page.locator("tbody tr").filter(new Locator.FilterOptions().setHasText(text));
  }

  private Locator button(String name) {
    return main().getByRole(AriaRole.BUTTON, new Locator.GetByRoleOptions().setName(name));
  }

  private Locator link(String name) {
    return page.getByRole(
        AriaRole.LINK, new Page.GetByRoleOptions().setName(Pattern.compile("^" + name)));
  }
}
