package io.tstar.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.ingest.fleet.KnownAssets;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.Preview;
import io.tstar.settings.Settings;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Several files as parts of one fleet. */
class JoiningTest {
  private static final String FLEET =
      """
      Unit No,Plate,VIN,Model Year,In Service,Price
      0042,KX19 ABC,WF0XXXTTGXKA12345,2019,2019-05-01,28000
      TRK-07,KX21 DEF,WF0XXA2,2021,2021-05-03,64000
      """;

  @ParameterizedTest
  @CsvSource({
    "42,0042",
    "trk 7,TRK-07",
    "kx19abc,0042",
    "WF0XXA2,TRK-07",
    "XKA12345,0042",
    "42 (KX19 ABC),0042",
    "KX21 DEF - TRK-07,TRK-07",
    "0042 - Trailer,0042 - Trailer",
    "43,43"
  })
  void costsFindTheirAsset(String name, String id) {
    Reading reading = Reading.of(FLEET).then("Vehicle,Date,Cost\n" + name + ",2024-01-02,5\n");
    assertThat(reading.brief()).containsExactly(id + " 2024-01-02 5");
    assertThat(reading.notes())
        .contains(name.equals(id) ? "No listed asset matches 1 row" : "Matched 1 name");
  }

  @Test
  void aNameThatFitsTwoAssetsIsAskedAbout() {
    Reading fleet = Reading.of("asset,in_service,price\n07,2019-05-01,1\n007,2019-05-01,1\n");
    String costs = "asset,date,amount\n7,2024-01-02,5\n";
    assertThat(fleet.events).hasSize(2);
    assertThatThrownBy(() -> fleet.then(costs)).hasMessageContaining("--match");
    assertThat(fleet.then(costs, "match 7=007").brief()).containsExactly("007 2024-01-02 5");
  }

  @Test
  void aModelIsNoAsset() {
    String costs =
        "Vehicle,Reg No,Date,Cost\nIveco Daily,KX19 ABC,2024-01-02,5\nIveco Daily,KX21 DEF,2024-01-02,6\n";
    assertThat(Reading.of(FLEET).then(costs).costs())
        .extracting(Cost::asset)
        .containsExactly("0042", "TRK-07");
    assertThat(Reading.refusal(costs)).contains("--map asset=");
  }

  @Test
  void aListOfSalesAddsTheSaleAndDescribesOnlyStrangers() {
    Reading sales =
        Reading.of(FLEET)
            .then(
                "Unit No,Year,Date Sold,Price\n42,2019,2025-02-03,6100\nTRK7,2004,2025-02-03,900\n");
    assertThat(sales.events)
        .containsExactly(
            new Retired("0042", LocalDate.of(2025, 2, 3), new BigDecimal("6100")),
            Registered.of("TRK7", LocalDate.of(2004, 1, 1), null, null),
            new Retired("TRK7", LocalDate.of(2025, 2, 3), new BigDecimal("900")));
    assertThat(sales.notes()).contains("model year stands in", "Kept apart 1 row");
  }

  @Test
  void aSecondListErasesNothing() {
    assertThat(Reading.of(FLEET).then("Plate,Class,Year\nKX19 ABC,van,2018\n", "assets").events)
        .containsExactly(
            Registered.of("0042", LocalDate.of(2019, 5, 1), new BigDecimal("28000"), "van"));
  }

  @Test
  void thingsBoughtForAVehicleAreNotVehicles() {
    String parts = "Vehicle,Date Purchased,Price\n0042,2024-01-02,140\n";
    assertThat(Reading.of(FLEET).then(parts).brief()).containsExactly("0042 2024-01-02 140");
    assertThat(Reading.refusal(parts)).contains("--map date=", "--map in_service=");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0000-00-00", "12/31/9999", "1900-01-01 00:00:00", "0"})
  void aPlaceholderIsNoSale(String date) {
    Reading reading = Reading.of("asset,in_service,price,sale_date\nA,2019-05-01,9," + date + "\n");
    assertThat(reading.events).singleElement().isInstanceOf(Registered.class);
  }

  @Test
  void listsAreReadFirstAndAMappingGoesWhereItsColumnIs(@TempDir Path folder) throws IOException {
    ReadOptions options =
        ReadOptions.fromParameters(
            Map.of("map", List.of("asset=Tag No")), Settings.defaults(), Reading.TODAY);
    Reading reading = new Reading();
    try (FileBatch batch = new FileBatch()) {
      batch.add(
          Files.writeString(folder.resolve("a"), "asset,date,amount\n9,2024-01-02,5\n"),
          false,
          options);
      batch.add(
          Files.writeString(folder.resolve("b"), "Tag No,in_service,price\n009,2019-05-01,1\n"),
          false,
          options);
      batch
          .inOrder()
          .forEach(member -> member.file().read(member.options(), reading.known, reading));
    }
    assertThat(reading.brief()).containsExactly("009 2024-01-02 5");
  }

  @Test
  void aPreviewShowsTheQuestionThenTheRowsUnderOneFingerprint(@TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "Vehicle,Date,Outlay\nA,2024-01-02,5\n");
    Preview asked =
        FleetFiles.preview(
            file,
            "a",
            false,
            ReadOptions.defaults(Settings.defaults(), Reading.TODAY),
            KnownAssets.none());
    assertThat(asked.asks()).isEqualTo("map");
    assertThat(asked.columns())
        .extracting(Preview.Column::field)
        .containsExactly("asset", "date", null);
    ReadOptions answer =
        ReadOptions.fromParameters(
            Map.of("map", List.of("amount=3")), Settings.defaults(), Reading.TODAY);
    Preview answered = FleetFiles.preview(file, "a", false, answer, KnownAssets.none());
    assertThat(answered.rows().get(0).values()).containsEntry("amount", "5");
    assertThat(answered.fingerprint()).isEqualTo(asked.fingerprint());
  }
}
