package io.tstar.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.alert.Status;
import io.tstar.assess.Summary;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssetQueryTest {
  private static final LocalDate TODAY = LocalDate.of(2026, 1, 1);

  private final FleetIndex index = new FleetIndex();

  @BeforeEach
  void fill() {
    index.put(row("A-1", Status.KEEP, -300.0, null));
    index.put(row("A-2", Status.REPLACE_NOW, 100.0, TODAY.plusDays(1)));
    index.put(row("B-1", Status.REPLACE_NOW, 900.0, TODAY));
    index.put(row("B-2", Status.NEEDS_DATA, null, null));
    index.put(row("B-3", Status.REPLACE_SOON, 950.0, null));
  }

  private static Summary row(String id, Status status, Double waiting, LocalDate snoozed) {
    return new Summary(
        id,
        "Transit " + id,
        id.startsWith("A") ? "van" : "bus",
        status,
        TODAY,
        4.5,
        6.25,
        null,
        12_345_678.91,
        3,
        null,
        waiting,
        List.of(1.0, 2.0, 3.0),
        40_000.0,
        null,
        "EUR",
        false,
        List.of(),
        0,
        false,
        snoozed,
        9_000.0,
        TODAY.plusYears(2),
        "habit",
        6.5,
        4_000.0,
        id.equals("B-1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "q | | A-1 A-2 B-1 B-2 B-3",
        "sort | worklist | B-1 A-2 B-3 A-1 B-2",
        "sort | -costOfWaiting | B-3 B-1 A-2 A-1 B-2",
        "sort | costOfWaiting | A-1 A-2 B-1 B-3 B-2",
        "status | replace_now,REPLACE_SOON | A-2 B-1 B-3",
        "class | van | A-1 A-2",
        "q | TRANSIT -2 | A-2 B-2",
        "flag | underused | B-1",
        "flag | -snoozed | A-1 B-1 B-2 B-3"
      })
  void pagesGiveEachMatchOnceInOrder(String name, String value, String expected) {
    AssetQuery query = new AssetQuery(asked -> asked.equals(name) ? value : null, TODAY);
    List<String> ids = new ArrayList<>();
    String cursor = null;
    do {
      Page<String> page = query.page(index, cursor, 2);
      ids.addAll(page.items());
      cursor = page.next();
    } while (cursor != null);
    assertThat(String.join(" ", ids)).isEqualTo(expected);
    assertThat(query.all(index)).containsExactlyElementsOf(ids);
  }

  @Test
  void packingKeepsASummary() {
    assertThat(index.all().findFirst()).contains(row("A-1", Status.KEEP, -300.0, null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"=1+1 | '=1+1", "@SUM(A1) | '@SUM(A1)", "-2+3 | '-2+3", "VAN-1 | VAN-1"},
      quoteCharacter = '"')
  void textNeverBecomesAFormula(String text, String cell) {
    assertThat(AssessmentCsv.cell(text)).isEqualTo(cell);
    assertThat(AssessmentCsv.cell(-2.5)).isEqualTo("-2.5");
  }
}
