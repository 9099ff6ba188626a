package io.tstar.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.MeterUnit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that are not one flat list of bills. */
class LayoutTest {
  private static final String FLEET =
      "asset,in_service,price\nB12,2019-05-01,28000\nB14,2019-05-01,29000\n";

  private static List<String> spans(Reading reading) {
    return reading.costs().stream().map(c -> c.from() + " " + c.date() + " " + c.amount()).toList();
  }

  @Test
  void eachTableHasItsOwnColumnsAndItsTitleAsCategory() {
    Reading reading =
        Reading.of(
            """
            Insurance
            Date,Cost
            2024-01-02,700

            Drivers
            Name,Phone,Start date
            Ann,555 0100,2020-01-06

            Tyres
            Odometer,Total,Date
            31000,410,2024-04-09
            """,
            "asset B12");
    assertThat(reading.brief()).containsExactly("B12 2024-01-02 700", "B12 2024-04-09 410");
    assertThat(reading.costs()).extracting(Cost::category).containsExactly("Insurance", "Tyres");
    assertThat(reading.rejected).isEmpty();
    assertThat(reading.notes()).contains("Did not read the table at line 6");
  }

  @Test
  void aFileMayHoldTheAssetsAndTheirCosts() {
    Reading reading = Reading.of(FLEET + "\nasset,date,amount\nb12,2024-01-02,5\n");
    assertThat(reading.summary.content()).isEqualTo("assets and costs");
    assertThat(reading.summary.total()).isEqualByComparingTo("5");
    assertThat(reading.summary.holdsOnlyLists()).isFalse();
    assertThat(Reading.of(FLEET).summary.holdsOnlyLists()).isTrue();
    assertThat(reading.brief()).containsExactly("B12 2024-01-02 5");
    assertThat(Reading.refusal(FLEET + "\nasset,date,amount\nb12,01/02/2024,5\n"))
        .contains("--date-order");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s,,", "Vehicle: %s,,", "Unit:,%s,", "%s - Ford Ranger,,"})
  void headingsNameTheVehicle(String heading) {
    Reading reading =
        Reading.of(FLEET)
            .then(
                "Date,Memo,Amount\n"
                    + heading.formatted("B12")
                    + "\n2024-01-02,Belt,30\nFuel,,\n2024-01-03,,50\nTotal B12,,80\n"
                    + heading.formatted("B14")
                    + "\n2024-01-04,Oil,7\n,,87\n");
    assertThat(reading.brief())
        .containsExactly("B12 2024-01-02 30", "B12 2024-01-03 50", "B14 2024-01-04 7");
    assertThat(reading.rejected).isEmpty();
    assertThat(reading.notes()).contains("add up to 2 totals");
  }

  @Test
  void rowsBelowAnUnknownHeadingDoNotGoToTheVehicleAbove() {
    String file = "Date,Amount\nB12,\n2024-01-02,30\nPool car,\n2024-01-03,50\n";
    assertThat(Reading.of(FLEET).then(file).rejected).containsOnlyKeys(5L);
    assertThat(Reading.of(FLEET).then(file, "map asset=headings").brief())
        .endsWith("Pool car 2024-01-03 50");
  }

  @Test
  void aReportMayNameEachVehicleOnce() {
    assertThat(
            Reading.of(
                    "Unit No,Date,Cost\nB12,2024-01-02,1\n,2024-01-03,2\nB12 Total,,3\nB14,2024-01-04,4\n,2024-01-05,8\n")
                .brief())
        .containsExactly(
            "B12 2024-01-02 1", "B12 2024-01-03 2", "B14 2024-01-04 4", "B14 2024-01-05 8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"130", ""})
  void anOrderAndItsLinesCountOnce(String orderTotal) {
    Reading reading =
        Reading.of(
            "Work Order,Vehicle,Date,Task,Cost\nW1,B12,2024-01-02,Brakes,"
                + orderTotal
                + "\n,,,Pads,90\n,,,Fitting,40\nW2,B14,2024-01-09,Bulb,6\n");
    assertThat(reading.brief()).containsExactly("B12 2024-01-02 130", "B14 2024-01-09 6");
    assertThat(reading.rejected).isEmpty();
  }

  @Test
  void aLineThatRepeatsItsOrdersNumberBelongsToIt() {
    Reading reading =
        Reading.of(
            "Work Order,Vehicle,Date,Cost\nW1,B12,2024-01-02,90\nW1,,,40\nW2,B14,2024-01-09,6\n");
    assertThat(reading.brief()).containsExactly("B12 2024-01-02 130", "B14 2024-01-09 6");
  }

  @ParameterizedTest
  @ValueSource(strings = {",,Average,65\n,,Count,2\n", "Average,,,65\n", ",Max,,90\n"})
  void figuresAboutTheRowsAreNoCosts(String footer) {
    Reading reading =
        Reading.of(
            "Vehicle,Date,Task,Cost\nB12,2024-01-02,Pads,90\nB12,2024-01-03,Oil,40\n" + footer);
    assertThat(reading.brief()).containsExactly("B12 2024-01-02 90", "B12 2024-01-03 40");
    assertThat(reading.rejected).isEmpty();
  }

  @Test
  void anUndatedTotalThatRepeatsItsOrdersNumberIsNoLine() {
    Reading reading =
        Reading.of(
            """
            Work Order,Vehicle,Date,Cost
            W1,B12,2024-01-02,90
            W1,B12,2024-01-02,40
            W1,,,130
            W2,B14,2024-01-09,6
            W2,,,6
            """);
    assertThat(reading.brief()).containsExactly("B12 2024-01-02 130", "B14 2024-01-09 6");
  }

  @Test
  void quartersTakeTheirYearFromTheRowAndYieldToTheirMonths() {
    assertThat(spans(Reading.of("Vehicle,Year,Jan,Feb,Mar,Q1,Q2\nB12,2023,4,,,4,7\n")))
        .containsExactly("2023-01-01 2023-01-31 4", "2023-04-01 2023-06-30 7");
  }

  @Test
  void aVehiclesRowsMayBeGroupedByStatus() {
    Reading reading =
        Reading.of(FLEET)
            .then(
                """
                Date,Amount
                Vehicle: B12,
                Status: Cancelled,
                2024-01-02,30
                Status: Completed,
                2024-01-03,50
                Credits,
                Vehicle: B14,
                2024-01-04,7
                """);
    assertThat(reading.brief()).containsExactly("B12 2024-01-03 50", "B14 2024-01-04 7");
    assertThat(reading.notes()).contains("\"Credits\" is followed by another");
  }

  @Test
  void aHeaderMayHaveTwoRows() {
    assertThat(Reading.of("Vehicle,Date,Cost,\n,,Parts,Labour\nB12,2024-01-02,90,40\n").brief())
        .containsExactly("B12 2024-01-02 130");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Month,Cost|Feb-24,5|2024-02-01 2024-02-29 5",
        "Date,Cost|02/2024,5|2024-02-01 2024-02-29 5",
        "Year,Month,Cost|2024,Februar,5|2024-02-01 2024-02-29 5",
        "Period,Cost|Q2 2024,5|2024-04-01 2024-06-30 5",
        "Year,Cost|2024,5|2024-01-01 2024-12-31 5",
        "Year,Cost|2026,5|2026-01-01 2026-01-15 5",
        "From,To,Cost|2024-03-20,2025-03-19,5|2024-03-20 2025-03-19 5",
        "Tag,Monat,Jahr,Betrag|3,2,2024,5|null 2024-02-03 5",
        "Cost 2024,MPG 2024,Budget 2025|5,31,900|2024-01-01 2024-12-31 5",
        "Jan 2024,Feb 2024,2024|,5,5|2024-02-01 2024-02-29 5",
        "Year,Jan,Feb,Total|2024,,5,5|2024-02-01 2024-02-29 5"
      })
  void aPeriodsTotalIsACostWithASpan(String header, String row, String span) {
    assertThat(spans(Reading.of("Vehicle," + header + "\nB12," + row + "\n")))
        .containsExactly(span);
  }

  @Test
  void monthsWithNoYearTakeItFromATitleOrAsk() {
    String table = "Vehicle,Jan,Feb\nB12,4,\n";
    assertThat(spans(Reading.of("Running costs 2023\n" + table)))
        .containsExactly("2023-01-01 2023-01-31 4");
    assertThat(Reading.refusal(table)).contains("--map year=");
    assertThat(spans(Reading.of(table, "map year=2022")))
        .containsExactly("2022-01-01 2022-01-31 4");
  }

  @Test
  void aLifesTotalIsBookedLessItsLastYearAndNextYearsCopyReplacesIt() {
    String header =
        "Unit No,In Service,Price,Repairs %1$s,Lifetime Repairs,Miles %1$s,Lifetime Miles\n";
    Reading first =
        Reading.of(header.formatted(2023) + "B12,2019-05-01,28000,900,4000,8000,50000\n");
    assertThat(spans(first))
        .containsExactly("2019-05-01 2022-12-31 3100", "2023-01-01 2023-12-31 900");
    assertThat(first.events)
        .filteredOn(Metered.class::isInstance)
        .extracting("meter")
        .containsExactly(42_000.0, 50_000.0);
    assertThat(((Registered) first.events.get(0)).meterUnit()).isEqualTo(MeterUnit.MI);
    Reading next =
        Reading.of(header.formatted(2024) + "B12,2019-05-01,28000,500,4500,7000,57000\n");
    assertThat(Reading.booked(first, next).values())
        .containsExactlyInAnyOrder("4000 repair", "500 repair");
  }

  @Test
  void aFurtherTableFarDownIsNotMisread() {
    assertThat(
            Reading.refusal(
                "asset,date,amount\n"
                    + "B12,2024-01-02,1\n".repeat(50_100)
                    + "asset,date,odometer\nB12,2024-01-02,31000\n"))
        .contains("Line 50102");
  }
}
