package io.tstar.stream;

import java.util.ArrayDeque;
import java.util.Queue;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A pass over the keys of a store that begin with a prefix. It reads a short stretch at a time and
 * keeps no iterator open, so that records can be processed in between.
 */
final class Sweep {
  private static final int STRETCH = 200;

  private final KeyValueStore<String, byte[]> store;
  private final String prefix;
  private final Queue<KeyValue<String, byte[]>> stretch = new ArrayDeque<>();

  /** Where the next stretch begins; null when the last has been read. */
  private @Nullable String from;

  private boolean again;

  Sweep(KeyValueStore<String, byte[]> store, String prefix) {
    this.store = store;
    this.prefix = prefix;
  }

  /** Makes sure that every key is visited from now on; a pass under way finishes first. */
  void request() {
    again = true;
  }

  void cancel() {
    stretch.clear();
    from = null;
    again = false;
  }

  boolean isRunning() {
    return again || from != null || !stretch.isEmpty();
  }

  /**
   * The next entry, without the prefix of its key, or null if none is left. Its value may have been
   * replaced since the stretch was read.
   */
  @Nullable KeyValue<String, byte[]> next() {
    if (stretch.isEmpty() && from == null && again) {
      again = false;
      from = prefix;
    }
    if (stretch.isEmpty() && from != null) {
      readStretch(from);
    }
    return stretch.poll();
  }

  private void readStretch(String first) {
    from = null;
    try (KeyValueIterator<String, byte[]> entries =
        store.range(first.isEmpty() ? null : first, null)) {
      while (from == null && entries.hasNext() && entries.peekNextKey().startsWith(prefix)) {
        KeyValue<String, byte[]> entry = entries.next();
        if (stretch.size() == STRETCH) {
          from = entry.key;
        } else {
          stretch.add(KeyValue.pair(entry.key.substring(prefix.length()), entry.value));
        }
      }
    }
  }
}
