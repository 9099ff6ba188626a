package io.tstar.replay;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/** Events' places, dealt into numbered piles that lie end to end. */
record Piles(long[] places, int[] ends) {
  /** A counting sort, which keeps the order of arrival within a pile. */
  static Piles of(LongList places, BitSet dropped, int piles, IntUnaryOperator pileOf) {
    int[] next = new int[piles + 1];
    for (int i = 0; i < places.size(); i++) {
      next[pileOf.applyAsInt(i) + 1] += dropped.get(i) ? 0 : 1;
    }
    for (int pile = 1; pile <= piles; pile++) {
      next[pile] += next[pile - 1];
    }
    long[] dealt = new long[next[piles]];
    for (int i = 0; i < places.size(); i++) {
      if (!dropped.get(i)) {
        dealt[next[pileOf.applyAsInt(i)]++] = places.get(i);
      }
    }
    return new Piles(dealt, next);
  }

  long[] inDateOrder(int pile) {
    long[] ofPile = Arrays.copyOfRange(places, pile == 0 ? 0 : ends[pile - 1], ends[pile]);
    Arrays.sort(ofPile);
    return ofPile;
  }
}
