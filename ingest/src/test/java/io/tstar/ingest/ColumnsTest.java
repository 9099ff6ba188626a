package io.tstar.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Metered;
import io.tstar.settings.Settings;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ASSET,DATE,AMOUNT", "Unit #,Invoice Date,Total Cost ($)",
            "vehicleId,ActualStartDate,Workshop cost", "Véhicule,Date,Montant TTC (€)",
        "Matrícula,Fecha,Importe", "Kfz-Kennzeichen,Belegdatum,Reparaturkosten in EUR",
            "Truck,Posting Date,Price", "Car,Date,Cost incl. VAT"
      })
  void knowsTheUsualHeaders(String header) {
    assertThat(Reading.of(header + "\n007,2024-01-05,12.5\n").brief())
        .containsExactly("007 2024-01-05 12.5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Amount,Total",
        "Netto,Brutto",
        "Fuel Cost,Fuel Expense",
        "Parts,Repair Cost",
        "Cost,Labor",
        "Parts,Tax",
        "Parts,Machining",
        "Litres,Fuel Price",
        "Litres,Price",
        "Amount,Price",
        "Notes,Unit Price",
        "Outlay,Odometer"
      })
  void asksWhichColumnIsTheAmount(String pair) {
    String file = "asset,date," + pair + "\nV1,2024-01-05,2,3\n";
    assertThat(Reading.refusal(file)).contains("--map amount=");
    assertThat(Reading.of(file, "map amount=3").summary.total()).isEqualByComparingTo("2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Unit Cost,Cost|3",
        "Cost/km,Cost|3",
        "Amount (L),Cost|3",
        "Total km,Cost|3",
        "Parts,Total|3",
        "Parts,Labour|5",
        "Fuel Cost,Repair Cost|5",
        "Parts,Other Cost|5",
        "Debit Amount,Credit Amount|-1",
        "Debit,Credit|-1",
        "Litres,Price per litre|6",
        "Qty,Unit Price|6",
        "Cost Center,Repair Cost|3",
        "Tax Amount,Repair Cost|3",
        "Notes,total_amount_cents|0.03"
      })
  void worksOutTheAmount(String pair, BigDecimal amount) {
    assertThat(Reading.of("asset,date," + pair + "\nV1,2024-01-05,2,3\n").summary.total())
        .isEqualByComparingTo(amount);
  }

  @Test
  void aFromColumnGivesASpanAndLeavesTheIdAlone() {
    Reading span = Reading.of("asset,from,date,amount\nV1,2020-01-01,2024-01-05,9\n");
    assertThat(span.costs().get(0).from()).isEqualTo("2020-01-01");
    assertThat(span.ids()).isEqualTo(Reading.of("asset,date,amount\nV1,2024-01-05,9\n").ids());
  }

  @Test
  void mapsAnyHeaders() {
    Reading reading =
        Reading.of(
            "Title\nWho,When,A,B\nV1,2024-01-05,2,3\n",
            "map asset=who",
            "map date=When",
            "map amount=A+B");
    assertThat(reading.brief()).containsExactly("V1 2024-01-05 5");
  }

  @Test
  void readsAFuelCard() {
    Reading reading =
        Reading.of(
            """
            Transaction Date,Post Date,Trans ID,Custom Vehicle/Asset ID,VIN,Units,Unit Cost,Total Fuel Cost,Gross Cost,Net Cost,Product,Product Description,Current Odometer,Previous Odometer
            03/14/2024,03/16/2024,91,T7,1FT,20.000,3.499,69.98,69.98,68.10,UN+,Blend X,61200,60900
            03/14/2024,03/16/2024,91,T7,1FT,1.000,8.000,0,8.00,8.00,WSH,Car Wash, ,
            03/15/2024,03/18/2024,92, ,1FT,1.000,8.000,0,8.00,8.00,WSH,Car Wash, ,
            """);
    assertThat(reading.events)
        .containsExactly(
            new Cost(
                "T7",
                "91",
                LocalDate.of(2024, 3, 14),
                new BigDecimal("76.10"),
                "fuel",
                61_200.0,
                null,
                0),
            new AssetEvent.Voided("T7", "91#accident", 0));
    assertThat(reading.rejected).containsEntry(4L, "asset is missing.");
    assertThat(reading.summary.content()).isEqualTo("costs from a fuel card");
  }

  @Test
  void readsFuellyWhosePriceIsPerUnitOnlyForFuel() {
    Reading fuel =
        Reading.of(
            "car_name, model, mpg, odometer, miles, gallons, price, fuelup_date, date_added\nVan,Transit,19.4,\"61,402\",210,10.820,3.499,2024-01-15 9:30,2024-02-01\n");
    assertThat(fuel.brief()).containsExactly("Van 2024-01-15 37.86");
    assertThat(fuel.costs())
        .extracting(Cost::category, Cost::meter)
        .containsExactly(tuple("fuel", 61_402.0));
    assertThat(
            Reading.of("car_name,odometer,price,service_date\nVan,61402,89.50,2024-01-15\n")
                .brief())
        .containsExactly("Van 2024-01-15 89.5");
  }

  @Test
  void readsFleetio() {
    Reading reading =
        Reading.of(
            "vehicle_name,started_at,completed_at,amount,parts,labor,meter_value\nBus 4,01/12/2024,01/15/2024,330,100,200,\"12,345\"\n");
    assertThat(reading.brief()).containsExactly("Bus 4 2024-01-15 330");
    assertThat(reading.costs().get(0).meter()).isEqualTo(12_345);
  }

  @Test
  void fleetiosAmountMayBeLeftToItsPartsAndLabour() {
    assertThat(
            Reading.of(
                    "vehicle_name,completed_at,amount,parts,labor\nBus 4,2024-01-15,,100,200.5\n")
                .brief())
        .containsExactly("Bus 4 2024-01-15 300.5");
  }

  @Test
  void lubeLoggerNeedsTheAsset() {
    String file =
        "Date,Description,Cost,Notes,Odometer,Tags\n1/15/2024,Brakes,\"$1,204.50\",,61000,\n";
    assertThat(Reading.refusal(file)).contains("--asset");
    Reading reading = Reading.of(file, "asset Van");
    assertThat(reading.brief()).containsExactly("Van 2024-01-15 1204.5");
    assertThat(reading.costs().get(0).category()).isNull();
  }

  @Test
  void readingsAloneAreMeterEvents() {
    assertThat(
            Reading.of(
                    "Vehicle,Date,Odometer (km),Reset\nV1,2024-01-05,1200 km,\nV1,2024-01-06,0,yes\n")
                .events)
        .containsExactly(
            Metered.of("V1", LocalDate.of(2024, 1, 5), 1200),
            new Metered("V1", LocalDate.of(2024, 1, 6), 0, true, null, 0));
  }

  @Test
  void freeTextDoesNotBecomeCategories() {
    StringBuilder file =
        new StringBuilder(
            "asset,date,amount,type\nV1,2024-01-05,1,Collision - rear door and left lamp\n");
    assertThat(Reading.of(file + "V1,2024-01-05,1,Brakes\n").costs().get(1).category())
        .isEqualTo("Brakes");
    IntStream.range(0, 300)
        .forEach(i -> file.append("V1,2024-01-05,1,job ").append(i).append('\n'));
    Reading reading = Reading.of(file.toString());
    assertThat(
            reading.costs().stream()
                .map(cost -> Settings.defaults().categories().of(cost.category()))
                .distinct())
        .containsExactly("accident", "uncategorised");
    assertThat(reading.summary.notes()).anyMatch(note -> note.contains("free text"));
  }

  @ParameterizedTest
  @CsvSource({
    "Collision,accident",
    "Repair: collision,accident",
    "Collision sensor,collision sensor",
    "Non-accident,non-accident",
    "Premium Diesel #2,fuel",
    "Diesel pump,diesel pump",
    "ÖLWECHSEL,service"
  })
  void mapsCategories(String word, String category) {
    assertThat(Settings.defaults().categories().of(word)).isEqualTo(category);
  }
}
