package io.tstar.cli;

import static java.util.Objects.requireNonNull;

import io.tstar.cli.terminal.Console;
import io.tstar.input.UnavailableException;
import io.tstar.monitor.Monitor;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Runs a monitor until it fails or the process is told to stop, and then stops it cleanly. */
final class Foreground implements AutoCloseable {
  private final Monitor monitor;
  private final StopSignals signals;
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile boolean stopping;

  Foreground(Monitor monitor) {
    this.monitor = monitor;
    try {
      RocksDbLibrary.load();
    } catch (UnavailableException e) {
      monitor.close();
      throw e;
    }
    // A signal only asks and waits, so that one during start-up never closes half a broker.
    signals = new StopSignals(this::stopAndWait);
  }

  /** Waits for the monitor to be ready; false if told to stop first. */
  boolean awaitReady() {
    while (!monitor.isReady()) {
      if (!pause(Duration.ofMillis(50))) {
        return false;
      }
    }
    return true;
  }

  void awaitStop() {
    while (pause(Duration.ofMillis(100))) {}
  }

  /** Waits a moment; false once it is time to stop. It throws if the stream has failed. */
  boolean pause(Duration time) {
    LockSupport.parkNanos(time.toNanos());
    try {
      monitor.stopped().getNow(null);
    } catch (CompletionException e) {
      throw new UnavailableException(String.valueOf(requireNonNull(e.getCause()).getMessage()), e);
    }
    return !stopping && !Thread.currentThread().isInterrupted();
  }

  private void stopAndWait() {
    stopping = true;
    try {
      if (!closed.await(1, TimeUnit.MINUTES)) {
        // A stop that hangs is cut short. What was not committed is done again at the next start.
        Runtime.getRuntime().exit(Console.FAILED);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    monitor.close();
    closed.countDown();
    signals.close();
  }
}
