package io.tstar.notify;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.alert.Alert;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.Section;
import io.tstar.settings.Settings;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An alert as read from the topic. Its JSON is kept whole, so a webhook is given every field, even
 * one that a newer monitor on the same cluster wrote.
 */
record Notice(String id, String type, String asset, LocalDate date, JsonNode json) {
  static final String REPLACE_NOW = "REPLACE_NOW";
  static final String REPLACE_SOON = "REPLACE_SOON";
  static final String CLEARED = "CLEARED";

  /** The types, most urgent first. */
  static final List<String> TYPES = List.of(REPLACE_NOW, REPLACE_SOON, CLEARED);

  /** The alert in a record's value, or null if there is none. */
  static @Nullable Notice read(byte @Nullable [] value) {
    if (value == null) {
      return null;
    }
    try {
      Section alert = Section.of(Json.mapper().readTree(value), "");
      String type = alert.choice("type", "", TYPES);
      LocalDate date = LocalDate.parse(alert.text("date"));
      return new Notice(alert.text("id"), type, alert.text("asset"), date, alert.json());
    } catch (IOException | BadInputException | DateTimeException e) {
      return null;
    }
  }

  boolean clears() {
    return type.equals(CLEARED);
  }

  /** What the incident is about. Each subject has at most one open at a time. */
  String subject() {
    return kind() + " " + asset;
  }

  String kind() {
    return json.path("kind").asText(Alert.ASSET);
  }

  String assetClass() {
    return json.path("class").asText(Settings.DEFAULT_CLASS);
  }

  /** Alerts from the first release name no cause, and all of them were raised by costs. */
  String cause() {
    return json.path("cause").asText(Alert.BY_COST);
  }

  String reason() {
    return json.path("reason").asText("");
  }

  String name() {
    return json.path("name").asText("");
  }
}
