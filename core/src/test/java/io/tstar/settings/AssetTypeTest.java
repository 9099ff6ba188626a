package io.tstar.settings;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AssetTypeTest {
  @ParameterizedTest
  @CsvSource({
    "SEDAN - PATROL, PATROL_CAR",
    "Motorcycle (patrol), MOTORCYCLE",
    "TRUCK - LIGHT, PICKUP",
    "Fire truck, FIRE_ENGINE",
    "Dump Trucks, TRUCK",
    "tractor unit, TRUCK",
    "Tractor, TRACTOR",
    "van2, VAN",
    "Müllwagen, REFUSE_TRUCK",
    "Caravan, OTHER",
    "Business, OTHER",
    "default, OTHER"
  })
  void theTypeIsGuessedFromWholeWords(String className, AssetType expected) {
    assertThat(AssetType.guess(className)).isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource(AssetType.class)
  void everyTypeLosesValueOnItsFirstDay(AssetType type) {
    assertThat(type.resale().share(0)).isBetween(0.7, 0.9);
  }

  @ParameterizedTest
  @CsvSource({"'', PATROL_CAR", "'assetType: bus', BUS"})
  void aTypeThatIsSetWinsOverTheName(String setting, AssetType expected) {
    Settings settings = Settings.parse("classes: {police: {" + setting + "}}");
    assertThat(settings.of("Police.").assetType()).isEqualTo(expected);
  }
}
