package io.tstar.notify;

import io.tstar.alert.Alert;
import io.tstar.alert.Incident;
import io.tstar.input.Json;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;

/** Alerts as the monitor writes them. */
final class Alerts {
  static final Instant NOW = Instant.parse("2030-06-01T08:00:00Z");
  static final LocalDate TODAY = LocalDate.of(2030, 6, 1);

  private Alerts() {}

  static byte[] json(Alert.Type type, String asset, String assetClass, LocalDate date) {
    Incident incident = new Incident(1, null, type, date);
    return Json.bytes(
        Alert.ofUnit(
            incident,
            Alert.ASSET,
            asset,
            null,
            assetClass,
            date,
            "adaptive",
            "Repairs on " + asset + " outweigh a new one.",
            7.0,
            6.5,
            date,
            Map.of()));
  }

  static Message replaceNow(String asset) {
    return new Message.Single(Notice.read(json(Alert.Type.REPLACE_NOW, asset, "van", TODAY)));
  }
}
