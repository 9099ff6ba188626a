package io.tstar.ingest;

import io.tstar.ingest.table.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Remembers what a column's repeated texts mean, so that a repeat makes no new string. */
final class CellCache<T> {
  private static final int MOST_SLOTS = 1 << 17;
  private static final int LONGEST_KEPT = 64;

  private record Entry<T>(char[] chars, T value) {}

  private final Function<String, T> meaning;
  private List<@Nullable Entry<T>> slots = emptySlots(256);
  private int size;

  CellCache(Function<String, T> meaning) {
    this.meaning = meaning;
  }

  /** The meaning of a cell that is not blank. */
  T get(Row row, int column) {
    char[] chars = row.chars();
    int from = row.start(column);
    int to = row.end(column);
    int mask = slots.size() - 1;
    int slot = (int) RowIds.hash(chars, from, to) & mask;
    for (Entry<T> entry = slots.get(slot); entry != null; entry = slots.get(slot)) {
      if (Arrays.equals(entry.chars, 0, entry.chars.length, chars, from, to)) {
        return entry.value;
      }
      slot = (slot + 1) & mask;
    }
    T value = meaning.apply(row.text(column));
    if (to - from <= LONGEST_KEPT) {
      slots.set(slot, new Entry<>(Arrays.copyOfRange(chars, from, to), value));
      // Starting afresh in a larger table is simpler than moving entries, and bounds the memory.
      if (2 * ++size > mask) {
        slots = emptySlots(Math.min(MOST_SLOTS, 4 * slots.size()));
        size = 0;
      }
    }
    return value;
  }

  private static <T> List<@Nullable Entry<T>> emptySlots(int count) {
    return new ArrayList<>(Collections.nCopies(count, null));
  }
}
