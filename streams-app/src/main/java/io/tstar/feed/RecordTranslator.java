package io.tstar.feed;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.feed.EventRule.Mapped;
import io.tstar.feed.decode.ConnectJson;
import io.tstar.feed.decode.Decoder;
import io.tstar.feed.decode.SourceRecord;
import io.tstar.input.BadInputException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One record's way through a feed: decode it, open its envelope, and map what is inside. The
 * running feed, a replay, {@code feed test} and {@code doctor} all come through here.
 *
 * @param debezium null unless the envelope is Debezium's
 * @param unwraps whether JSON may come wrapped with a Kafka Connect schema
 */
record RecordTranslator(
    Decoder decoder, boolean unwraps, @Nullable DebeziumEnvelope debezium, Mapping mapping) {
  /**
   * What a record gives.
   *
   * @param events those that can be sent as they are
   * @param change a change to a row, which {@link RowCorrections} turns into events
   */
  record Translation(List<Mapped> events, @Nullable RowChange change) {
    static final Translation NOTHING = new Translation(List.of(), null);

    /** A tombstone only repeats its delete, and a row that makes no event has been passed over. */
    boolean isEmpty() {
      return events.isEmpty()
          && (change == null
              || (change.made().isEmpty() && change.kind() != RowChange.Kind.DELETED));
    }
  }

  /** Throws a {@link BadInputException} for an unusable record; {@code notes} hears of skips. */
  Translation translate(SourceRecord record, LocalDate today, Consumer<String> notes) {
    UnaryOperator<JsonNode> unwrap = unwraps ? ConnectJson::unwrap : UnaryOperator.identity();
    JsonNode value = unwrap.apply(decoder.value(record));
    Map<String, Supplier<JsonNode>> around =
        Map.of(
            FieldPath.KEY, () -> unwrap.apply(decoder.key(record)),
            FieldPath.HEADERS, () -> decoder.headers(record),
            FieldPath.TIMESTAMP, () -> decoder.timestamp(record));
    boolean tombstone = record.value() == null || (unwraps && value.isNull());
    if (debezium != null) {
      return debezium.open(
          tombstone ? null : value, around, row -> mapping.map(row, today, notes), notes);
    }
    if (tombstone) {
      notes.accept("It is a tombstone.");
      return Translation.NOTHING;
    }
    if (value.isObject()) {
      return new Translation(mapping.map(Scope.ofMessage(value, around), today, notes), null);
    }
    if (!value.isArray() || !value.valueStream().allMatch(JsonNode::isObject)) {
      throw new BadInputException("A message must be a JSON object, or a list of them.");
    }
    List<Mapped> events = new ArrayList<>();
    for (int i = 0; i < value.size(); i++) {
      String place = "Item " + (i + 1) + " of the list: ";
      try {
        events.addAll(
            mapping.map(
                Scope.ofMessage(value.get(i), around), today, note -> notes.accept(place + note)));
      } catch (BadInputException e) {
        throw new BadInputException(place + e.getMessage(), e);
      }
    }
    Mapping.requireDistinctCosts(events, true);
    return new Translation(events, null);
  }
}
