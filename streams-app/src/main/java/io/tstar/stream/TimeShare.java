package io.tstar.stream;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * How long a task may spend on assessments before it returns to its records. The tasks of a thread
 * get a tenth of its time while records are arriving, and nearly all of it otherwise.
 */
final class TimeShare {
  static final Duration INTERVAL = Duration.ofMillis(50);

  private static final long BUSY_DIVISOR = 10;
  private static final long LONGEST_GAP_NANOS = Duration.ofSeconds(1).toNanos();
  private static final long IDLE_NANOS = Duration.ofMillis(100).toNanos();

  private final AtomicInteger tasks;
  private long lastRun = System.nanoTime();
  private long deadline;

  /** {@code tasks} counts the instance's tasks. */
  TimeShare(AtomicInteger tasks) {
    this.tasks = tasks;
  }

  void begin(boolean busy) {
    long now = System.nanoTime();
    long share = busy ? Math.min(now - lastRun, LONGEST_GAP_NANOS) / BUSY_DIVISOR : IDLE_NANOS;
    deadline = now + share / Math.max(1, tasks.get());
    lastRun = now;
  }

  boolean isSpent() {
    return System.nanoTime() - deadline >= 0;
  }
}
