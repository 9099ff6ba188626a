package io.tstar.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.kafka.common.utils.Utils;

/**
 * Keys by which one record reaches every partition of the assets. Each begins with a control
 * character, which no asset's id has. A partitioner would do too, but would run for every event.
 */
final class Broadcast {
  private static final String PREFIX = "\0";

  private Broadcast() {}

  /** For each partition, a key that Kafka's default partitioning puts there. */
  static List<String> keys(int partitions) {
    List<String> keys = new ArrayList<>();
    BitSet reached = new BitSet();
    for (int attempt = 0; keys.size() < partitions; attempt++) {
      String key = PREFIX + attempt;
      int partition = Utils.toPositive(Utils.murmur2(key.getBytes(UTF_8))) % partitions;
      if (!reached.get(partition)) {
        reached.set(partition);
        keys.add(key);
      }
    }
    return keys;
  }

  static boolean isKey(String key) {
    return key.startsWith(PREFIX);
  }
}
