package io.tstar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** docs/openapi.yaml, made strict: an answer may hold no field that it does not describe. */
final class OpenApiContract {
  private static final String EVENTS = "events.schema.json";
  private static final String BASE = "urn:tstar:";

  private final JsonNode document = OpsFiles.read("docs/openapi.yaml");
  private final Map<JsonNode, Schema> compiled = new HashMap<>();
  private final SchemaRegistry registry =
      SchemaRegistry.withDefaultDialect(
          SpecificationVersion.DRAFT_2020_12,
          builder ->
              builder
                  .schemaRegistryConfig(
                      SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build())
                  .schemas(Map.of(BASE + EVENTS, OpsFiles.read("docs/" + EVENTS).toString())));

  /** Each operation, by its "GET /path". */
  Map<String, JsonNode> operations() {
    Map<String, JsonNode> operations = new TreeMap<>();
    for (Map.Entry<String, JsonNode> path : document.get("paths").properties()) {
      path.getValue()
          .forEachEntry(
              (method, operation) ->
                  operations.put(method.toUpperCase(Locale.ROOT) + " " + path.getKey(), operation));
    }
    return operations;
  }

  JsonNode resolved(JsonNode node) {
    return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
  }

  /** Requires the answer to have this status, and the operation to describe it truly. */
  void check(String operation, int status, HttpResponse<String> answer) {
    assertThat(answer.statusCode()).as("%s: %s", answer.uri(), answer.body()).isEqualTo(status);
    String type = answer.headers().firstValue("Content-Type").orElseThrow().split(";", -1)[0];
    JsonNode described =
        resolved(operations().get(operation).at("/responses/" + status)).path("content").get(type);
    assertThat(described).as("%s describes a %d in %s", operation, status, type).isNotNull();
    if (type.equals("application/json")) {
      Schema schema = compiled.computeIfAbsent(described.get("schema"), this::strict);
      assertThat(schema.validate(ApiClient.json(answer))).as("%s", answer.uri()).isEmpty();
    }
  }

  private Schema strict(JsonNode reference) {
    ObjectNode root = reference.deepCopy();
    JsonNode schemas = document.at("/components/schemas").deepCopy();
    for (JsonNode schema : schemas) {
      if (schema.has("properties")) {
        ((ObjectNode) schema).put("additionalProperties", false);
      }
    }
    root.set("$defs", schemas);
    return registry.getSchema(
        root.toString()
            .replace("#/components/schemas/", "#/$defs/")
            .replace(EVENTS, BASE + EVENTS));
  }
}
