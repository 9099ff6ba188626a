package io.tstar.kafka;

import io.tstar.topic.NeededTopic;
import io.tstar.topic.TopicSpec.Keeping;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;

/**
 * How many copies of each record are kept.
 *
 * @param stated whether the user chose the number, which then always stands
 */
public record Durability(int replicas, boolean stated) {
  private static final int USUAL_REPLICAS = 3;

  /** The user's replication.factor, or else one replica on each broker, up to three. */
  public static Durability of(Cluster cluster, int brokers) {
    return of(cluster.number(StreamsConfig.REPLICATION_FACTOR_CONFIG).orElse(-1), brokers);
  }

  /** {@code statedReplicas} is -1 when the user stated none. */
  static Durability of(int statedReplicas, int brokers) {
    return statedReplicas > 0
        ? new Durability(statedReplicas, true)
        : new Durability(Math.max(1, Math.min(USUAL_REPLICAS, brokers)), false);
  }

  /**
   * How many replicas must have a record before it is acknowledged. Two survive the loss of a disk,
   * but to demand two of two would stop all writing whenever a broker restarts.
   */
  static int leastInSync(int replicas) {
    return replicas >= USUAL_REPLICAS ? 2 : 1;
  }

  public NewTopic newTopic(NeededTopic topic) {
    Map<String, String> settings = new TreeMap<>(topic.settings());
    // With no replica to fall back on, the broker flushes what cannot be made again.
    if (replicas == 1 && topic.keeping() == Keeping.ORIGINALS) {
      settings.put(TopicConfig.FLUSH_MESSAGES_INTERVAL_CONFIG, "1");
    }
    return newTopic(topic.name(), topic.partitions(), settings);
  }

  NewTopic newTopic(String name, int partitions, Map<String, String> settings) {
    Map<String, String> all = new TreeMap<>(settings);
    if (replicas > 1) {
      all.putIfAbsent(
          TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, String.valueOf(leastInSync(replicas)));
    }
    return new NewTopic(name, partitions, (short) replicas).configs(all);
  }
}
