package io.tstar.stream;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;

/**
 * How long a task may spend on assessments before it returns to its records. Together the tasks get
 * a tenth of the time while records are arriving, and nearly all of it otherwise.
 */
final class TimeShare implements AutoCloseable {
  static final Duration INTERVAL = Duration.ofMillis(50);

  private static final long BUSY_RECORDS = 10;
  private static final long BUSY_DIVISOR = 10;
  private static final long LONGEST_GAP_NANOS = Duration.ofSeconds(1).toNanos();
  private static final long IDLE_NANOS = Duration.ofMillis(80).toNanos();

  /** What all the tasks of an instance are doing. Records come to them in turns, not evenly. */
  static final class Load {
    private final AtomicInteger tasks = new AtomicInteger();
    private final LongAdder records = new LongAdder();

    void record() {
      records.increment();
    }
  }

  private final Load load;
  private long lastRun = System.nanoTime();
  private long recordsAtLastRun;
  private long deadline;

  TimeShare(Load load) {
    this.load = load;
    load.tasks.incrementAndGet();
  }

  void begin() {
    long now = System.nanoTime();
    long records = load.records.sum();
    boolean busy = records - recordsAtLastRun >= BUSY_RECORDS;
    long share = busy ? Math.min(now - lastRun, LONGEST_GAP_NANOS) / BUSY_DIVISOR : IDLE_NANOS;
    deadline = now + share / load.tasks.get();
    lastRun = now;
    recordsAtLastRun = records;
  }

  boolean isSpent() {
    return System.nanoTime() - deadline >= 0;
  }

  @Override
  public void close() {
    load.tasks.decrementAndGet();
  }
}
