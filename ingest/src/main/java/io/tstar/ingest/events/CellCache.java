package io.tstar.ingest.events;

import io.tstar.ingest.rows.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what a column's repeated texts mean, so that a repeat makes no new string. A text is
 * known by its 64-bit hash alone, as a row is in {@link RowIds}, since fetching the texts to
 * compare them took longer than parsing the row.
 */
final class CellCache<T> {
  private static final int MOST_KEPT = 1 << 17;
  private static final int LONGEST_KEPT = 64;

  private final Function<String, T> meaning;

  /** Open addressing, with 0 for a free slot. */
  private long[] hashes = new long[64];

  private List<@Nullable T> meanings = emptySlots(hashes.length);
  private int count;

  CellCache(Function<String, T> meaning) {
    this.meaning = meaning;
  }

  private static <T> List<@Nullable T> emptySlots(int size) {
    return new ArrayList<>(Collections.<@Nullable T>nCopies(size, null));
  }

  /** The meaning of a cell that is not blank. */
  T get(Row row, int column) {
    long hash = RowIds.hash(row.chars(), row.start(column), row.end(column)) | Long.MIN_VALUE;
    T known = meanings.get(slotOf(hash));
    if (known != null) {
      return known;
    }
    T value = meaning.apply(row.text(column));
    if (count < MOST_KEPT && row.end(column) - row.start(column) <= LONGEST_KEPT) {
      if (2 * count++ == hashes.length) {
        grow();
      }
      put(hash, value);
    }
    return value;
  }

  private int slotOf(long hash) {
    int mask = hashes.length - 1;
    int slot = (int) hash & mask;
    while (hashes[slot] != 0 && hashes[slot] != hash) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void put(long hash, @Nullable T value) {
    int slot = slotOf(hash);
    hashes[slot] = hash;
    meanings.set(slot, value);
  }

  private void grow() {
    long[] oldHashes = hashes;
    List<@Nullable T> oldMeanings = meanings;
    hashes = new long[2 * oldHashes.length];
    meanings = emptySlots(hashes.length);
    for (int i = 0; i < oldHashes.length; i++) {
      if (oldHashes[i] != 0) {
        put(oldHashes[i], oldMeanings.get(i));
      }
    }
  }
}
