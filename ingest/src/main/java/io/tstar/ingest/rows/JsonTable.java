package io.tstar.ingest.rows;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.tstar.event.ClassSettingsChange;
import io.tstar.event.EventReader;
import io.tstar.event.Message;
import io.tstar.ingest.rows.JsonRecords.Item;
import io.tstar.input.Limits;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** JSON records as a table whose first row holds their keys. A nested key reads "vehicle.name". */
public final class JsonTable implements Table {
  private static final int MOST_KEYS = 1_000;
  private static final int SAMPLE = 100;

  private record Value(String text, boolean number) {}

  private final JsonRecords records;
  private final Set<String> keys = new LinkedHashSet<>();

  public JsonTable(JsonRecords records) throws IOException {
    this.records = records;
    try (JsonRecords.Cursor items = records.open()) {
      for (Item item = items.next(); item != null && keys.size() < MOST_KEYS; item = items.next()) {
        keys.addAll(requireNonNullElse(values(records, item), Map.<String, Value>of()).keySet());
      }
    }
  }

  /**
   * Whether the records are tstar's events rather than another system's rows. An unknown type
   * beside an asset is taken for a slip, unless the user has mapped columns.
   */
  public static boolean holdsEvents(JsonRecords records, boolean mapped) throws IOException {
    boolean rows = false;
    try (JsonRecords.Cursor items = records.open()) {
      Item item = items.next();
      for (int i = 0; item != null && i < SAMPLE; i++, item = items.next()) {
        Map<String, Value> values = values(records, item);
        Value type = values == null ? null : values.get("type");
        if (values != null
            && type != null
            && ((values.containsKey("asset") && !mapped)
                || values.containsKey(Message.IMPORT_FIELD)
                || type.text().equals(ClassSettingsChange.TYPE)
                || EventReader.TYPES.contains(type.text()))) {
          return true;
        }
        rows |= values != null;
      }
    }
    return !rows;
  }

  private static @Nullable Map<String, Value> values(JsonRecords records, Item item)
      throws IOException {
    try (JsonParser parser = records.parserOf(item)) {
      if (item.json().length() > Limits.RECORD_BYTES
          || parser.nextToken() != JsonToken.START_OBJECT) {
        return null;
      }
      Map<String, Value> values = new LinkedHashMap<>();
      flatten(parser, "", values);
      return parser.nextToken() == null ? values : null;
    } catch (JsonProcessingException e) {
      return null;
    }
  }

  private static void flatten(JsonParser parser, String prefix, Map<String, Value> values)
      throws IOException {
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      JsonToken token = parser.nextToken();
      if (token == JsonToken.START_OBJECT) {
        flatten(parser, prefix + name + ".", values);
      } else if (token == JsonToken.START_ARRAY) {
        parser.skipChildren();
      } else {
        String text = token == JsonToken.VALUE_NULL ? "" : parser.getText();
        values.put(prefix + name, new Value(text, token.isNumeric()));
      }
    }
  }

  @Override
  public String format() {
    return records.format();
  }

  @Override
  public Cursor open() throws IOException {
    JsonRecords.Cursor items = records.open();
    return new Cursor() {
      private final Row row = new Row();
      private boolean begun;

      @Override
      public @Nullable Row next() throws IOException {
        if (!begun) {
          begun = true;
          keys.forEach(key -> row.append(key, false));
          return row;
        }
        Item item = items.next();
        if (item == null) {
          return null;
        }
        row.begin(item.line());
        Map<String, Value> values = values(records, item);
        if (values == null) {
          row.fault =
              "The record is not one JSON object of at most " + Limits.RECORD_BYTES + " bytes.";
          return row;
        }
        for (String key : keys) {
          Value value = values.get(key);
          row.append(value == null ? "" : value.text(), value != null && value.number());
        }
        return row;
      }

      @Override
      public void close() throws IOException {
        items.close();
      }
    };
  }
}
