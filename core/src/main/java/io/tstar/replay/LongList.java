package io.tstar.replay;

import java.util.ArrayList;
import java.util.List;

/** A list of longs that grows by pages, so that growing never needs twice the memory. */
final class LongList {
  private static final int PAGE_BITS = 14;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;

  private final List<long[]> pages = new ArrayList<>();
  private int size;

  void add(long value) {
    if (size % PAGE_SIZE == 0) {
      pages.add(new long[PAGE_SIZE]);
    }
    pages.get(size >> PAGE_BITS)[size % PAGE_SIZE] = value;
    size++;
  }

  long get(int index) {
    return pages.get(index >> PAGE_BITS)[index & (PAGE_SIZE - 1)];
  }

  int size() {
    return size;
  }

  void clear() {
    pages.clear();
    size = 0;
  }
}
