package io.tstar.notify;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Tells a backfill from live alerts. A backfill gives alerts that are dated long ago, or many in a
 * short time, and is over when there has been neither for the length of the hold.
 */
final class Flood {
  private static final Duration LONG_AGO = Duration.ofDays(14);

  private final Pacing pacing;
  private final Deque<Instant> latest = new ArrayDeque<>();
  private Instant until = Instant.MIN;

  Flood(Pacing pacing) {
    this.pacing = pacing;
  }

  static boolean isOld(Notice notice, Instant now) {
    return notice.date().isBefore(LocalDate.ofInstant(now.minus(LONG_AGO), ZoneOffset.UTC));
  }

  /** Notes an alert that the receiver wants. */
  void count(Notice notice, Instant now) {
    latest.addLast(now);
    boolean many =
        latest.size() > pacing.digestAbove()
            && latest.removeFirst().plus(pacing.hold()).isAfter(now);
    if (many || isOld(notice, now)) {
      until = now.plus(pacing.hold());
    }
  }

  /** Notes any other alert, which can show that a backfill goes on but cannot start one. */
  void overhear(Notice notice, Instant now) {
    if (isOn(now) && isOld(notice, now)) {
      until = now.plus(pacing.hold());
    }
  }

  boolean isOn(Instant now) {
    return now.isBefore(until);
  }
}
