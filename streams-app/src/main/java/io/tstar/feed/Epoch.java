package io.tstar.feed;

import io.tstar.input.BadInputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A unit in which time since 1970 is counted. */
enum Epoch {
  DAYS("86400000"),
  SECONDS("1000"),
  MILLIS("1"),
  MICROS("0.001"),
  NANOS("0.000001");

  static final List<String> NAMES =
      Arrays.stream(values()).map(unit -> unit.name().toLowerCase(Locale.ROOT)).toList();

  private final BigDecimal millis;

  Epoch(String millis) {
    this.millis = new BigDecimal(millis);
  }

  /**
   * The unit that puts a count between 1980 and 2100, or null. No two units can, since each is at
   * least a thousand times the next, and a bare year such as 2019 fits none.
   */
  static @Nullable Epoch fitting(BigDecimal count) {
    return Arrays.stream(values())
        .filter(unit -> unit.isWithin(count, 1980, 2100))
        .findFirst()
        .orElse(null);
  }

  /** The count as an ISO date, or as an ISO time in the zone. */
  String toIso(BigDecimal count, ZoneId zone, String name) {
    // A count read in too small a unit falls in 1970, and in too large a one after 9999.
    if (!isWithin(count, this == DAYS ? 1900 : 1971, 9999)) {
      throw new BadInputException(
          name + " " + count.toPlainString() + " is no time; check its epoch unit.");
    }
    if (this == DAYS) {
      return LocalDate.ofEpochDay(count.setScale(0, RoundingMode.FLOOR).longValue()).toString();
    }
    return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
        Instant.ofEpochMilli(count.multiply(millis).longValue()).atZone(zone));
  }

  private boolean isWithin(BigDecimal count, int firstYear, int lastYear) {
    BigDecimal time = count.multiply(millis);
    return time.compareTo(millisAt(LocalDate.of(firstYear, 1, 1))) >= 0
        && time.compareTo(millisAt(LocalDate.of(lastYear, 12, 31))) <= 0;
  }

  private static BigDecimal millisAt(LocalDate day) {
    return DAYS.millis.multiply(BigDecimal.valueOf(day.toEpochDay()));
  }
}
