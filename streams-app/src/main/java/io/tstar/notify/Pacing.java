package io.tstar.notify;

import io.tstar.input.Section;
import java.time.Duration;

/**
 * How long alerts are held, and when they are bundled.
 *
 * @param hold how long an incident must stay open before anyone is told
 * @param longestHold how long a flood that does not end can keep an alert back
 * @param digestAbove more alerts than this within {@code hold} are a flood
 */
record Pacing(Duration hold, Duration longestHold, int digestAbove) {
  static Pacing read(Section notifications) {
    double hold = notifications.number("waitSeconds", 30, 0, 86_400);
    double longest =
        notifications.number("longestWaitSeconds", Math.max(hold, 1_800), hold, 86_400);
    return new Pacing(
        seconds(hold),
        seconds(longest),
        notifications.integer("digestAbove", 10, 1, Outbox.MOST_SPELT_OUT));
  }

  static Duration seconds(double seconds) {
    return Duration.ofMillis(Math.round(seconds * 1_000));
  }
}
