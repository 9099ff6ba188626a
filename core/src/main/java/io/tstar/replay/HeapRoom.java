package io.tstar.replay;

import io.tstar.input.BadInputException;
import io.tstar.input.Words;

/** Refuses a run that cannot fit the heap, before it runs the process out of memory. */
record HeapRoom(long bytes) {
  static final HeapRoom OF_THIS_PROCESS = new HeapRoom(Runtime.getRuntime().maxMemory());

  /** Sorting takes 8 of these, and the rest is left for the reader and the results. */
  private static final int BYTES_PER_SORTED_EVENT = 24;

  private static final int BYTES_PER_KEPT_ASSET = 1_500;
  private static final int BYTES_PER_KEPT_EVENT = 10;

  void requireToSort(long events) {
    if (events * BYTES_PER_SORTED_EVENT > bytes) {
      throw refusal("over " + Words.count(bytes / BYTES_PER_SORTED_EVENT, "event"));
    }
  }

  void requireToKeep(long assets, long events) {
    if (assets * BYTES_PER_KEPT_ASSET + events * BYTES_PER_KEPT_EVENT > bytes) {
      throw refusal(Words.count(assets, "asset"));
    }
  }

  private static BadInputException refusal(String amount) {
    return new BadInputException(
        "The files have "
            + amount
            + ", too many for this much memory; give fewer, or give Java more with JAVA_OPTS=-Xmx.");
  }
}
