package io.tstar.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Undoes imports for one partition's assets, or for the groups.
 *
 * <p>An import may have named every asset, which is too much work for one transaction. So they are
 * walked in short turns, and the place reached is stored with each turn's changes; a restart goes
 * on from there. The import also stays on record as undone, because its events may still be on
 * their way, or may follow the marker when the events topic is read again.
 */
final class ImportUndo {
  /** Undoes an import for one asset or group, which the import may not have named at all. */
  interface Visitor {
    void undo(String importId, String id, byte[] stored);
  }

  /** Before an import's id. The value is the key at which its walk goes on, or empty when done. */
  private static final String UNDONE = "u";

  private static final long TURN_NANOS = Duration.ofMillis(40).toNanos();
  private static final int STRETCH = 50;

  private final KeyValueStore<String, byte[]> store;
  private final String prefix;
  private final LongSupplier stopwatch;
  private final Set<String> undone = new HashSet<>();
  private final Map<String, String> walks = new LinkedHashMap<>();

  /** A walk visits the store's keys that begin with {@code prefix}, which an id follows. */
  ImportUndo(KeyValueStore<String, byte[]> store, String prefix, LongSupplier stopwatch) {
    this.store = store;
    this.prefix = prefix;
    this.stopwatch = stopwatch;
    Sweep stored = new Sweep(store, UNDONE);
    stored.request();
    for (KeyValue<String, byte[]> each = stored.next(); each != null; each = stored.next()) {
      note(each.key, new String(each.value, UTF_8));
    }
  }

  /** Whether the import's events must be passed over. */
  boolean isUndone(@Nullable String importId) {
    return importId != null && undone.contains(importId);
  }

  /** The same from the store, for an event that was set aside before its import was undone. */
  static boolean isUndoneIn(KeyValueStore<String, byte[]> store, @Nullable String importId) {
    return importId != null && store.get(UNDONE + importId) != null;
  }

  /** Whether some assets may still hold an undone import's events. */
  boolean isRunning() {
    return !walks.isEmpty();
  }

  void begin(String importId) {
    if (!isUndone(importId)) {
      moveTo(importId, prefix);
    }
  }

  /** Takes one turn. */
  void run(Visitor visitor) {
    if (!isRunning()) {
      return;
    }
    long start = stopwatch.getAsLong();
    Map.Entry<String, String> walk = walks.entrySet().iterator().next();
    String importId = walk.getKey();
    String next = walk.getValue();
    do {
      List<KeyValue<String, byte[]>> stretch = stretchFrom(next);
      next = "";
      for (KeyValue<String, byte[]> each : stretch) {
        visitor.undo(importId, each.key.substring(prefix.length()), each.value);
        // No key lies between this one and the same with a zero after it.
        next = each.key + '\0';
        if (stopwatch.getAsLong() - start >= TURN_NANOS) {
          break;
        }
      }
    } while (!next.isEmpty() && stopwatch.getAsLong() - start < TURN_NANOS);
    moveTo(importId, next);
  }

  private List<KeyValue<String, byte[]>> stretchFrom(String key) {
    List<KeyValue<String, byte[]>> stretch = new ArrayList<>();
    try (KeyValueIterator<String, byte[]> stored = store.range(key, null)) {
      while (stretch.size() < STRETCH
          && stored.hasNext()
          && stored.peekNextKey().startsWith(prefix)) {
        stretch.add(stored.next());
      }
    }
    return stretch;
  }

  private void moveTo(String importId, String next) {
    store.put(UNDONE + importId, next.getBytes(UTF_8));
    note(importId, next);
  }

  private void note(String importId, String next) {
    undone.add(importId);
    if (next.isEmpty()) {
      walks.remove(importId);
    } else {
      walks.put(importId, next);
    }
  }
}
