package io.tstar.system;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.tstar.system.ApiClient.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import io.tstar.input.Json;
import io.tstar.monitor.MonitorOptions;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * Repeating and undoing imports from the command line and the dashboard. Each test has its own
 * assets.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ImportsTest {
  @TempDir static Path folder;
  private static TestMonitor monitor;

  @BeforeAll
  static void start() {
    monitor = TestMonitor.start(folder.resolve("data"), "");
  }

  @AfterAll
  static void stop() {
    Optional.ofNullable(monitor).ifPresent(TestMonitor::close);
  }

  @Test
  void aWrongImportIsListedAndUndoneOnEveryPartition() throws IOException {
    send(
        file("right-assets.csv", "asset,in_service,price\nundo-A,2020-01-01,30000\n"),
        file(
            "right.csv",
            "asset,id,date,amount\nundo-A,1,2020-03-15,100\nundo-A,2,2020-09-15,200\n"));
    String strangers =
        IntStream.range(0, 40)
            .mapToObj(n -> "undo-Z" + n + ",7,2021-01-15,5\n")
            .collect(Collectors.joining());
    Tools.Run wrong =
        Tools.tstar(
            "import",
            "--bootstrap",
            monitor.cluster().bootstrap(),
            file("wrong-assets.csv", "asset,in_service,price\nundo-A,2020-01-01,3\n"),
            file(
                "wrong.csv",
                "asset,id,date,amount\nundo-A,2,2020-09-15,9999\nundo-A,3,never,1\n" + strangers));
    assertThat(wrong.status()).as(wrong.err()).isEqualTo(3);
    eventually(
        () -> assertThat(figures(monitor, "undo-")).hasSize(41).contains("undo-A 3 10099.00"));
    eventually(() -> assertThat(newest().get("state").asText()).isEqualTo("sent"));

    JsonNode listed = newest();
    String id = listed.get("id").asText();
    assertThat(wrong.out()).contains("tstar imports undo " + id);
    assertThat(listed.get("rows").asInt()).isEqualTo(42);
    assertThat(listed.get("rejected").asInt()).isEqualTo(1);
    assertThat(listed.get("total").asInt()).isEqualTo(10_199);
    assertThat(imports("list").out()).containsPattern(id + ".* sent +42 +1 +10,199.00 .*wrong.csv");

    assertThat(imports("undo", id).out()).contains("is being undone");
    eventually(() -> assertThat(figures(monitor, "undo-")).containsExactly("undo-A 30000 300.00"));
    assertThat(monitor.tryGet("/api/v1/assets/undo-Z1/ledger").statusCode()).isEqualTo(404);
    assertThat(imports("undo", id).out()).contains("was undone already");
  }

  @Test
  void aNightlyImportLeavesEditsAloneAndBringsWhatIsNew() throws IOException {
    Path assets = file("nightly-assets.csv", "asset,in_service,price\nnight,2020-01-01,300\n");
    String costs = "asset,id,date,amount\nnight,1,2020-03-15,100\nnight,2,2020-09-15,200\n";
    send(assets, file("nightly.csv", costs));
    monitor.post(
        """
        {"type": "asset", "asset": "night", "inService": "2020-01-01", "price": 30000}
        {"type": "void", "asset": "night", "id": "1"}
        """);
    send(assets, file("nightly.csv", costs + "night,3,2021-01-15,7\n"));

    eventually(() -> assertThat(figures(monitor, "night")).containsExactly("night 30000 207.00"));
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aRestoredDumpHasTheSameFiguresAndImports() throws IOException {
    Path dump =
        Files.write(
            folder.resolve("dump.jsonl"),
            Records.committed(monitor.cluster(), Topics.DEFAULT.events()).stream()
                .map(JsonNode::toString)
                .toList());
    MonitorOptions.Tuning apart = new MonitorOptions.Tuning(Topics.of("copy", null), 1, 1, 0, 64);
    try (TestMonitor copy =
        TestMonitor.on(monitor.cluster(), folder.resolve("copy"), "", Map.of(), apart)) {
      Tools.Run run = Tools.tstar("restore", "--url", copy.address(), dump);
      assertThat(run.status()).as(run.err()).isZero();

      eventually(
          () -> {
            assertThat(figures(copy, "")).isEqualTo(figures(monitor, ""));
            assertThat(copy.all("/api/v1/imports")).isEqualTo(monitor.all("/api/v1/imports"));
          });
    }
  }

  @Test
  void inABrowserAnUnknownHeaderIsMappedRememberedAndUndoneAndAnAssetRemoved() {
    try (DashboardBrowser browser = new DashboardBrowser()) {
      Page page = browser.open(monitor.address(), "", "/data");
      choose(page, "march.csv", "mapped,2021-03-15,412.50,x\nmistake,2021-03-29,80,y\n");
      assertThat(page.locator("main")).containsText("Which column holds the");
      page.getByLabel("Meaning of Kiste").selectOption("asset");
      page.getByLabel("Meaning of Wann").selectOption("date");
      page.getByLabel("Meaning of Zaster").selectOption("amount");
      assertThat(page.getByLabel("First rows")).containsText("mapped15 Mar 2021412.50");
      page.setViewportSize(360, 740);
      assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
          .isEqualTo(true);
      assertThat(figures(monitor, "mapped")).isEmpty();
      click(page, "Import");
      click(page, "Dismiss");
      assertThat(row(page, "march.csv")).containsText("492.50");

      choose(page, "april.csv", "mapped,2021-04-02,1000,z\nmistake,2021-04-03,5,z\n");
      assertThat(page.locator("main"))
          .containsText("Read as the last file with these columns was.");
      click(page, "Import");
      eventually(
          () -> assertThat(figures(monitor, "mapped")).containsExactly("mapped null 1412.50"));

      row(page, "march.csv").getByRole(AriaRole.BUTTON).click();
      click(page, "Undo import");
      assertThat(row(page, "march.csv")).containsText("Undone");
      eventually(
          () -> assertThat(figures(monitor, "mapped")).containsExactly("mapped null 1000.00"));

      String coded = "Unit,Date,Cost,Stage\ncoded,2021-03-15,40,COMP\ncoded,2021-03-16,900,CAN\n";
      page.locator("input[type=file]")
          .setInputFiles(new FilePayload("coded.csv", "text/csv", coded.getBytes(UTF_8)));
      click(page, "Leave them out");
      click(page, "Import");
      eventually(() -> assertThat(figures(monitor, "coded")).containsExactly("coded null 40.00"));

      page.navigate(monitor.address() + "/#/assets/mistake");
      assertThat(page.locator("h1")).containsText("mistake");
      click(page, "Remove");
      click(page, "Remove asset");
      eventually(() -> assertThat(figures(monitor, "mistake")).isEmpty());
      assertThat(browser.closePages()).isEmpty();
    }
  }

  private static void choose(Page page, String name, String rows) {
    byte[] csv = ("Kiste,Wann,Zaster,Notiz\n" + rows).getBytes(UTF_8);
    page.locator("input[type=file]").setInputFiles(new FilePayload(name, "text/csv", csv));
  }

  private static void click(Page page, String button) {
    page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(button).setExact(true))
        .click();
  }

  private static Locator row(Page page, String text) {
    return page.locator("tbody tr").filter(new Locator.FilterOptions().setHasText(text));
  }

  @Test
  void anAssetIsRemovedFromTheCommandLine() throws IOException {
    send(
        file("slip-assets.csv", "asset,in_service,price\nslip 1/2,2020-01-01,30000\n"),
        file("slip.csv", "asset,date,amount\nslip 1/2,2020-03-15,100\n"));
    eventually(() -> assertThat(figures(monitor, "slip")).containsExactly("slip 1/2 30000 100.00"));
    assertThat(Tools.tstar("assets", "remove", "--url", monitor.address(), "slip").status())
        .isEqualTo(2);
    assertThat(Tools.tstar("assets", "remove", "--url", monitor.address(), "slip 1/2").out())
        .contains("with 1 cost.");
    eventually(() -> assertThat(figures(monitor, "slip")).isEmpty());
  }

  @Test
  void anUnknownImportIsRefusedByName() {
    Tools.Run run = imports("undo", "no such/thing");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("no import \"no such/thing\"");
  }

  private static Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static void send(Path assets, Path costs) {
    Tools.Run run = Tools.tstar("import", "--url", monitor.address(), assets, costs);
    assertThat(run.status()).as(run.err()).isZero();
  }

  private static Tools.Run imports(String command, String... more) {
    return more.length == 0
        ? Tools.tstar("imports", command, "--url", monitor.address())
        : Tools.tstar("imports", command, "--url", monitor.address(), more[0]);
  }

  private static JsonNode newest() {
    byte[] json = imports("list", "--format=json").out().getBytes(UTF_8);
    return Json.read(json, JsonNode.class).at("/items/0");
  }

  private static List<String> figures(ApiClient client, String prefix) {
    return client.all("/api/v1/assets?q=" + prefix).stream()
        .map(a -> a.get("asset").asText() + " " + a.get("price") + " " + a.get("totalCost"))
        .toList();
  }
}
