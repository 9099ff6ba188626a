package io.tstar.feed;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.event.Event;
import io.tstar.feed.EventRule.Mapped;
import io.tstar.feed.RecordTranslator.Translation;
import io.tstar.feed.RowChange.Kind;
import io.tstar.input.BadInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads Debezium's change events, {@code {op, before, after}}, keyed by the row's primary key.
 *
 * @param ignoresDeletes for a table from which old rows are purged, though they were real
 */
record DebeziumEnvelope(String feed, boolean ignoresDeletes) {
  /** A change of primary key comes as a delete with this header, and then an insert. */
  private static final String NEW_KEY_HEADER = "__debezium.newkey";

  /** A row's events travel and are stored as one Kafka record, which must stay under 1 MB. */
  private static final int MOST_EVENTS = 400;

  /** {@code change} is null for a tombstone. */
  Translation open(
      @Nullable JsonNode change,
      Map<String, Supplier<JsonNode>> record,
      Function<Scope, List<Mapped>> mapping,
      Consumer<String> notes) {
    String op = change == null ? "d" : change.path("op").asText();
    if (op.equals("m")) {
      notes.accept("It is a message in the database's log, and changes no row.");
      return Translation.NOTHING;
    }
    requireRowChange(op);
    String row = rowOf(requireNonNull(record.get(FieldPath.KEY)).get());
    boolean rekeyed = requireNonNull(record.get(FieldPath.HEADERS)).get().has(NEW_KEY_HEADER);
    if (op.equals("d") && ignoresDeletes && !rekeyed) {
      notes.accept("It is a delete, and the feed ignores them.");
      return Translation.NOTHING;
    }
    if (change == null) {
      return new Translation(
          List.of(), row == null ? null : new RowChange(row, Kind.TOMBSTONE, List.of(), List.of()));
    }
    Map<String, Supplier<JsonNode>> around = new HashMap<>(record);
    around.put(FieldPath.CHANGE, () -> change);
    Function<JsonNode, List<Mapped>> mapRow =
        image -> mapping.apply(Scope.ofRow(image, around, row == null ? null : feed + ":" + row));
    List<Mapped> made = op.equals("d") ? List.of() : mapRow.apply(after(change));
    List<Event> formerly =
        op.equals("u") || op.equals("d") ? formerly(change.path("before"), row, mapRow) : List.of();
    if (made.size() + formerly.size() > MOST_EVENTS) {
      throw new BadInputException(
          "The row's old and new values make more than " + MOST_EVENTS + " events.");
    }
    Kind kind = op.equals("d") && !rekeyed ? Kind.DELETED : Kind.WRITTEN;
    return new Translation(
        made.stream().filter(Mapped::thin).toList(),
        new RowChange(row, kind, unthinned(made), formerly));
  }

  private static void requireRowChange(String op) {
    if (op.equals("t")) {
      throw new BadInputException(
          "The table was truncated. That withdraws nothing; void what no longer holds, or delete rows one by one.");
    }
    if (!op.matches("[crud]")) {
      throw new BadInputException(
          "The message is no change event of Debezium's, whose op is c, r, u or d. If a transformation has flattened it, use envelope: connect.");
    }
  }

  private static JsonNode after(JsonNode change) {
    if (!change.path("after").isObject()) {
      throw new BadInputException("The change event has no row in after.");
    }
    return change.path("after");
  }

  /** What the row made before this change, as far as the change itself shows. */
  private static List<Event> formerly(
      JsonNode before, @Nullable String row, Function<JsonNode, List<Mapped>> mapRow) {
    if (!before.isObject() && row == null) {
      throw new BadInputException(
          "The change has neither a key nor the old row, so what it corrects is unknown; give the table a primary key.");
    }
    try {
      return before.isObject() ? unthinned(mapRow.apply(before)) : List.of();
    } catch (BadInputException e) {
      if (row == null) {
        throw new BadInputException(
            "The change has no key, and its old row is unusable: " + e.getMessage(), e);
      }
      // By default PostgreSQL fills in only the key's columns. The feed's own memory serves then.
      return List.of();
    }
  }

  private static List<Event> unthinned(List<Mapped> mapped) {
    return mapped.stream().filter(one -> !one.thin()).map(Mapped::event).toList();
  }

  /** The key's values in the order of their columns' names, which no change of format alters. */
  private static @Nullable String rowOf(JsonNode key) {
    if (key.isNull()) {
      return null;
    }
    List<JsonNode> values =
        key.isObject()
            ? key.propertyStream()
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList()
            : List.of(key);
    return FieldSource.join(
        values.stream()
            .map(value -> value.isValueNode() ? value.asText() : value.toString())
            .toList());
  }
}
