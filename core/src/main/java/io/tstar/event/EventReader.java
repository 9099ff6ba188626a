package io.tstar.event;

import static java.util.Objects.requireNonNullElse;

import io.tstar.event.AssetEvent.Acknowledged;
import io.tstar.event.AssetEvent.Condition;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Downtime;
import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.AssetEvent.Quoted;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Reinstated;
import io.tstar.event.AssetEvent.Removed;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.AssetEvent.Snoozed;
import io.tstar.event.AssetEvent.Valued;
import io.tstar.event.AssetEvent.Voided;
import io.tstar.event.GroupEvent.Failure;
import io.tstar.event.GroupEvent.GroupRegistered;
import io.tstar.event.GroupEvent.GroupReplaced;
import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an event from its JSON form. */
public final class EventReader {
  /** Stands for a cost's reading that is no number: it is set aside, and the cost is kept. */
  public static final double UNREADABLE_METER = -1;

  public static final List<String> TYPES =
      List.of(
          "asset",
          "cost",
          "quote",
          "void",
          "meter",
          "valuation",
          "retired",
          "reinstated",
          "removed",
          "downtime",
          "condition",
          "acknowledge",
          "snooze",
          "group",
          "failure",
          "group-replaced");

  private EventReader() {}

  /** The event; any other bytes give a {@link BadInputException} that says why. */
  public static Event read(byte @Nullable [] json) {
    return event(new Fields(usable(json)));
  }

  /**
   * A record of the events topic: an event with the import that brought it, a marker, or settings.
   */
  public static Message readMessage(byte @Nullable [] json) {
    byte[] bytes = usable(json);
    Fields f = new Fields(bytes);
    String type = f.text("type");
    if (type.equals(ClassSettingsChange.TYPE)) {
      return ClassSettingsChange.read(f, bytes);
    }
    String importId = f.optionalText(Message.IMPORT_FIELD);
    ImportMarker.Kind kind = ImportMarker.Kind.ofType(type);
    return kind == null ? new Envelope(event(f), importId) : MarkerJson.read(kind, f, bytes);
  }

  private static byte[] usable(byte @Nullable [] json) {
    if (json == null || json.length == 0) {
      throw new BadInputException("The record is empty.");
    }
    if (json.length > Limits.RECORD_BYTES) {
      throw new BadInputException(
          "The record is larger than the limit of " + Limits.RECORD_BYTES + " bytes.");
    }
    return json;
  }

  private static Event event(Fields f) {
    String type = f.text("type");
    return switch (type) {
      case "cost" ->
          new Cost(
              f.text("asset"),
              f.text("id"),
              f.date("date"),
              f.decimal("amount"),
              f.optionalText("category"),
              f.numberIfReadable("meter", UNREADABLE_METER),
              f.optionalText("currency"),
              f.whole("revision", 0),
              f.optionalDate("from"));
      case "meter" ->
          new Metered(
              f.text("asset"),
              f.date("date"),
              f.number("meter"),
              f.flag("reset"),
              f.optionalText("id"),
              f.whole("revision", 0),
              f.flag("secondary"));
      case "asset" -> registered(f);
      case "quote" ->
          new Quoted(
              f.text("asset"),
              f.text("id"),
              f.date("date"),
              f.decimal("amount"),
              f.optionalDecimal("unrepairedValue"),
              f.whole("revision", 0));
      case "void" -> new Voided(f.text("asset"), f.text("id"), f.whole("revision", 0));
      case "valuation" -> new Valued(f.text("asset"), f.date("date"), f.decimal("amount"));
      case "retired" -> new Retired(f.text("asset"), f.date("date"), f.optionalDecimal("amount"));
      case "reinstated" -> new Reinstated(f.text("asset"));
      case "removed" -> new Removed(f.text("asset"));
      case "downtime" ->
          new Downtime(
              f.text("asset"),
              requireNonNullElse(f.optionalText("id"), f.date("date").toString()),
              f.date("date"),
              f.number("days"),
              f.whole("revision", 0));
      case "condition" ->
          new Condition(f.text("asset"), f.date("date"), f.count("level"), f.flag("replaced"));
      case "acknowledge" ->
          new Acknowledged(f.text("asset"), f.text("alert"), f.optionalText("note"));
      case "snooze" -> new Snoozed(f.text("asset"), f.date("until"), f.optionalText("note"));
      case "group" ->
          new GroupRegistered(
              f.text("group"),
              f.date("inService"),
              f.count("items"),
              f.decimal("individualCost"),
              f.decimal("groupCost"),
              requireNonNullElse(f.optionalText("model"), "weibull"),
              f.optionalText("class"),
              f.optionalText("name"));
      case "failure" ->
          new Failure(
              f.text("group"),
              f.text("id"),
              f.date("date"),
              f.optionalText("count") == null ? 1 : f.count("count"),
              f.optionalDate("installed"),
              f.whole("revision", 0));
      case "group-replaced" -> new GroupReplaced(f.text("group"), f.date("date"));
      default ->
          throw new BadInputException(
              "type "
                  + BadInputException.quote(type)
                  + " is not one of "
                  + String.join(", ", TYPES)
                  + ".");
    };
  }

  private static Registered registered(Fields f) {
    String asset = f.text("asset");
    f.mention("inService");
    f.mention("price");
    String unit = f.optionalText("meterUnit");
    return new Registered(
        asset,
        f.optionalDate("inService"),
        f.optionalDecimal("price"),
        f.optionalText("class"),
        f.optionalText("name"),
        f.optionalText("currency"),
        unit == null ? null : MeterUnit.of(unit),
        f.optionalNumber("startMeter"),
        f.optionalDate("recordsBegin"),
        f.optionalNumber("ageAtPurchaseYears"),
        f.optionalText("line"));
  }
}
