package io.tstar.stream;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;

/**
 * How long a task may spend on assessments before it returns to its records. Together the tasks get
 * nearly all the time when no records come. While records do, they get half of what the records
 * leave, and at least a tenth. With a backlog they get a fiftieth, since what they would publish is
 * about to change again.
 */
final class TimeShare implements AutoCloseable {
  static final Duration INTERVAL = Duration.ofMillis(50);

  private static final long BUSY_DIVISOR = 10;
  private static final long BEHIND_DIVISOR = 50;
  private static final long LATE_MILLIS = 500;

  /** A generous guess at one record's work, in either stage; timing each would cost more. */
  private static final long NANOS_PER_RECORD = 25_000;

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
  private final LongSupplier stopwatch;
  private long lastRun;
  private long lastBehind;
  private long records;
  private long lateRecords;
  private long credit;
  private long deadline;

  TimeShare(Load load, LongSupplier stopwatch) {
    this.load = load;
    this.stopwatch = stopwatch;
    lastRun = stopwatch.getAsLong();
    lastBehind = lastRun - BEHIND_NANOS;
    load.tasks.incrementAndGet();
  }

  void begin() {
    long now = stopwatch.getAsLong();
    long gap = Math.min(now - lastRun, LONGEST_GAP_NANOS);
    if ((load.lateRecords.sum() - lateRecords) * BACKLOG_NANOS_PER_RECORD > gap) {
      lastBehind = now;
    }
    lastRun = now;
    deadline =
        now + credit + shareOf(gap, load.records.sum() - records, hasBacklog()) / load.tasks();
    records = load.records.sum();
    lateRecords = load.lateRecords.sum();
  }

  /** The nanoseconds for assessments, after a gap in which so many records came. */
  private static long shareOf(long gap, long records, boolean backlog) {
    if (backlog) {
      return gap / BEHIND_DIVISOR;
    }
    return records == 0
        ? IDLE_NANOS
        : Math.max(gap / BUSY_DIVISOR, (gap - records * NANOS_PER_RECORD) / 2);
  }

  boolean hasBacklog() {
    return lastRun - lastBehind < BEHIND_NANOS;
  }

  boolean isSpent() {
    return stopwatch.getAsLong() - deadline >= 0;
  }

  /** An overrun is taken from the next share; time left over is not saved up. */
  void end() {
    credit = Math.max(-IDLE_NANOS, Math.min(0, deadline - stopwatch.getAsLong()));
  }

  @Override
  public void close() {
    load.tasks.decrementAndGet();
  }
}
