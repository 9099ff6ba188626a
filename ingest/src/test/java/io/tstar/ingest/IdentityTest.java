package io.tstar.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.settings.Settings;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IdentityTest {
  private static final String INVOICES = "id,asset,date,amount,category\n";

  /** The expected ids come from a separate implementation of the recipe in RowIds. */
  @Test
  void generatedIdsNeverChange() {
    Reading reading =
        Reading.of(
            "asset,date,amount,category,meter\nV1,2024-01-05,40,,\nV1,2024-01-05,40,,\nKö-7,2023-12-31,-1204.50,Oil change,18300.5\n");
    assertThat(reading.ids())
        .containsExactly("r3x25j7ss0h5zr", "r3x25j7ss0h5zr-2", "r5xxt8w32gy3pt");
  }

  @Test
  void theSameRowInAnotherSpellingHasTheSameId() {
    Reading plain =
        Reading.of("asset,date,amount,category,meter\nKö,2024-01-15,1204.5,Oil change,18300\n");
    Reading german =
        Reading.of(
            "Km-Stand;Notiz;Art;Betrag;Datum;Fahrzeug\n18.300;neu;OIL-CHANGE;1.204,50 €;15.01.2024 08:00; Ko\u0308\n");
    assertThat(german.ids()).isEqualTo(plain.ids());
  }

  @Test
  void overlappingExportsCountOnceAndTwinsTwice() {
    String overlap = "V1,2024-01-31,40\n".repeat(300);
    Reading january = Reading.of("asset,date,amount\nV1,2024-01-05,40\n" + overlap);
    Reading february = Reading.of("asset,date,amount\n" + overlap + "V1,2024-02-05,40\n");
    assertThat(Reading.booked(january, february)).hasSize(302);
  }

  @Test
  void linesOfAnInvoiceAddUpWhereverTheyAre() {
    Reading reading =
        Reading.of(
            "id,asset,date,amount\nA,V1,2024-01-05,300\nA,V1,2024-01-06,45.5\nB,V1,2024-02-01,10\nA,V2,2024-01-05,7\nA,V1,2024-01-05,1\nB,V1,bad,1\n");
    assertThat(reading.brief())
        .containsExactlyInAnyOrder("V1 2024-01-06 346.5", "V1 2024-02-01 10", "V2 2024-01-05 7");
    assertThat(reading.summary.rowsTaken()).isEqualTo(5);
  }

  @Test
  void moreScatteredInvoicesThanCanBeHeldStillAddUp() {
    StringBuilder half = new StringBuilder();
    IntStream.range(0, 110_000).forEach(i -> half.append(i).append(",V1,2024-01-05,1\n"));
    Reading reading =
        Reading.of("id,asset,date,amount\n" + half + ",V1,2024-01-05,2\n7,V1,bad,1\n" + half);
    assertThat(reading.brief()).hasSize(110_001).allMatch("V1 2024-01-05 2"::equals);
    assertThat(reading.rejections).isEqualTo(1);
  }

  @Test
  void anAccidentLineStaysApartAndCorrectsCleanly() {
    Reading mixed =
        Reading.of(INVOICES + "A,V1,2024-01-05,900,Collision\nA,V1,2024-01-05,100,Repair\n");
    assertThat(Reading.booked(mixed, mixed))
        .isEqualTo(Map.of("A", "100 Repair", "A#accident", "900 Collision"));
    assertThat(Reading.booked(mixed, Reading.of(INVOICES + "A,V1,2024-01-05,100,Repair\n")))
        .isEqualTo(Map.of("A", "100 Repair"));
    Reading accident = Reading.of(INVOICES + "A,V1,2024-01-05,1000,Accident\n");
    assertThat(Reading.booked(mixed, accident)).isEqualTo(Map.of("A", "1000 Accident"));
    assertThat(Reading.booked(accident, mixed)).isEqualTo(Reading.booked(mixed));
  }

  @Test
  void categoriesThatTheSettingsExcludeStayApartToo() {
    byte[] file =
        (INVOICES
                + "A,V1,2024-01-05,5,Tires\nA,V1,2024-01-05,1,Service\nA,V1,2024-01-05,2,Repair\n")
            .getBytes(UTF_8);
    Reading reading =
        new Reading().read(file, Settings.parse("classes: {van: {excludeCategories: [tyres]}}"));
    assertThat(Reading.booked(reading)).isEqualTo(Map.of("A", "3 Repair", "A#tyres", "5 Tires"));
    assertThat(reading.summary.notes()).anyMatch(note -> note.contains("1 invoice"));
  }

  @Test
  void warnsOfIdsThatMayNotMeanWhatTheUserThinks() {
    String rows =
        IntStream.rangeClosed(1, 5)
            .mapToObj(i -> i + ",V1,2024-01-05,1,\n")
            .collect(Collectors.joining());
    assertThat(Reading.of(INVOICES + rows + "6,v1,2024-01-05,1,").summary.notes())
        .anyMatch(note -> note.contains("--map id="))
        .anyMatch(note -> note.contains("\"V1\" and \"v1\""));
    assertThat(Reading.of(INVOICES + rows, "map id=").ids()).allMatch(id -> id.startsWith("r"));
  }

  @Test
  void placeholdersAndMangledIdsJoinNothing() {
    assertThat(
            Reading.of(
                    INVOICES
                        + "N/A,V1,2024-01-05,1,\n".repeat(2)
                        + "1.23457E+11,V1,2024-01-06,1,\n".repeat(2))
                .ids())
        .hasSize(4);
  }
}
