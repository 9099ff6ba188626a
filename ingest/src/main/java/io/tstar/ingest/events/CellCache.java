package io.tstar.ingest.events;

import io.tstar.ingest.rows.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Remembers what a column's repeated texts mean, so that a repeat makes no new string. The texts
 * lie end to end in one array, since fetching scattered ones took longer than parsing the row.
 */
final class CellCache<T> {
  private static final int MOST_KEPT = 1 << 17;
  private static final int LONGEST_KEPT = 64;

  private final Function<String, T> meaning;
  private final List<T> meanings = new ArrayList<>();
  private char[] texts = new char[256];

  /** Where each text begins, and where the last ends. */
  private int[] starts = new int[33];

  /** Open addressing: a text's number from 1, or 0. */
  private int[] slots = new int[64];

  CellCache(Function<String, T> meaning) {
    this.meaning = meaning;
  }

  /** The meaning of a cell that is not blank. */
  T get(Row row, int column) {
    int from = row.start(column);
    int to = row.end(column);
    int known = slots[slotOf(row.chars(), from, to)];
    if (known > 0) {
      return meanings.get(known - 1);
    }
    T value = meaning.apply(row.text(column));
    if (to - from <= LONGEST_KEPT && meanings.size() < MOST_KEPT) {
      keep(row.chars(), from, to, value);
    }
    return value;
  }

  private int slotOf(char[] chars, int from, int to) {
    int mask = slots.length - 1;
    int slot = (int) RowIds.hash(chars, from, to) & mask;
    while (slots[slot] > 0
        && !Arrays.equals(texts, starts[slots[slot] - 1], starts[slots[slot]], chars, from, to)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void keep(char[] chars, int from, int to, T value) {
    int count = meanings.size();
    if (2 * count == slots.length) {
      starts = Arrays.copyOf(starts, 2 * count + 1);
      slots = new int[4 * count];
      for (int i = 0; i < count; i++) {
        slots[slotOf(texts, starts[i], starts[i + 1])] = i + 1;
      }
    }
    starts[count + 1] = starts[count] + to - from;
    if (starts[count + 1] > texts.length) {
      texts = Arrays.copyOf(texts, 2 * texts.length);
    }
    System.arraycopy(chars, from, texts, starts[count], to - from);
    slots[slotOf(chars, from, to)] = count + 1;
    meanings.add(value);
  }
}
