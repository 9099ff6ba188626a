package io.tstar.feed;

import io.tstar.input.UnavailableException;
import io.tstar.kafka.Cluster;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** The events topic, read up to its present end by a consumer that joins no group. */
final class EventsTopic implements LaterEvents {
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  private final Cluster cluster;
  private final String topic;

  EventsTopic(Cluster cluster, String topic) {
    this.topic = topic;
    this.cluster = cluster;
  }

  @Override
  public void forEach(Instant since, BiConsumer<byte[], Instant> visitor) {
    Map<String, Object> config =
        cluster.config(
            Map.of(
                ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                (int) PATIENCE.toMillis(),
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                50));
    config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    config.remove(ConsumerConfig.GROUP_ID_CONFIG);
    config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    try (KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      Map<TopicPartition, Long> times = new HashMap<>();
      consumer
          .partitionsFor(topic)
          .forEach(
              info ->
                  times.put(
                      new TopicPartition(info.topic(), info.partition()), since.toEpochMilli()));
      Map<TopicPartition, Long> ends = consumer.endOffsets(times.keySet());
      Map<TopicPartition, OffsetAndTimestamp> starts = consumer.offsetsForTimes(times);
      ends.forEach(
          (partition, end) -> {
            OffsetAndTimestamp start = starts.get(partition);
            if (start != null) {
              consumer.assign(List.of(partition));
              consumer.seek(partition, start.offset());
              read(consumer, partition, end, visitor);
            }
          });
    } catch (KafkaException e) {
      throw cluster.failure(e);
    }
  }

  private static void read(
      KafkaConsumer<byte[], byte[]> consumer,
      TopicPartition partition,
      long end,
      BiConsumer<byte[], Instant> visitor) {
    long movedAt = System.nanoTime();
    for (long at = consumer.position(partition); at < end; at = consumer.position(partition)) {
      for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
        visitor.accept(record.value(), Instant.ofEpochMilli(record.timestamp()));
      }
      if (consumer.position(partition) > at) {
        movedAt = System.nanoTime();
      } else if (System.nanoTime() - movedAt > PATIENCE.toNanos()) {
        throw new UnavailableException("Kafka stopped answering, so nothing was replayed.");
      }
    }
  }
}
