package io.tstar.feed.decode;

import static java.time.temporal.ChronoUnit.MICROS;
import static java.time.temporal.ChronoUnit.MILLIS;
import static java.time.temporal.ChronoUnit.NANOS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;

/** Turns the encodings of Avro, Kafka Connect and Debezium into decimals and ISO dates. */
public final class LogicalTypes {
  private static final int LONGEST_DECIMAL_BYTES = 64;

  private LogicalTypes() {}

  /**
   * The value as its type means it. A value that does not fit its type, such as PostgreSQL's date
   * "infinity", is left as it is: it spoils a message only if the mapping reads it.
   *
   * @param type an Avro logical type, or the name of a Kafka Connect schema
   */
  static JsonNode convert(String type, int scale, JsonNode value) {
    try {
      return switch (type) {
        case "decimal", "org.apache.kafka.connect.data.Decimal" -> decimal(value, scale);
        case "io.debezium.data.VariableScaleDecimal" -> variableScaleDecimal(value);
        case "io.debezium.time.ZonedTimestamp" ->
            new InstantNode(OffsetDateTime.parse(value.asText()).toInstant());
        default -> value.isIntegralNumber() && value.canConvertToLong() ? time(type, value) : value;
      };
    } catch (DateTimeException e) {
      return value;
    }
  }

  /** Reads the bytes, or their Base64, of an unscaled number in two's complement. */
  public static JsonNode decimal(JsonNode value, int scale) {
    try {
      byte[] bytes = value.binaryValue();
      return bytes == null || bytes.length == 0 || bytes.length > LONGEST_DECIMAL_BYTES
          ? value
          : DecimalNode.valueOf(new BigDecimal(new BigInteger(bytes), scale));
    } catch (IOException e) {
      return value;
    }
  }

  /** Reads {@code {scale, value}}, the form of a column that has no fixed scale. */
  public static JsonNode variableScaleDecimal(JsonNode value) {
    JsonNode number =
        value.path("scale").isInt()
            ? decimal(value.path("value"), value.path("scale").intValue())
            : value;
    return number.isNumber() ? number : value;
  }

  private static JsonNode time(String type, JsonNode value) {
    long count = value.longValue();
    return switch (type) {
      case "date", "org.apache.kafka.connect.data.Date", "io.debezium.time.Date" ->
          TextNode.valueOf(LocalDate.ofEpochDay(count).toString());
      case "timestamp-millis", "org.apache.kafka.connect.data.Timestamp" -> instant(count, MILLIS);
      case "timestamp-micros" -> instant(count, MICROS);
      case "timestamp-nanos" -> instant(count, NANOS);
      case "local-timestamp-millis", "io.debezium.time.Timestamp" -> localTime(count, MILLIS);
      case "local-timestamp-micros", "io.debezium.time.MicroTimestamp" -> localTime(count, MICROS);
      case "local-timestamp-nanos", "io.debezium.time.NanoTimestamp" -> localTime(count, NANOS);
      default -> value;
    };
  }

  private static JsonNode instant(long count, ChronoUnit unit) {
    return new InstantNode(Instant.EPOCH.plus(count, unit));
  }

  /** A time with no zone is counted as if it were in UTC, and means what the wall clock showed. */
  private static JsonNode localTime(long count, ChronoUnit unit) {
    return TextNode.valueOf(
        DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
            Instant.EPOCH.plus(count, unit).atOffset(ZoneOffset.UTC)));
  }
}
