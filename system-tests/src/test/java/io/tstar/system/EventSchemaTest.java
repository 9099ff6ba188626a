package io.tstar.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.tstar.event.ClassSettingsChange;
import io.tstar.event.EventReader;
import io.tstar.event.EventWriter;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.settings.ClassOverrides;
import io.tstar.sim.Fleets;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** docs/events.schema.json against the reader: every field of every type, with awkward values. */
class EventSchemaTest {
  private static final JsonNode FILE = OpsFiles.read("docs/events.schema.json");
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12).getSchema(FILE);
  private static final JsonNode AWKWARD =
      Json.read(
          """
          [null, true, [], {}, -1, 0, 1, 1.5, 100, 101, 200, 201, 3660, 3661, 100000000, 100000001,
           999999999999, 1000000000000, -1000000000000, 1000000000001, 9223372036854775807, 9223372036854775808,
           " ", "x", "a\\nb", "km", "table", "2023-06-15", "2023-06-15T23:59:59.5-06:00", "2023-06-15 08:00",
           "2023-06-15T25:00", "1899-12-31", "2023-13-01", "15/06/2023", "%s", "%s", "%s", "%s", "%s", "%s"]
          """
              .formatted(
                  IntStream.of(16, 17, 256, 257, 2_000, 2_001).mapToObj("x"::repeat).toArray())
              .getBytes(UTF_8),
          JsonNode.class);

  static Stream<JsonNode> examples() {
    return FILE.get("examples").valueStream();
  }

  @Test
  void coversEveryType() {
    assertThat(FILE.at("/properties/type/enum"))
        .map(JsonNode::asText)
        .containsExactlyElementsOf(
            Stream.concat(EventReader.TYPES.stream(), Stream.of(ClassSettingsChange.TYPE))
                .toList());
    assertThat(FILE.at("/$defs/classSettings/propertyNames/enum"))
        .map(JsonNode::asText)
        .isEqualTo(ClassOverrides.KEYS);
    assertThat(examples().map(example -> example.get("type").asText()).distinct())
        .isEqualTo(EventReader.TYPES);
  }

  @ParameterizedTest
  @MethodSource("examples")
  void theExamplesHaveEveryFieldAndTheReaderKeepsThemAll(JsonNode example) {
    JsonNode written =
        Json.read(EventWriter.write(EventReader.read(Json.bytes(example))), JsonNode.class);
    JsonNode described =
        FILE.get("$defs")
            .valueStream()
            .map(definition -> definition.path("properties"))
            .filter(fields -> fields.at("/type/const").equals(example.get("type")))
            .findFirst()
            .orElseThrow();
    // A type has several examples where some of its fields exclude each other.
    ObjectNode together = Json.mapper().createObjectNode();
    examples()
        .filter(other -> other.get("type").equals(example.get("type")))
        .forEach(other -> together.setAll((ObjectNode) other));
    assertThat(names(together)).isEqualTo(names(described));
    assertThat(names(written)).isEqualTo(names(example));
    assertThat(SCHEMA.validate(written)).isEmpty();
    assertThat(SCHEMA.validate(((ObjectNode) example.deepCopy()).put("unknown", 1))).isEmpty();
    assertThat(EventReader.read(Json.bytes(example)).getClass().getRecordComponents())
        .hasSize(together.size() - 1);
  }

  @ParameterizedTest
  @MethodSource("examples")
  void agreesWithTheReaderOnEveryField(JsonNode example) {
    for (String field : names(example)) {
      JsonNode without = ((ObjectNode) example.deepCopy()).without(field);
      assertThat(isValid(without)).as("%s", without).isEqualTo(isRead(without));
      for (JsonNode value : AWKWARD) {
        JsonNode changed = ((ObjectNode) example.deepCopy()).set(field, value);
        if (!isConverted(example.get(field), value, field, example)) {
          assertThat(isValid(changed)).as("%s", changed).isEqualTo(isRead(changed));
        }
      }
    }
  }

  @Test
  void everyEventOfTheDemoIsValid() {
    LocalDate today = LocalDate.of(2026, 1, 1);
    Map<List<Object>, JsonNode> byShape = new HashMap<>();
    Fleets.demo(today)
        .advanceTo(
            today,
            event -> {
              JsonNode json = Json.read(EventWriter.write(event), JsonNode.class);
              byShape.put(List.of(event.subject(), json.get("type"), names(json)), json);
            });
    assertThat(byShape.values()).isNotEmpty().allMatch(EventSchemaTest::isValid);
  }

  /**
   * The reader is kinder than the schema here: 7 is the text "7", and a cost outlives its meter.
   */
  private static boolean isConverted(JsonNode usual, JsonNode value, String field, JsonNode event) {
    return (usual.isTextual() && (value.isNumber() || value.isBoolean()))
        || (field.equals("meter")
            && event.get("type").asText().equals("cost")
            && !value.isNumber());
  }

  private static Set<String> names(JsonNode object) {
    return object.propertyStream().map(Map.Entry::getKey).collect(Collectors.toSet());
  }

  private static boolean isValid(JsonNode event) {
    return SCHEMA.validate(event).isEmpty();
  }

  private static boolean isRead(JsonNode event) {
    try {
      EventReader.read(Json.bytes(event));
      return true;
    } catch (BadInputException e) {
      return false;
    }
  }
}
