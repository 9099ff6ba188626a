package io.tstar.replay;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A list of longs in pages of a spool's file, and so outside the heap. Pages of zeros take no room.
 */
final class LongList {
  private static final int PAGE_BITS = 13;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;
  private static final ByteBuffer ZEROS = ByteBuffer.allocateDirect(PAGE_SIZE * Long.BYTES);

  private final SpoolFile file;
  private ByteBuffer[] pages = new ByteBuffer[1];
  private boolean lastPageIsZeros;
  private int size;

  LongList(SpoolFile file) {
    this.file = file;
  }

  void add(long value) {
    int page = size >> PAGE_BITS;
    if (size % PAGE_SIZE == 0) {
      pages = page < pages.length ? pages : Arrays.copyOf(pages, 2 * page);
      pages[page] = ZEROS;
      lastPageIsZeros = true;
    }
    if (value != 0) {
      if (lastPageIsZeros) {
        pages[page] = file.reserve(ZEROS.capacity()).order(ByteOrder.nativeOrder());
        lastPageIsZeros = false;
      }
      pages[page].putLong(size % PAGE_SIZE * Long.BYTES, value);
    }
    size++;
  }

  long get(int index) {
    return pages[index >> PAGE_BITS].getLong((index & (PAGE_SIZE - 1)) * Long.BYTES);
  }

  int size() {
    return size;
  }
}
