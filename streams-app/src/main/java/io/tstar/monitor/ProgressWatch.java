package io.tstar.monitor;

import io.tstar.stream.StreamProgress;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the stream whether records are waiting for it, and notices when it cannot go on. */
final class ProgressWatch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ProgressWatch.class);
  private static final long INTERVAL_MILLIS = 250;
  private static final long GARBAGE_WINDOW_MILLIS = 15_000;
  private static final double MOST_GARBAGE_SHARE = 0.8;

  private final StreamProgress progress;
  private final LongSupplier uptimeMillis;
  private final LongSupplier collectingMillis;
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "tstar-progress-watch"));
  private long windowStart;
  private long collectingAtWindowStart;
  private volatile boolean outOfMemory;

  ProgressWatch(StreamProgress progress) {
    this(
        progress, ManagementFactory.getRuntimeMXBean()::getUptime, ProgressWatch::collectorsMillis);
  }

  /** Takes the time since the process started, and how much of it went to collecting garbage. */
  ProgressWatch(StreamProgress progress, LongSupplier uptimeMillis, LongSupplier collectingMillis) {
    this.progress = progress;
    this.uptimeMillis = uptimeMillis;
    this.collectingMillis = collectingMillis;
    windowStart = uptimeMillis.getAsLong();
    collectingAtWindowStart = collectingMillis.getAsLong();
    progress.setBacklog(true);
  }

  void start(BooleanSupplier hasBacklog) {
    Future<?> unused =
        timer.scheduleWithFixedDelay(
            () -> look(hasBacklog), 0, INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Why the stream makes no progress, or null if it does. */
  @Nullable String whyStuck() {
    if (outOfMemory) {
      return "it is nearly out of memory; give Java more with JAVA_OPTS=-Xmx";
    }
    return progress.isStalled()
        ? "its stream has made no progress for " + StreamProgress.STALL.toSeconds() + " seconds"
        : null;
  }

  void look(BooleanSupplier hasBacklog) {
    try {
      progress.setBacklog(hasBacklog.getAsBoolean());
    } catch (RuntimeException e) {
      // Streams' threads and metrics come and go; an exception here would end the watch for good.
      LOG.debug("The lag could not be read.", e);
    }
    long window = uptimeMillis.getAsLong() - windowStart;
    if (window >= GARBAGE_WINDOW_MILLIS) {
      long collecting = collectingMillis.getAsLong() - collectingAtWindowStart;
      outOfMemory = (double) collecting > MOST_GARBAGE_SHARE * window;
      windowStart += window;
      collectingAtWindowStart += collecting;
    }
  }

  /** Concurrent collectors report their "Cycles" too, during which the stream runs. */
  private static long collectorsMillis() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .filter(collector -> !collector.getName().endsWith("Cycles"))
        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
        .sum();
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
