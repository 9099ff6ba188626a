package io.tstar.replay;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/** Events' places, sorted into numbered buckets that lie end to end. */
record Buckets(long[] places, int[] ends) {
  /** A counting sort, which keeps the order of arrival within a bucket. */
  static Buckets of(LongList places, BitSet dropped, int buckets, IntUnaryOperator bucketOf) {
    int[] next = new int[buckets + 1];
    for (int i = 0; i < places.size(); i++) {
      next[bucketOf.applyAsInt(i) + 1] += dropped.get(i) ? 0 : 1;
    }
    for (int bucket = 1; bucket <= buckets; bucket++) {
      next[bucket] += next[bucket - 1];
    }
    long[] sorted = new long[next[buckets]];
    for (int i = 0; i < places.size(); i++) {
      if (!dropped.get(i)) {
        sorted[next[bucketOf.applyAsInt(i)]++] = places.get(i);
      }
    }
    return new Buckets(sorted, next);
  }

  long[] inDateOrder(int bucket) {
    long[] ofBucket = Arrays.copyOfRange(places, bucket == 0 ? 0 : ends[bucket - 1], ends[bucket]);
    Arrays.sort(ofBucket);
    return ofBucket;
  }
}
