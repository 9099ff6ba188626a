package io.tstar.stream;

import io.tstar.assess.Contribution;
import java.util.HashSet;
import java.util.Set;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The evidence of one partition's assets, summed by class. A sum is stored in the transaction that
 * changes it, and published whole, so a repeat or a late copy does no harm.
 */
final class ClassSums {
  static final String STORE = "partition-sums";

  private final KeyValueStore<String, byte[]> store;
  private final int partition;
  private final Set<String> unpublished = new HashSet<>();

  ClassSums(KeyValueStore<String, byte[]> store, int partition) {
    this.store = store;
    this.partition = partition;
    // The last owner may have stopped between storing a sum and publishing it.
    try (KeyValueIterator<String, byte[]> stored = store.all()) {
      stored.forEachRemaining(entry -> unpublished.add(entry.key));
    }
  }

  /** The partition that published the sum with this record key. */
  static int partitionOf(String recordKey) {
    return Integer.parseInt(recordKey.substring(0, recordKey.indexOf(' ')));
  }

  /** Replaces one asset's former contribution with its new one. */
  void exchange(Contribution before, Contribution after) {
    boolean sameKey = before.key().equals(after.key());
    if (!sameKey) {
      change(before.key(), before.evidence(), new long[0]);
    }
    change(after.key(), sameKey ? before.evidence() : new long[0], after.evidence());
  }

  void publish(Outbox outbox) {
    for (String key : unpublished) {
      long[] sum = sumOf(key);
      outbox.send(Route.CLASS_SUMS, partition + " " + key, new Contribution(key, sum).toBytes());
      if (sum.length == 0) {
        store.delete(key);
      }
    }
    unpublished.clear();
  }

  private void change(String key, long[] out, long[] in) {
    if (!key.equals(Contribution.NONE.key())) {
      long[] sum = Contribution.add(Contribution.add(sumOf(key), in, 1), out, -1);
      store.put(key, new Contribution(key, sum).toBytes());
      unpublished.add(key);
    }
  }

  private long[] sumOf(String key) {
    byte[] stored = store.get(key);
    return stored == null ? new long[0] : Contribution.read(stored).evidence();
  }
}
