package io.tstar.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.SerializedString;
import io.tstar.alert.Alert;
import io.tstar.assess.Assessment;
import io.tstar.input.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The bytes that {@link Json#bytes} gives, without the time that its mapper takes to start. */
final class ResultJson {
  private static final List<SerializedString> ASSESSMENT_FIELDS = fieldsOf(Assessment.class);
  private static final List<SerializedString> ALERT_FIELDS = fieldsOf(Alert.class);

  private ResultJson() {}

  static byte[] of(Assessment of) {
    return object(
        ASSESSMENT_FIELDS,
        of.asset(),
        of.name(),
        of.assetClass(),
        of.status(),
        of.reason(),
        of.rule(),
        of.asOf(),
        of.ageYears(),
        of.optimalAgeYears(),
        of.optimalAgeLowYears(),
        of.optimalAgeHighYears(),
        of.replaceBy(),
        of.totalCost(),
        of.costCount(),
        of.meter(),
        of.usage(),
        of.meterUnit(),
        of.resaleValue(),
        of.firstAlertDate(),
        of.warnings(),
        of.inService(),
        of.price(),
        of.currency(),
        of.line(),
        of.costPerYear(),
        of.costOfWaiting(),
        of.deferralCosts(),
        of.replacementPrice(),
        of.resaleAtReplacement(),
        of.stale(),
        of.missing(),
        of.acknowledged(),
        of.snoozedUntil(),
        of.note(),
        of.figures());
  }

  static byte[] of(Alert of) {
    return object(
        ALERT_FIELDS,
        of.id(),
        of.incident(),
        of.type(),
        of.kind(),
        of.asset(),
        of.name(),
        of.assetClass(),
        of.date(),
        of.rule(),
        of.reason(),
        of.ageYears(),
        of.optimalAgeYears(),
        of.optimalAgeLowYears(),
        of.optimalAgeHighYears(),
        of.replaceBy(),
        of.totalCost(),
        of.resaleValue(),
        of.costOfWaiting(),
        of.currency(),
        of.figures());
  }

  private static List<SerializedString> fieldsOf(Class<? extends Record> type) {
    return Arrays.stream(type.getRecordComponents())
        .map(RecordComponent::getName)
        .map(name -> new SerializedString(name.equals("assetClass") ? "class" : name))
        .toList();
  }

  private static byte[] object(List<SerializedString> fields, @Nullable Object... values) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(0);
    try (JsonGenerator json = Json.FACTORY.createGenerator(bytes)) {
      json.writeStartObject();
      for (int i = 0; i < fields.size(); i++) {
        json.writeFieldName(fields.get(i));
        write(json, values[i]);
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof Double number) {
      json.writeNumber(number);
    } else if (value instanceof String text) {
      json.writeString(text);
    } else if (value == null) {
      json.writeNull();
    } else if (value instanceof LocalDate || value instanceof Enum) {
      json.writeString(value.toString());
    } else if (value instanceof Long count) {
      json.writeNumber(count);
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else if (value instanceof BigDecimal amount) {
      json.writeNumber(amount);
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        json.writeFieldName(field.getKey().toString());
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else {
      Json.mapper().writeValue(json, value);
    }
  }
}
