package io.tstar.stream;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** A pass over a store's keys in short stretches, so that records are processed in between. */
final class Sweep {
  private final KeyValueStore<String, byte[]> store;
  private @Nullable String next;
  private boolean running;
  private boolean again;

  Sweep(KeyValueStore<String, byte[]> store) {
    this.store = store;
  }

  /** Makes sure that every key is visited from now on; a pass under way finishes first. */
  void request() {
    again = running;
    running = true;
  }

  boolean isRunning() {
    return running;
  }

  /** Gives the next entries, at most {@code most}. */
  List<KeyValue<String, byte[]>> next(int most) {
    List<KeyValue<String, byte[]>> stretch = new ArrayList<>();
    try (KeyValueIterator<String, byte[]> entries = store.range(next, null)) {
      while (entries.hasNext() && stretch.size() < most) {
        stretch.add(entries.next());
      }
      next = entries.hasNext() ? entries.peekNextKey() : null;
    }
    if (next == null) {
      running = again;
      again = false;
    }
    return stretch;
  }
}
