package io.tstar.ingest.events;

import io.tstar.input.BadInputException;
import io.tstar.input.Words;
import java.util.HashMap;
import java.util.Map;

/**
 * Counts 64-bit hashes in 11 to 22 bytes each.
 *
 * <p>The low byte of a hash picks one of 256 open-addressed tables. That frees the byte to hold the
 * count, and lets the tables grow one at a time, so that memory never doubles at once.
 */
final class Tally {
  private static final int MOST_BYTES_EACH = 22;
  private static final double HEAP_SHARE = 0.6;
  private static final int COUNT = 0xFF;

  private final long[][] tables = new long[COUNT + 1][8];
  private final int[] sizes = new int[COUNT + 1];
  private final Map<Long, Integer> beyondAByte = new HashMap<>();

  /** Refuses a file whose hashes might not fit, before it runs the process out of memory. */
  static void requireRoom(long hashes, long rows) {
    if (hashes * MOST_BYTES_EACH > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          "The file has over "
              + Words.count(rows, "row")
              + ", the limit for this much memory; split it, or give Java more with JAVA_OPTS=-Xmx.");
    }
  }

  /** Counts the hash once more, and gives its count. */
  int add(long hash) {
    int shard = (int) hash & COUNT;
    long[] table = tables[shard];
    int slot = find(table, hash);
    int count = (int) table[slot] & COUNT;
    if (count == COUNT) {
      return COUNT + beyondAByte.merge(hash, 1, Integer::sum);
    }
    table[slot] = (hash & ~COUNT) | (count + 1);
    if (count == 0 && 4 * ++sizes[shard] > 3 * table.length) {
      long[] larger = new long[2 * table.length];
      for (long entry : table) {
        if (entry != 0) {
          larger[find(larger, entry)] = entry;
        }
      }
      tables[shard] = larger;
    }
    return count + 1;
  }

  boolean contains(long hash) {
    long[] table = tables[(int) hash & COUNT];
    return table[find(table, hash)] != 0;
  }

  boolean isRepeated(long hash) {
    long[] table = tables[(int) hash & COUNT];
    return (table[find(table, hash)] & COUNT) > 1;
  }

  private static int find(long[] table, long hash) {
    int mask = table.length - 1;
    int slot = (int) (hash >>> 8) & mask;
    while (table[slot] != 0 && (table[slot] ^ hash) >>> 8 != 0) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
