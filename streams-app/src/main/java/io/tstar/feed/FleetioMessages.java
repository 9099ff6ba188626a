package io.tstar.feed;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.feed.FleetioChange.Figures;
import io.tstar.input.BadInputException;
import io.tstar.input.Section;
import io.tstar.settings.Categories;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads Fleetio's webhook messages. An entry's revision is the time of its change. */
final class FleetioMessages {
  private static final Pattern EVENT =
      Pattern.compile("(service|fuel|expense|meter)_entry_(created|updated|deleted)");

  /** A message's timestamp is cut to the second, and an entry's updated_at is not. */
  private static final long REST_OF_SECOND = 1_000;

  private final AssetNames assets;
  private final boolean byId;

  FleetioMessages(Section feed) {
    assets = new AssetNames(feed);
    byId = feed.choice("vehicle", "name", List.of("name", "id")).equals("id");
  }

  /** The changes that a message tells of: none unless it is about a cost or a reading. */
  List<FleetioChange> read(byte[] bytes, LocalDate today) {
    JsonNode message = Values.message(bytes);
    Matcher event = EVENT.matcher(required(message, "event"));
    if (!event.matches()) {
      return List.of();
    }
    String kind = event.group(1);
    JsonNode entry = message.path("payload");
    long updated = time(entry, "updated_at");
    long sent = time(message, "timestamp");
    if (updated == 0 && sent == 0) {
      throw new BadInputException("The message has neither timestamp nor payload.updated_at.");
    }
    List<FleetioChange> changes;
    if (event.group(2).equals("deleted")) {
      long revision = Math.max(updated, sent) + REST_OF_SECOND;
      String reading = kind.equals("meter") ? null : readingId(meterOf(entry));
      changes = List.of(FleetioChange.withdrawal(id(kind, entry), revision, reading));
    } else {
      long revision = updated == 0 ? sent : updated;
      changes =
          kind.equals("meter")
              ? reading(entry, entry, revision, sent)
              : cost(kind, entry, revision, sent);
    }
    // Whatever the ledger would refuse is refused here, where the message can still be kept.
    changes.forEach(
        change -> change.eventFor(requireNonNullElse(change.asset(), "?")).requireNotFuture(today));
    return changes;
  }

  private List<FleetioChange> cost(String kind, JsonNode entry, long revision, long sent) {
    String asset = assetOf(entry);
    if (asset == null) {
      throw new BadInputException(
          "The payload has no vehicle_name; list its vehicle_id under the feed's assets.");
    }
    JsonNode meter = meterOf(entry);
    String readingId = readingId(meter);
    BigDecimal value = Values.numberOrNull(meter.path("value").asText());
    // A reading with no id of its own can only ride on its cost.
    boolean ridesOnCost = readingId == null && !meter.path("void").asBoolean();
    Figures figures =
        new Figures(
            dayOf(entry),
            amountOf(entry),
            categoryOf(kind, entry),
            value != null && ridesOnCost ? value.doubleValue() : null);
    List<FleetioChange> changes = new ArrayList<>();
    changes.add(
        new FleetioChange(id(kind, entry), revision, vehicleOf(entry), asset, figures, readingId));
    if (readingId != null && value != null) {
      changes.addAll(reading(meter, entry, Math.max(revision, time(meter, "updated_at")), sent));
    }
    return changes;
  }

  /** {@code owner} is the entry that names the vehicle: the reading itself, or its cost. */
  private List<FleetioChange> reading(JsonNode meter, JsonNode owner, long revision, long sent) {
    String id = id("meter", meter);
    if (meter.path("meter_type").asText().equals("secondary")) {
      return List.of();
    }
    if (meter.path("void").asBoolean()) {
      return List.of(FleetioChange.withdrawal(id, Math.max(revision, sent) + 1, null));
    }
    String asset = assetOf(owner);
    String vehicle = asset == null ? required(owner, "vehicle_id") : vehicleOf(owner);
    double value = Values.number(required(meter, "value"), "value").doubleValue();
    Figures figures =
        new Figures(dayOf(meter.hasNonNull("date") ? meter : owner), null, null, value);
    return List.of(new FleetioChange(id, revision, vehicle, asset, figures, null));
  }

  private @Nullable String assetOf(JsonNode entry) {
    String vehicle = vehicleOf(entry);
    if (vehicle != null && (byId || assets.listed(vehicle) != null)) {
      return assets.of(vehicle);
    }
    String name = byId ? null : first(entry, "vehicle_name", "vehicle/name");
    return name == null ? null : assets.of(name);
  }

  private static @Nullable String vehicleOf(JsonNode entry) {
    return first(entry, "vehicle_id", "vehicle/id");
  }

  private static JsonNode meterOf(JsonNode entry) {
    return entry.path(entry.hasNonNull("meter_entry") ? "meter_entry" : "primary_meter_entry");
  }

  private static @Nullable String readingId(JsonNode meter) {
    return first(meter, "id") == null ? null : id("meter", meter);
  }

  private static String id(String kind, JsonNode entry) {
    return "fleetio:" + kind + ":" + required(entry, "id");
  }

  private static LocalDate dayOf(JsonNode entry) {
    return Values.day(required(entry, "completed_at", "date", "occurred_at"), "The date");
  }

  private static BigDecimal amountOf(JsonNode entry) {
    String cents = first(entry, "total_amount_cents");
    if (cents != null) {
      return Values.number(cents, "total_amount_cents").movePointLeft(2);
    }
    // A fill-up can be entered with no price.
    boolean leftEmpty = entry.has("total_amount") || entry.has("total_amount_cents");
    return leftEmpty && first(entry, "total_amount") == null
        ? BigDecimal.ZERO
        : Values.number(required(entry, "total_amount"), "total_amount");
  }

  private static @Nullable String categoryOf(String kind, JsonNode entry) {
    if (!kind.equals("service")) {
      return kind.equals("fuel")
          ? Categories.FUEL
          : first(entry, "expense_entry_type_name", "expense_entry_type/name");
    }
    // The VMRS repair priority: 1 is scheduled, 2 non-scheduled and 3 an emergency.
    return switch (entry.at("/vmrs_repair_priority_class/code").asText()) {
      case "1" -> Categories.SERVICE;
      case "2", "3" -> Categories.REPAIR;
      default -> "maintenance";
    };
  }

  private static long time(JsonNode owner, String field) {
    String text = first(owner, field);
    return text == null ? 0 : Values.millis(text, field);
  }

  private static String required(JsonNode owner, String... fields) {
    String text = first(owner, fields);
    if (text == null) {
      throw new BadInputException("The message has no " + String.join(" or ", fields) + ".");
    }
    return text;
  }

  private static @Nullable String first(JsonNode owner, String... fields) {
    return Stream.of(fields)
        .flatMap(field -> Stream.ofNullable(Values.text(owner.at("/" + field), field)))
        .findFirst()
        .orElse(null);
  }
}
