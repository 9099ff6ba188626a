package io.tstar.feed;

import static io.tstar.input.BadInputException.quote;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.event.IsoDates;
import io.tstar.feed.decode.InstantNode;
import io.tstar.feed.decode.LogicalTypes;
import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import io.tstar.input.Section;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a message's value becomes the text of an event's field. */
final class Conversion {
  private static final int DECIMALS_OF_A_QUOTIENT = 6;
  private static final Set<String> DATES =
      Set.of("date", "from", "inService", "recordsBegin", "installed");
  private static final Set<String> QUANTITIES =
      Set.of(
          "amount",
          "price",
          "unrepairedValue",
          "meter",
          "startMeter",
          "days",
          "ageAtPurchaseYears");
  private static final Pattern WITH_OFFSET =
      Pattern.compile(".{11}\\d.*([Zz]|UTC|[+-]\\d\\d(:?\\d\\d)?)(\\[.*])?");

  private final String field;
  private final @Nullable Integer scale;
  private final @Nullable BigDecimal factor;
  private final @Nullable BigDecimal divisor;
  private final @Nullable Epoch epoch;
  private final @Nullable ZoneId zone;

  Conversion(Section source, String field) {
    this.field = field;
    scale = source.has("scale") ? source.integer("scale", 0, 0, Limits.AMOUNT_DECIMALS) : null;
    factor = multiplier(source, "factor");
    divisor = multiplier(source, "divisor");
    epoch =
        source.has("epoch")
            ? Epoch.valueOf(source.choice("epoch", "", Epoch.NAMES).toUpperCase(Locale.ROOT))
            : null;
    if (source.has("zone") && (epoch == Epoch.DAYS || (epoch == null && !DATES.contains(field)))) {
      throw source.error("zone", "goes only with a time of day, from which it takes the date");
    }
    try {
      zone = source.has("zone") ? ZoneId.of(source.text("zone")) : null;
    } catch (DateTimeException e) {
      throw source.error("zone", "must be a time zone such as Europe/Berlin");
    }
  }

  /** Undoes Debezium's encodings of a decimal, where no schema came to do so. */
  JsonNode decode(JsonNode value, String name, Scope scope) {
    if (scale != null && value.isTextual() && !value.asText().isBlank()) {
      JsonNode number = LogicalTypes.decimal(value, scale);
      if (!number.isNumber()) {
        throw new BadInputException(
            name
                + " "
                + quote(value.asText())
                + " is not a decimal in Base64, which is all that scale is for.");
      }
      return number;
    }
    return scope.changeEvent() && value.isObject()
        ? LogicalTypes.variableScaleDecimal(value)
        : value;
  }

  String convert(JsonNode value, String name, Scope scope) {
    String text = value.asText();
    if (IsoDates.parse(text) != null && (epoch != null || (factor == null && divisor == null))) {
      // Beside epoch, the zone is for the numbers, and text that a sender wrote counts as written.
      boolean moves =
          value instanceof InstantNode || (epoch == null && WITH_OFFSET.matcher(text).matches());
      return zone != null && moves
          ? DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
              Instant.ofEpochMilli(Values.millis(text, name)).atZone(zone))
          : text;
    }
    if (scope.changeEvent()
        && QUANTITIES.contains(field)
        && Values.numberOrNull(text) == null
        && LogicalTypes.decimal(value, 0).isNumber()) {
      throw new BadInputException(
          name
              + " "
              + quote(text)
              + " is not a number. If it is a decimal in Base64, give the field its column's scale, or have the connector send schemas.");
    }
    Epoch unit = epoch;
    if (unit == null && scope.changeEvent() && DATES.contains(field) && value.isIntegralNumber()) {
      unit = Epoch.fitting(scaled(text, name));
    }
    if (unit != null) {
      return unit.toIso(scaled(text, name), requireNonNullElse(zone, ZoneOffset.UTC), name);
    }
    return factor == null && divisor == null
        ? text
        : scaled(text, name).stripTrailingZeros().toPlainString();
  }

  private BigDecimal scaled(String text, String name) {
    BigDecimal number =
        Values.number(text, name).multiply(requireNonNullElse(factor, BigDecimal.ONE));
    return divisor == null
        ? number
        : number.divide(divisor, DECIMALS_OF_A_QUOTIENT, RoundingMode.HALF_EVEN);
  }

  private static @Nullable BigDecimal multiplier(Section source, String key) {
    if (!source.has(key)) {
      return null;
    }
    BigDecimal number = Values.numberOrNull(source.text(key));
    if (number == null || number.signum() == 0) {
      throw source.error(key, "must be a number other than 0");
    }
    return number;
  }
}
