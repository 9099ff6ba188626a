package io.tstar.replay;

import io.tstar.input.BadInputException;
import io.tstar.input.Words;

/** Refuses a run that cannot fit the heap, before it runs the process out of memory. */
record HeapRoom(long bytes) {
  static final HeapRoom OF_THIS_PROCESS = new HeapRoom(Runtime.getRuntime().maxMemory());

  /** Sorting takes 8 of these, and the rest is left for the reader and the results. */
  private static final int BYTES_PER_SORTED_EVENT = 24;

  private static final int BYTES_PER_SORTED_ASSET = 300;
  private static final int BYTES_PER_TOLD_ASSET = 400;
  private static final int BYTES_PER_KEPT_ASSET = 2_000;
  private static final int BYTES_PER_TOLD_EVENT = 10;

  /** Events that each have a period to themselves take the most. */
  private static final int BYTES_PER_KEPT_EVENT = 30;

  HeapRoom share(double share) {
    return new HeapRoom((long) (share * bytes));
  }

  void requireToSort(long assets, long events) {
    if (events * BYTES_PER_SORTED_EVENT > bytes) {
      throw refusal("over " + Words.count(bytes / BYTES_PER_SORTED_EVENT, "event"));
    }
    if (assets * BYTES_PER_SORTED_ASSET > bytes) {
      throw refusal("over " + Words.count(bytes / BYTES_PER_SORTED_ASSET, "asset"));
    }
  }

  void requireToTell(long assets, long events) {
    require(assets, assets * BYTES_PER_TOLD_ASSET + events * BYTES_PER_TOLD_EVENT);
  }

  void requireToKeep(long assets, long events) {
    require(assets, assets * BYTES_PER_KEPT_ASSET + events * BYTES_PER_KEPT_EVENT);
  }

  private void require(long assets, long needed) {
    if (needed > bytes) {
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
