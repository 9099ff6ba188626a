package io.tstar.notify;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.alert.Alert;
import io.tstar.input.Json;
import io.tstar.input.Section;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouteTest {
  @ParameterizedTest
  @CsvSource({"Van, true", "VAN., true", "' van ', true", "pickup, true", "vans, false"})
  void aClassIsKnownByAnySpellingThatJoinsItsAssets(String assetClass, boolean wanted) {
    Route route =
        Route.read(
            Section.of(
                Json.mapper().valueToTree(Map.of("classes", List.of("van", "Pickup."))), "ops"));
    Notice notice =
        Notice.read(Alerts.json(Alert.Type.REPLACE_NOW, "V1", assetClass, Alerts.TODAY));

    assertThat(route.wants(notice)).isEqualTo(wanted);
  }
}
