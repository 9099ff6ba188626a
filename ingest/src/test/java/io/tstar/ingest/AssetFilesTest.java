package io.tstar.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.Event;
import io.tstar.event.MeterUnit;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssetFilesTest {
  private static final LocalDate DAY = LocalDate.of(2020, 3, 15);

  @Test
  void anAssetMarkedAsSoldWithNoDateIsPointedOut() {
    Reading reading =
        Reading.of(
            """
            asset,in_service,price,status
            V1,2020-03-15,30000,Active
            V2,2020-03-15,30000,Sold at auction
            """);
    assertThat(reading.summary.notes())
        .contains("Kept in service 1 row marked as sold, for want of a sale date: line 3.");
  }

  @Test
  void readsEveryFieldAndIsKnownByItsColumns() {
    Reading reading =
        Reading.of(
            """
            asset,class,in_service,price,meter_unit,start_meter,name,currency,records_begin,age_at_purchase,line,sale_date,sale_amount
            007,van,15/03/2020,"30,000",Miles,900,Post van,usd,01/02/2021,2.5,north,03/04/2024,8000.50
            V2,,,n/a,,,,,,,,,
            Total,,,30000,,,,,,,,,
            """);
    assertThat(reading.events)
        .containsExactly(
            new Registered(
                "007",
                DAY,
                new BigDecimal("30000"),
                "van",
                "Post van",
                "USD",
                MeterUnit.MI,
                900.0,
                LocalDate.of(2021, 2, 1),
                2.5,
                "north"),
            new Retired("007", LocalDate.of(2024, 4, 3), new BigDecimal("8000.50")),
            new Registered("V2", null, null, null, null, null, null, null, null, null, null));
    assertThat(reading.rejected).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Vehicle,Type,Purchase Date,Cost",
        "Kennzeichen,Fahrzeugart,Kaufdatum,Kaufpreis",
        "name,vehicle_type,in_service_date,purchase_price",
        "ID,Classe,Date d'achat,Prix d'achat"
      })
  void knowsTheUsualHeaders(String header) {
    assertThat(Reading.of(header + "\nV1,van,2020-03-15,30000\n").events)
        .containsExactly(Registered.of("V1", DAY, new BigDecimal("30000"), "van"));
  }

  @Test
  void aMapMeantForTheCostsIsPassedOver() {
    assertThat(
            Reading.of(
                    "asset,date,price\nV1,2020-03-15,5\n",
                    "assets",
                    "map asset=Lorry",
                    "map amount=Net")
                .events)
        .containsExactly(Registered.of("V1", DAY, new BigDecimal("5"), null));
  }

  @Test
  void rejectsAYearForADateAndASecondVersionOfAnAsset() {
    Reading reading =
        Reading.of(
            "asset,in_service,price\nV1,2019,5\nV2,2020-03-15,5\nV2,2020-03-15,5\nV2,2020-03-15,6\n");
    assertThat(reading.rejected).containsOnlyKeys(2L, 5L);
    assertThat(reading.events).hasSize(1);
  }

  @Test
  void aClassHasOneSpellingAndAPriceNoThirdDecimal() {
    assertThat(
            Reading.of(
                    "asset;class;in_service;price\nA;VAN.;2020-03-15;30.000\nB;van;2020-03-15;30.000\nC;van;2020-03-15;30.000")
                .events)
        .startsWith(Registered.of("A", DAY, new BigDecimal("30000"), "van"));
  }

  @Test
  void aFuelLogWithAPurchaseDateIsNoAssetList() {
    assertThat(Reading.of("Vehicle,Purchase Date,Gallons,Cost\nV1,2020-03-15,9,30\n").brief())
        .containsExactly("V1 2020-03-15 30");
  }

  @Test
  void costsGivenAsAssetsAreRefused() {
    assertThat(Reading.refusal("asset,date,amount\nV1,2020-03-15,5\nV1,2020-04-15,6\n", "assets"))
        .contains("costs");
  }

  @Test
  void aShortYearFarAheadIsOfTheLastCentury() {
    Reading reading = Reading.of("asset,in_service,price\nA,02-Mar-51,5\nB,02-Mar-2051,5\n");
    assertThat(reading.events).extracting(Event::date).containsExactly(LocalDate.of(1951, 3, 2));
    assertThat(reading.rejected).containsOnlyKeys(3L);
  }
}
