package io.tstar.stream;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A failure of tstar's own code on one asset, class, group or line.
 *
 * @param kind "asset", "class", "group" or "line"
 * @param error the exception; its trace is in the log of the instance that met it
 * @param partition with {@code offset}, the place of the record that caused it, if any: on the
 *     events topic for an asset, and on the by-unit topic for a group or line
 * @param eventsWait whether its events could not be booked, and are kept for the next attempt
 */
public record Fault(
    String kind,
    String id,
    String error,
    @Nullable Integer partition,
    @Nullable Long offset,
    boolean eventsWait,
    Instant time) {
  static final String CLASS = "class";

  private static final int LONGEST_ERROR = 500;

  static String describe(RuntimeException failure) {
    String text = failure.toString();
    return text.length() > LONGEST_ERROR ? text.substring(0, LONGEST_ERROR) : text;
  }
}
