package io.tstar.feed.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tstar.input.Limits;

/** Applies the types in the two kinds of schema that Kafka Connect gives to JSON. */
public final class ConnectJson {
  private ConnectJson() {}

  /** The typed payload of JsonConverter's {@code {schema, payload}}; any other message as it is. */
  public static JsonNode unwrap(JsonNode message) {
    return message.size() == 2 && message.has("schema") && message.has("payload")
        ? byConnectSchema(message.path("schema"), message.path("payload"))
        : message;
  }

  private static JsonNode byConnectSchema(JsonNode schema, JsonNode value) {
    if (value instanceof ObjectNode object) {
      for (JsonNode field : schema.path("fields")) {
        String name = field.path("field").asText();
        if (object.has(name)) {
          object.set(name, byConnectSchema(field, object.get(name)));
        }
      }
    } else if (value instanceof ArrayNode array) {
      for (int i = 0; i < array.size(); i++) {
        array.set(i, byConnectSchema(schema.path("items"), array.get(i)));
      }
    }
    return LogicalTypes.convert(
        schema.path("name").asText(), schema.at("/parameters/scale").asInt(), value);
  }

  /** Confluent's converter writes a JSON Schema in which a type's Connect name is its title. */
  static JsonNode byJsonSchema(JsonNode document, JsonNode value) {
    return byJsonSchema(document, document, value);
  }

  private static JsonNode byJsonSchema(JsonNode document, JsonNode written, JsonNode value) {
    JsonNode schema = resolve(document, written);
    if (value instanceof ObjectNode object) {
      object
          .properties()
          .forEach(
              field ->
                  field.setValue(
                      byJsonSchema(
                          document,
                          schema.path("properties").path(field.getKey()),
                          field.getValue())));
    } else if (value instanceof ArrayNode array) {
      for (int i = 0; i < array.size(); i++) {
        array.set(i, byJsonSchema(document, schema.path("items"), array.get(i)));
      }
    }
    // Anyone may choose a title such as "date", so only a full class name counts.
    String title = schema.path("title").asText();
    return title.contains(".")
        ? LogicalTypes.convert(title, schema.at("/connect.parameters/scale").asInt(), value)
        : value;
  }

  /** Follows references within the document, and looks through "null or this". */
  private static JsonNode resolve(JsonNode document, JsonNode written) {
    JsonNode schema = written;
    for (int step = 0; step < Limits.NESTING; step++) {
      JsonNode choices = schema.path("oneOf");
      if (schema.path("$ref").asText().startsWith("#/")) {
        schema = document.at(schema.path("$ref").asText().substring(1));
      } else if (choices.size() == 2 && choices.path(0).path("type").asText().equals("null")) {
        schema = choices.path(1);
      } else {
        break;
      }
    }
    return schema;
  }
}
