package io.tstar.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tstar.event.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dashboard's findings from the command line: the plan, and the page to send by mail. */
class DashboardCommandsTest {
  @TempDir Path folder;

  private Path cars(String... ids) throws IOException {
    List<Event> events =
        Arrays.stream(ids).flatMap(id -> PaperCar.events(id, 12).stream()).toList();
    return Files.writeString(folder.resolve("events.jsonl"), ApiClient.lines(events));
  }

  private Tools.Run run(String command, Path events, String... more) throws IOException {
    Path settings = Files.writeString(folder.resolve("tstar.yaml"), PaperCar.SETTINGS);
    return Tools.tstar(
        Stream.concat(
                Stream.of(command, "--config", settings, "--as-of", "2013-01-01", events),
                Stream.of(more))
            .toArray());
  }

  @Test
  void plansFromFilesWithinABudget() throws IOException {
    Path events = cars("a", "b", "c");

    assertThat(run("plan", events, "--format", "csv").out().lines())
        .hasSize(11)
        .contains(
            "2013-01-01,2013-12-31,,3,24000,0,24000,0,0,,0,0,0",
            "2015-01-01,2015-12-31,,3,24000,0,24000,0,0,,0,0,0");
    assertThat(run("plan", events, "--budget", "16000").out())
        .contains("within 16,000 a year")
        .containsPattern(
            "(?s)Replace by 2013-12-31.*\n[abc] .*\n[abc] .*Deferred past 2013-12-31.*\n[abc] ");
  }

  @Test
  void aMonitorGivesThePlanThatItsFilesGive() throws IOException {
    Path events = cars("a", "b");
    Path settings = Files.writeString(folder.resolve("tstar.yaml"), PaperCar.SETTINGS);
    try (TestMonitor monitor = TestMonitor.start(folder.resolve("data"), PaperCar.SETTINGS)) {
      monitor.post(Files.readString(events));
      monitor.awaitStatus("a", "REPLACE_NOW");
      monitor.awaitStatus("b", "REPLACE_NOW");

      assertThat(Tools.tstar("plan", "--budget", "8000", "--url", monitor.address()).out())
          .contains("Deferred past")
          .isEqualTo(Tools.tstar("plan", "--budget", "8000", "--config", settings, events).out());
    }
  }

  @Test
  void theWorkbookListsEachYearsVehiclesAndKeepsTextAsText() throws IOException {
    Path file = folder.resolve("plan.xlsx");

    run("plan", cars("=1+1", "<b>"), "--budget", "16000", "--workbook", file.toString());

    try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
      assertThat(book.getSheets().map(Sheet::getName)).contains("Summary", "Years", "2013", "2022");
      assertThat(book.findSheet("2013").orElseThrow().read().stream().skip(1))
          .extracting(
              row -> row.getCell(0).getType(),
              row -> row.getCellText(0),
              row -> row.getCell(9).asNumber().intValue())
          .containsExactlyInAnyOrder(
              tuple(CellType.STRING, "=1+1", 8_000), tuple(CellType.STRING, "<b>", 8_000));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--budget=-1,--budget",
    "--fiscal-year-start=July,--fiscal-year-start",
    "--workbook=no/such/folder.xlsx,--workbook",
    "--limit=0,--limit",
    "--url=127.0.0.1:1,no files",
    "--currency=GBP,GBP"
  })
  void refusesWhatItCannotPlan(String flag, String named) throws IOException {
    Tools.Run run = run("plan", cars("a"), flag);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(named);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void theReportIsSelfContainedAndKeepsNamesAsText() throws IOException {
    Tools.Run run = run("analyze", cars("<img src=x onerror=alert(1)>", "{}"), "--format", "html");

    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains(
            "2 assets should be replaced now",
            "best age of 2.9 years",
            "<polyline",
            "16,000",
            "<h3>{} ")
        .contains("&lt;img src=x onerror=alert(1)&gt;")
        .doesNotContain("<img", "<script", "href=", "url(", "NaN");
  }

  @Test
  void aLargeFleetsReportStaysSmall() throws IOException {
    Path events = cars(IntStream.range(0, 400).mapToObj(i -> "car-" + i).toArray(String[]::new));

    assertThat(run("analyze", events, "--format", "html").out())
        .contains("400 assets should be replaced now", "And 380 more", "And 200 more")
        .hasSizeLessThan(200_000);
  }
}
