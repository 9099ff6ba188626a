package io.tstar.stream;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/** Whether this instance keeps up with its input, and whether its tasks still run at all. */
public final class StreamProgress {
  /** A task runs many times a second, so one that has not for this long is stuck. */
  public static final Duration STALL = Duration.ofSeconds(30);

  private record Turn(long at, long pending, boolean behind) {}

  private final LongSupplier stopwatch;
  private final Map<Integer, Turn> lastTurns = new ConcurrentHashMap<>();
  private volatile boolean backlog;

  public StreamProgress(LongSupplier stopwatch) {
    this.stopwatch = stopwatch;
  }

  /** Whoever runs the stream says here whether records are waiting, or might be. */
  public void setBacklog(boolean backlog) {
    this.backlog = backlog;
  }

  boolean hasBacklog() {
    return backlog;
  }

  /** Notes a task's turn, with the work that it left and whether it has been behind for long. */
  public void taskRan(int partition, long pending, boolean behind) {
    lastTurns.put(partition, new Turn(stopwatch.getAsLong(), pending, behind));
  }

  public void taskClosed(int partition) {
    lastTurns.remove(partition);
  }

  long pending() {
    return lastTurns.values().stream().mapToLong(Turn::pending).sum();
  }

  /** Whether this instance has had events or assessments waiting for some seconds on end. */
  public boolean isCatchingUp() {
    return lastTurns.values().stream().anyMatch(Turn::behind);
  }

  public boolean isStalled() {
    long now = stopwatch.getAsLong();
    return lastTurns.values().stream().anyMatch(turn -> now - turn.at > STALL.toNanos());
  }
}
