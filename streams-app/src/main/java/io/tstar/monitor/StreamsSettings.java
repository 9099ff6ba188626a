package io.tstar.monitor;

import io.tstar.kafka.Cluster;
import io.tstar.kafka.StreamsClients;
import io.tstar.stream.BoundedRocksDb;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.StreamsConfig;

/** The Kafka Streams configuration. The user's settings override all but what must hold. */
public final class StreamsSettings {
  private StreamsSettings() {}

  /**
   * {@code instanceId} stays the same across restarts, so that a restarted instance takes its
   * partitions straight back and does not wait for its former self to time out.
   */
  public static Properties of(
      Cluster cluster, MonitorOptions.Tuning tuning, Path stateDir, String instanceId) {
    Map<String, Object> defaults = new HashMap<>();
    defaults.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, tuning.threads());
    defaults.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, tuning.standbyReplicas());
    defaults.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 250);
    defaults.put(StreamsConfig.POLL_MS_CONFIG, 25);
    // No task joins two inputs, so none need wait for one, and the check is costly.
    defaults.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
    defaults.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 24 << 20);
    defaults.put(StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG, true);
    defaults.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, BoundedRocksDb.class);
    defaults.put(BoundedRocksDb.MEMORY_BYTES, (long) tuning.storeMemoryMegabytes() << 20);
    defaults.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
    defaults.put(StreamsConfig.REPARTITION_PURGE_INTERVAL_MS_CONFIG, 30_000);
    defaults.put(StreamsConfig.topicPrefix("segment.bytes"), 64 << 20);
    defaults.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
    defaults.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1_000);
    defaults.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 256 << 10);
    defaults.put(
        StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), instanceId);
    defaults.put(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
    defaults.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
    defaults.put(
        StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG),
        transactionTimeout(cluster));
    defaults.put(StreamsConfig.DEFAULT_CLIENT_SUPPLIER_CONFIG, StreamsClients.class);
    Properties properties = new Properties();
    properties.putAll(cluster.config(defaults));
    properties.put(StreamsConfig.APPLICATION_ID_CONFIG, tuning.topics().applicationId());
    properties.put(StreamsConfig.STATE_DIR_CONFIG, stateDir.toString());
    properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    try {
      // Streams checks the settings against each other here.
      StreamsConfig unused = new StreamsConfig(properties);
    } catch (KafkaException | IllegalArgumentException e) {
      throw cluster.unusable(e);
    }
    return properties;
  }

  /** A transaction lasts from one commit to the next, so a longer interval needs a longer limit. */
  private static int transactionTimeout(Cluster cluster) {
    int interval = cluster.number(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG).orElse(0);
    return cluster.number(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG).orElse(interval + 15_000);
  }
}
