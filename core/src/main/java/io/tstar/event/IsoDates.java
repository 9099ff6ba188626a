package io.tstar.event;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads an ISO date or date-time as the calendar day written, whatever its time zone. */
public final class IsoDates {
  private static final Pattern TIME =
      Pattern.compile(
          "[Tt ]([01]\\d|2[0-4])(:?[0-5]\\d(:?([0-5]\\d|60)([.,]\\d{1,12})?)?)?"
              + " ?([Zz]|UTC|[+-]\\d\\d(:?\\d\\d)?)?(\\[[\\w/+-]{1,64}])?|[Zz]|[+-]\\d\\d:\\d\\d");

  private IsoDates() {}

  /** The day, or null if the text is not a real date in ISO form. */
  public static @Nullable LocalDate parse(String text) {
    if (text.length() < 10 || text.charAt(4) != '-' || text.charAt(7) != '-') {
      return null;
    }
    if (text.length() > 10 && !TIME.matcher(text).region(10, text.length()).matches()) {
      return null;
    }
    int year = digits(text, 0, 4);
    try {
      return year < 0 ? null : LocalDate.of(year, digits(text, 5, 7), digits(text, 8, 10));
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static int digits(String text, int from, int to) {
    int value = 0;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (c < '0' || c > '9') {
        return -1;
      }
      value = value * 10 + (c - '0');
    }
    return value;
  }
}
