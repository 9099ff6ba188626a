package io.tstar.event;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tstar.input.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Writes an event in the JSON form that {@link EventReader} reads. */
public final class EventWriter {
  private final JsonGenerator json;

  private EventWriter(JsonGenerator json) {
    this.json = json;
  }

  /** The event as one line of UTF-8, with no line end. */
  public static byte[] write(Event event) {
    return write(event, null);
  }

  /** A record of the events topic, likewise. */
  public static byte[] write(Message message) {
    if (message instanceof Envelope envelope) {
      return write(envelope.event(), envelope.importId());
    }
    return message instanceof ImportMarker marker ? MarkerJson.write(marker) : Json.bytes(message);
  }

  private static byte[] write(Event event, @Nullable String importId) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(160);
    try (JsonGenerator json = Json.FACTORY.createGenerator(bytes)) {
      json.writeStartObject();
      if (event instanceof AssetEvent about) {
        new EventWriter(json).assetFields(about);
      } else if (event instanceof GroupEvent about) {
        new EventWriter(json).groupFields(about);
      }
      new EventWriter(json).put(Message.IMPORT_FIELD, importId);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private void assetFields(AssetEvent event) throws IOException {
    if (event instanceof AssetEvent.Cost e) {
      begin("cost", e).put("id", e.id()).put("date", e.date()).put("amount", e.amount());
      put("category", e.category()).put("meter", e.meter()).put("currency", e.currency());
      put("from", e.from()).revision(e.revision());
    } else if (event instanceof AssetEvent.Registered e) {
      begin("asset", e).putEvenNull("inService", e.inService()).putEvenNull("price", e.price());
      put("class", e.assetClass()).put("name", e.name()).put("currency", e.currency());
      put("meterUnit", e.meterUnit() == null ? null : e.meterUnit().symbol());
      put("startMeter", e.startMeter()).put("recordsBegin", e.recordsBegin());
      put("ageAtPurchaseYears", e.ageAtPurchaseYears()).put("line", e.line());
    } else if (event instanceof AssetEvent.Quoted e) {
      begin("quote", e).put("id", e.id()).put("date", e.date()).put("amount", e.amount());
      put("unrepairedValue", e.unrepairedValue()).revision(e.revision());
    } else if (event instanceof AssetEvent.Voided e) {
      begin("void", e).put("id", e.id()).revision(e.revision());
    } else if (event instanceof AssetEvent.Metered e) {
      begin("meter", e).put("date", e.date()).put("meter", e.meter()).flag("reset", e.reset());
      flag("secondary", e.secondary());
      put("id", e.id()).revision(e.revision());
    } else if (event instanceof AssetEvent.Valued e) {
      begin("valuation", e).put("date", e.date()).put("amount", e.amount());
    } else if (event instanceof AssetEvent.Retired e) {
      begin("retired", e).put("date", e.date()).put("amount", e.amount());
    } else if (event instanceof AssetEvent.Reinstated e) {
      begin("reinstated", e);
    } else if (event instanceof AssetEvent.Removed e) {
      begin("removed", e);
    } else if (event instanceof AssetEvent.Downtime e) {
      begin("downtime", e).put("id", e.id()).put("date", e.date()).put("days", e.days());
      revision(e.revision());
    } else if (event instanceof AssetEvent.Condition e) {
      begin("condition", e).put("date", e.date()).put("level", e.level());
      flag("replaced", e.replaced());
    } else if (event instanceof AssetEvent.Acknowledged e) {
      begin("acknowledge", e).put("alert", e.alert()).put("note", e.note());
    } else if (event instanceof AssetEvent.Snoozed e) {
      begin("snooze", e).put("until", e.until()).put("note", e.note());
    }
  }

  private void groupFields(GroupEvent event) throws IOException {
    if (event instanceof GroupEvent.GroupRegistered e) {
      begin("group", e).put("inService", e.inService()).put("items", e.items());
      put("individualCost", e.individualCost()).put("groupCost", e.groupCost());
      put("model", e.model()).put("class", e.assetClass()).put("name", e.name());
    } else if (event instanceof GroupEvent.Failure e) {
      begin("failure", e).put("id", e.id()).put("date", e.date()).put("count", e.count());
      put("installed", e.installed()).revision(e.revision());
    } else if (event instanceof GroupEvent.GroupReplaced e) {
      begin("group-replaced", e).put("date", e.date());
    }
  }

  private EventWriter begin(String type, Event event) throws IOException {
    return put("type", type).put(event instanceof GroupEvent ? "group" : "asset", event.subject());
  }

  private void revision(long revision) throws IOException {
    if (revision != 0) {
      json.writeNumberField("revision", revision);
    }
  }

  private void flag(String name, boolean value) throws IOException {
    if (value) {
      json.writeBooleanField(name, true);
    }
  }

  private EventWriter putEvenNull(String name, @Nullable Object value) throws IOException {
    if (value == null) {
      json.writeNullField(name);
    }
    return put(name, value);
  }

  private EventWriter put(String name, @Nullable Object value) throws IOException {
    if (value instanceof BigDecimal decimal) {
      json.writeNumberField(name, decimal);
    } else if (value instanceof Number number) {
      json.writeFieldName(name);
      boolean whole = number.doubleValue() == (double) number.longValue();
      json.writeNumber(whole ? Long.toString(number.longValue()) : number.toString());
    } else if (value != null) {
      json.writeStringField(name, value.toString());
    }
    return this;
  }
}
