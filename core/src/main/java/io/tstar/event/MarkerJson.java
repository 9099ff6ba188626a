package io.tstar.event;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON form of an {@link ImportMarker}. */
final class MarkerJson {
  private MarkerJson() {}

  static byte[] write(ImportMarker marker) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("type", marker.kind().type());
    json.put(Message.IMPORT_FIELD, marker.importId());
    json.put("time", marker.time());
    json.put("events", marker.events());
    json.put("part", marker.part());
    json.put("parts", marker.parts());
    if (marker.contents() != null) {
      json.put("contents", marker.contents());
    }
    return Json.bytes(json);
  }

  static ImportMarker read(ImportMarker.Kind kind, Fields fields, byte[] json) {
    return new ImportMarker(
        kind,
        fields.text(Message.IMPORT_FIELD),
        time(fields.text("time")),
        fields.whole("events", 0),
        contents(json),
        fields.optionalText("part") == null ? 0 : fields.count("part"),
        fields.optionalText("parts") == null ? 1 : fields.count("parts"));
  }

  static Instant time(String text) {
    try {
      return Instant.parse(text);
    } catch (DateTimeParseException e) {
      throw new BadInputException(
          "time " + BadInputException.quote(text) + " is not such as 2024-03-31T08:00:00Z.", e);
    }
  }

  private static @Nullable ImportContents contents(byte[] json) {
    try {
      JsonNode contents = Json.read(json, JsonNode.class).get("contents");
      return contents == null ? null : Json.mapper().treeToValue(contents, ImportContents.class);
    } catch (JsonProcessingException | RuntimeException e) {
      String why =
          e.getCause() instanceof BadInputException cause
              ? cause.getMessage()
              : "it is not in the form that tstar writes.";
      throw new BadInputException("contents cannot be used: " + why, e);
    }
  }
}
