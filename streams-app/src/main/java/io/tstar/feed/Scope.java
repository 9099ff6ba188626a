package io.tstar.feed;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a rule's paths can reach.
 *
 * @param item the item of the message's list that is being mapped, or else the message
 * @param around the rest of the record, by names such as $key. Each part is decoded only if it is
 *     read, so that a key in some other format troubles no mapping that ignores it.
 * @param changeEvent whether the message is a row from Debezium, whose encodings then apply
 * @param defaultId the id of an event whose rule gives none, if the row has a key to make it from
 */
record Scope(
    JsonNode message,
    JsonNode item,
    Map<String, Supplier<JsonNode>> around,
    boolean changeEvent,
    @Nullable String defaultId) {
  static Scope ofMessage(JsonNode message, Map<String, Supplier<JsonNode>> around) {
    return new Scope(message, message, around, false, null);
  }

  static Scope ofRow(
      JsonNode row, Map<String, Supplier<JsonNode>> around, @Nullable String defaultId) {
    return new Scope(row, row, around, true, defaultId);
  }

  /** The scope of a rule after the first, whose events need other ids than the first's. */
  Scope forRule(int index) {
    return index == 0 ? this : with(item, "#" + (index + 1));
  }

  Scope forItem(JsonNode listed, int index) {
    return with(listed, ":" + (index + 1));
  }

  private Scope with(JsonNode current, String idSuffix) {
    return new Scope(
        message, current, around, changeEvent, defaultId == null ? null : defaultId + idSuffix);
  }
}
