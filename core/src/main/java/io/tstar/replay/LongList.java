package io.tstar.replay;

import java.util.Arrays;

/** A list of longs whose full pages are in a spool's file. */
final class LongList {
  private static final int PAGE_BITS = 12;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;

  private final SpoolFile file;
  private final long[] lastPage = new long[PAGE_SIZE];
  private int[] pageAddresses = new int[1];
  private int size;

  LongList(SpoolFile file) {
    this.file = file;
  }

  void add(long value) {
    int page = size >> PAGE_BITS;
    lastPage[size++ & (PAGE_SIZE - 1)] = value;
    if (size >> PAGE_BITS > page) {
      if (page == pageAddresses.length) {
        pageAddresses = Arrays.copyOf(pageAddresses, 2 * page);
      }
      pageAddresses[page] = file.add(lastPage);
    }
  }

  long get(int index) {
    int page = index >> PAGE_BITS;
    int within = index & (PAGE_SIZE - 1);
    if (page == size >> PAGE_BITS) {
      return lastPage[within];
    }
    return file.word(pageAddresses[page] + within);
  }

  int size() {
    return size;
  }
}
