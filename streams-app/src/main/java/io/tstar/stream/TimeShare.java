package io.tstar.stream;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;

/**
 * How long a task may spend on assessments before it returns to its records. Together the tasks get
 * nearly all the time when no records come, and a tenth of it while they do. With a backlog they
 * get a fiftieth, since what they would publish is about to change again.
 */
final class TimeShare implements AutoCloseable {
  static final Duration INTERVAL = Duration.ofMillis(50);

  private static final long BUSY_DIVISOR = 10;
  private static final long BEHIND_DIVISOR = 50;
  private static final long LATE_MILLIS = 500;

  /** Late records that come more slowly are a sender's delay or clock, and no backlog. */
  private static final long BACKLOG_NANOS_PER_RECORD = Duration.ofMillis(1).toNanos();

  private static final long BEHIND_NANOS = Duration.ofMillis(500).toNanos();
  private static final long LONGEST_GAP_NANOS = Duration.ofSeconds(1).toNanos();
  private static final long IDLE_NANOS = Duration.ofMillis(100).toNanos();

  /** What all the tasks of an instance are doing. Records come to them in turns, not evenly. */
  static final class Load {
    private final AtomicInteger tasks = new AtomicInteger();
    private final LongAdder records = new LongAdder();
    private final LongAdder lateRecords = new LongAdder();

    int tasks() {
      return Math.max(1, tasks.get());
    }

    /** Notes a record that was sent this long ago. */
    void record(long ageMillis) {
      records.increment();
      if (ageMillis > LATE_MILLIS) {
        lateRecords.increment();
      }
    }
  }

  private final Load load;
  private long lastRun = System.nanoTime();
  private long lastBehind = lastRun - BEHIND_NANOS;
  private long records;
  private long lateRecords;
  private long credit;
  private long deadline;

  TimeShare(Load load) {
    this.load = load;
    load.tasks.incrementAndGet();
  }

  void begin() {
    long now = System.nanoTime();
    long gap = Math.min(now - lastRun, LONGEST_GAP_NANOS);
    if ((load.lateRecords.sum() - lateRecords) * BACKLOG_NANOS_PER_RECORD > gap) {
      lastBehind = now;
    }
    lastRun = now;
    long share =
        hasBacklog()
            ? gap / BEHIND_DIVISOR
            : load.records.sum() > records ? gap / BUSY_DIVISOR : IDLE_NANOS;
    deadline = now + credit + share / load.tasks();
    records = load.records.sum();
    lateRecords = load.lateRecords.sum();
  }

  boolean hasBacklog() {
    return lastRun - lastBehind < BEHIND_NANOS;
  }

  boolean isSpent() {
    return System.nanoTime() - deadline >= 0;
  }

  /** An overrun is taken from the next share; time left over is not saved up. */
  void end() {
    credit = Math.max(-IDLE_NANOS, Math.min(0, deadline - System.nanoTime()));
  }

  @Override
  public void close() {
    load.tasks.decrementAndGet();
  }
}
