package io.tstar.stream;

import java.util.function.LongSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Knows most of the keys that a partition's ledger lacks, so that they need no look-up. In a first
 * import nearly every id is new, and asking RocksDB took a quarter of the stream's time.
 *
 * <p>It is a Bloom filter in which each key sets four bits of one word. It never denies a key that
 * it was given, and as it fills it merely denies fewer of the others. It must have been given every
 * key of the ledger, so it begins by reading them. If they are too many for a quick start, it
 * denies nothing.
 */
final class LedgerKeyFilter {
  static final int MOST_KEYS_READ = 20_000;

  /** Enough for about two million keys. */
  private static final long MOST_BYTES = 4 << 20;

  /** The golden ratio in 64 bits, which spreads a hash over a long's high bits. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  private final ReadOnlyKeyValueStore<String, byte[]> ledger;
  private final LongSupplier room;

  /** Null until the first use, when the number of tasks is known. Empty if it denies nothing. */
  private long @Nullable [] words;

  LedgerKeyFilter(ReadOnlyKeyValueStore<String, byte[]> ledger, LongSupplier room) {
    this.ledger = ledger;
    this.room = room;
  }

  boolean mayHold(String key) {
    long[] filter = filter();
    long hash = hash(key);
    return filter.length == 0 || (filter[wordOf(hash, filter)] & bitsOf(hash)) == bitsOf(hash);
  }

  /** Must be told of each key that is put in the ledger. */
  void add(String key) {
    if (filter().length > 0) {
      add(key, filter());
    }
  }

  private long[] filter() {
    if (words == null) {
      words = readLedger();
    }
    return words;
  }

  private long[] readLedger() {
    long[] filter = new long[(int) (Math.min(MOST_BYTES, room.getAsLong()) / Long.BYTES) + 1];
    try (KeyValueIterator<String, byte[]> entries = ledger.all()) {
      for (int read = 0; read < MOST_KEYS_READ && entries.hasNext(); read++) {
        add(entries.next().key, filter);
      }
      return entries.hasNext() ? new long[0] : filter;
    }
  }

  private static void add(String key, long[] filter) {
    long hash = hash(key);
    filter[wordOf(hash, filter)] |= bitsOf(hash);
  }

  private static long hash(String key) {
    return key.hashCode() * SPREAD;
  }

  private static int wordOf(long hash, long[] filter) {
    return (int) (hash >>> 40) % filter.length;
  }

  /** A shift uses only the low six bits of its distance. */
  private static long bitsOf(long hash) {
    return 1L << (hash >>> 16) | 1L << (hash >>> 22) | 1L << (hash >>> 28) | 1L << (hash >>> 34);
  }
}
