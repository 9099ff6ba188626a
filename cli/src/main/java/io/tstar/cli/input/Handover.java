package io.tstar.cli.input;

import io.tstar.event.Event;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ObjLongConsumer;

/** Passes events on, in order, from another thread, so that reading need not wait for them. */
final class Handover implements ObjLongConsumer<Event>, AutoCloseable {
  private static final int BATCH = 1_024;
  private static final int MOST_BATCHES_WAITING = 12;

  private final ObjLongConsumer<Event> receiver;
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final Queue<CompletableFuture<Void>> waiting = new ArrayDeque<>();
  private CompletableFuture<Void> latest = CompletableFuture.completedFuture(null);
  private Event[] events = new Event[BATCH];
  private long[] origins = new long[BATCH];
  private int size;

  Handover(ObjLongConsumer<Event> receiver) {
    this.receiver = receiver;
  }

  /** What the receiver throws is thrown by a later call, or by {@link #close}. */
  @Override
  public void accept(Event event, long origin) {
    events[size] = event;
    origins[size++] = origin;
    if (size == BATCH) {
      send();
      if (waiting.size() > MOST_BATCHES_WAITING) {
        awaitOldest();
      }
    }
  }

  /** Waits until the receiver has had every event. */
  @Override
  public void close() {
    try {
      send();
      while (!waiting.isEmpty()) {
        awaitOldest();
      }
    } finally {
      thread.shutdown();
    }
  }

  private void send() {
    Event[] batch = events;
    long[] places = origins;
    int count = size;
    latest =
        latest.thenRunAsync(
            () -> {
              for (int i = 0; i < count; i++) {
                receiver.accept(batch[i], places[i]);
              }
            },
            thread);
    waiting.add(latest);
    events = new Event[BATCH];
    origins = new long[BATCH];
    size = 0;
  }

  private void awaitOldest() {
    try {
      waiting.remove().join();
    } catch (CompletionException e) {
      // The later batches fail with it, and it is to be thrown only once.
      waiting.clear();
      latest = CompletableFuture.completedFuture(null);
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      throw e;
    }
  }
}
