package io.tstar.feed;

import static io.tstar.input.BadInputException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.event.IsoDates;
import io.tstar.feed.decode.JsonText;
import io.tstar.input.BadInputException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads other systems' JSON. Each fault is a {@link BadInputException} that names the field. */
final class Values {
  /** What Debezium sends for a long value that an update in PostgreSQL left as it was. */
  private static final String UNAVAILABLE = "__debezium_unavailable_value";

  private static final int LONGEST_NUMBER = 64;
  private static final Pattern ZONE_NAME = Pattern.compile("\\[.*]| ?UTC$| (?=[Zz+-])");
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
          .optionalStart()
          .parseLenient()
          .appendOffset("+HH", "Z")
          .toFormatter(Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private Values() {}

  static JsonNode message(byte[] bytes) {
    JsonNode message = JsonText.read(bytes);
    if (!message.isObject()) {
      throw new BadInputException("A message must be one JSON object.");
    }
    return message;
  }

  /** A single value as text; null if it is absent, null or blank. */
  static @Nullable String text(JsonNode value, String name) {
    if (value.isContainerNode()) {
      throw new BadInputException(name + " is a list or an object, where one value is needed.");
    }
    if (UNAVAILABLE.equals(value.textValue())) {
      throw new BadInputException(
          name + " was left out of the change event; set the table's REPLICA IDENTITY to FULL.");
    }
    return value.isNull() || value.asText().isBlank() ? null : value.asText();
  }

  static @Nullable BigDecimal numberOrNull(String text) {
    try {
      BigDecimal number = text.length() > LONGEST_NUMBER ? null : new BigDecimal(text.strip());
      // 1e999999999 is short to write, and would take minutes to round.
      return number == null || Math.abs((long) number.scale()) > LONGEST_NUMBER ? null : number;
    } catch (NumberFormatException e) {
      return null;
    }
  }

  static BigDecimal number(String text, String name) {
    BigDecimal number = numberOrNull(text);
    if (number == null) {
      throw new BadInputException(name + " " + quote(text) + " is not a number.");
    }
    return number;
  }

  /** The calendar day as written. */
  static LocalDate day(String text, String name) {
    LocalDate day = IsoDates.parse(text);
    if (day == null) {
      throw new BadInputException(name + " " + quote(text) + " is not an ISO date or time.");
    }
    return day;
  }

  /** An ISO date or time in milliseconds since 1970. With no offset it is taken as UTC. */
  static long millis(String text, String name) {
    LocalDate day = day(text, name);
    String rest = ZONE_NAME.matcher(text.substring(10)).replaceAll("");
    try {
      String time = day + "T" + (rest.isEmpty() ? "00:00" : rest.substring(1));
      return TIME.parse(time, Instant::from).toEpochMilli();
    } catch (DateTimeException e) {
      throw new BadInputException(
          name + " " + quote(text) + " is not a time such as 2024-03-31T08:15:00Z.", e);
    }
  }
}
