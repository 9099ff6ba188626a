package io.tstar.replay;

import java.util.Arrays;

/**
 * A list of longs that grows by pages, so that growing never needs twice the memory. Pages of zeros
 * take none.
 */
final class LongList {
  private static final int PAGE_BITS = 14;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;

  private static final long[] ZEROS = new long[PAGE_SIZE];

  private long[][] pages = new long[1][];
  private int size;

  void add(long value) {
    int page = size >> PAGE_BITS;
    if (size % PAGE_SIZE == 0) {
      pages = page < pages.length ? pages : Arrays.copyOf(pages, 2 * page);
      pages[page] = ZEROS;
    }
    if (value != 0) {
      pages[page] = pages[page] == ZEROS ? new long[PAGE_SIZE] : pages[page];
      pages[page][size % PAGE_SIZE] = value;
    }
    size++;
  }

  long get(int index) {
    return pages[index >> PAGE_BITS][index & (PAGE_SIZE - 1)];
  }

  int size() {
    return size;
  }

  void clear() {
    pages = new long[1][];
    size = 0;
  }
}
