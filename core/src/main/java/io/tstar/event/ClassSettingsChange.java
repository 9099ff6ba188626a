package io.tstar.event;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.Limits;
import io.tstar.input.Section;
import io.tstar.settings.ClassName;
import io.tstar.settings.ClassOverrides;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The {@code class-settings} event. Each one holds everything that a manager has set for its class,
 * and the one with the latest {@code time} is in force. So the order of arrival is no matter, a
 * repeat does no harm, and a change is reverted by sending the former settings with a new time.
 */
public record ClassSettingsChange(
    @JsonProperty("class") String assetClass,
    Instant time,
    ClassOverrides settings,
    @Nullable String note)
    implements Message {
  public static final String TYPE = "class-settings";

  public ClassSettingsChange {
    Checks.id("class", assetClass);
    Checks.text("note", note, Limits.NOTE_LENGTH);
    ImportMarker.checkTime(time);
  }

  static ClassSettingsChange read(Fields fields, byte[] json) {
    fields.mention("settings");
    return new ClassSettingsChange(
        fields.text("class"),
        MarkerJson.time(fields.text("time")),
        ClassOverrides.read(Section.of(settingsIn(json), "settings")),
        fields.optionalText("note"));
  }

  private static @Nullable JsonNode settingsIn(byte[] json) {
    try {
      return Json.read(json, JsonNode.class).get("settings");
    } catch (UncheckedIOException | NumberFormatException e) {
      throw new BadInputException("The event holds a number or text that cannot be read.", e);
    }
  }

  @JsonProperty
  public String type() {
    return TYPE;
  }

  /** Refuses a time past tomorrow, which would outrank every change made until then. */
  public void requireNotFuture(LocalDate today) {
    if (LocalDate.ofInstant(time, ZoneOffset.UTC).isAfter(today.plusDays(1))) {
      throw new BadInputException("time " + time + " is in the future.");
    }
  }

  /** Its Kafka key. Only a repeat shares it, so a compacted topic keeps every change once. */
  public String key() {
    return ClassName.key(assetClass) + ' ' + UUID.nameUUIDFromBytes(Json.bytes(this));
  }
}
