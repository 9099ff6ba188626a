package io.tstar.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import io.tstar.alert.Alert;
import io.tstar.assess.Assessment;
import io.tstar.input.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The bytes that {@link Json#bytes} gives, without the time that its mapper takes to start. */
final class ResultJson {
  private final ByteArrayBuilder bytes = new ByteArrayBuilder(2_048);
  private final JsonGenerator json;

  private ResultJson() throws IOException {
    json = Json.FACTORY.createGenerator(bytes);
    json.writeStartObject();
  }

  static byte[] of(Assessment of) {
    try {
      return new ResultJson()
          .put("asset", of.asset())
          .put("name", of.name())
          .put("class", of.assetClass())
          .put("status", of.status())
          .put("reason", of.reason())
          .put("rule", of.rule())
          .put("asOf", of.asOf())
          .put("ageYears", of.ageYears())
          .put("optimalAgeYears", of.optimalAgeYears())
          .put("optimalAgeLowYears", of.optimalAgeLowYears())
          .put("optimalAgeHighYears", of.optimalAgeHighYears())
          .put("replaceBy", of.replaceBy())
          .put("totalCost", of.totalCost())
          .put("costCount", of.costCount())
          .put("meter", of.meter())
          .put("usage", of.usage())
          .put("meterUnit", of.meterUnit())
          .put("resaleValue", of.resaleValue())
          .put("firstAlertDate", of.firstAlertDate())
          .put("warnings", of.warnings())
          .put("inService", of.inService())
          .put("price", of.price())
          .put("currency", of.currency())
          .put("line", of.line())
          .put("costPerYear", of.costPerYear())
          .put("costOfWaiting", of.costOfWaiting())
          .put("deferralCosts", of.deferralCosts())
          .put("replacementPrice", of.replacementPrice())
          .put("resaleAtReplacement", of.resaleAtReplacement())
          .put("stale", of.stale())
          .put("missing", of.missing())
          .put("acknowledged", of.acknowledged())
          .put("snoozedUntil", of.snoozedUntil())
          .put("note", of.note())
          .put("figures", of.figures())
          .end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] of(Alert of) {
    try {
      return new ResultJson()
          .put("id", of.id())
          .put("incident", of.incident())
          .put("type", of.type())
          .put("kind", of.kind())
          .put("asset", of.asset())
          .put("name", of.name())
          .put("class", of.assetClass())
          .put("date", of.date())
          .put("rule", of.rule())
          .put("reason", of.reason())
          .put("ageYears", of.ageYears())
          .put("optimalAgeYears", of.optimalAgeYears())
          .put("optimalAgeLowYears", of.optimalAgeLowYears())
          .put("optimalAgeHighYears", of.optimalAgeHighYears())
          .put("replaceBy", of.replaceBy())
          .put("totalCost", of.totalCost())
          .put("resaleValue", of.resaleValue())
          .put("costOfWaiting", of.costOfWaiting())
          .put("currency", of.currency())
          .put("figures", of.figures())
          .end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ResultJson put(String name, @Nullable Object value) throws IOException {
    json.writeFieldName(name);
    write(value);
    return this;
  }

  private void write(@Nullable Object value) throws IOException {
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
        write(item);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        put(field.getKey().toString(), field.getValue());
      }
      json.writeEndObject();
    } else {
      Json.mapper().writeValue(json, value);
    }
  }

  private byte[] end() throws IOException {
    json.writeEndObject();
    json.close();
    return bytes.toByteArray();
  }
}
