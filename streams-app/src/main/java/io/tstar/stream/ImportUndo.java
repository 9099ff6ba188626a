package io.tstar.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tstar.ledger.ImportNumbers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.ObjIntConsumer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Undoes imports for one partition's assets.
 *
 * <p>An import may have named every asset, which is too much work for one transaction. So the
 * assets are walked in short turns, and the place reached is stored with each turn's changes; a
 * restart goes on from there. The import also stays on record as undone, because its events may
 * still be on their way, or may follow the marker when the events topic is read again.
 */
final class ImportUndo {
  /** Before an import's id. The value is the key at which its walk goes on, or empty when done. */
  private static final String UNDONE = "u";

  private static final long TURN_NANOS = Duration.ofMillis(40).toNanos();
  private static final int STRETCH = 200;

  private final KeyValueStore<String, byte[]> details;
  private final LongSupplier stopwatch;
  private final Set<String> undone = new HashSet<>();
  private final Map<String, String> walks = new LinkedHashMap<>();

  ImportUndo(KeyValueStore<String, byte[]> details, LongSupplier stopwatch) {
    this.details = details;
    this.stopwatch = stopwatch;
    try (StringSerializer keys = new StringSerializer();
        KeyValueIterator<String, byte[]> stored = details.prefixScan(UNDONE, keys)) {
      stored.forEachRemaining(
          each -> note(each.key.substring(UNDONE.length()), new String(each.value, UTF_8)));
    }
  }

  /** Whether the import's events must be passed over. */
  boolean isUndone(String importId) {
    return undone.contains(importId);
  }

  /** Whether some assets may still hold an undone import's events. */
  boolean isRunning() {
    return !walks.isEmpty();
  }

  void begin(String importId) {
    if (!isUndone(importId)) {
      moveTo(importId, StoredAsset.IMPORTS_PREFIX);
    }
  }

  /** Takes one turn. {@code undo} is given each asset, with the number that it gave the import. */
  void run(ObjIntConsumer<String> undo) {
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
        String asset = each.key.substring(StoredAsset.IMPORTS_PREFIX.length());
        ImportNumbers.read(each.value).of(importId).ifPresent(number -> undo.accept(asset, number));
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
    try (KeyValueIterator<String, byte[]> stored = details.range(key, null)) {
      while (stretch.size() < STRETCH
          && stored.hasNext()
          && stored.peekNextKey().startsWith(StoredAsset.IMPORTS_PREFIX)) {
        stretch.add(stored.next());
      }
    }
    return stretch;
  }

  private void moveTo(String importId, String next) {
    details.put(UNDONE + importId, next.getBytes(UTF_8));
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
