package io.tstar.feed;

import io.tstar.input.UnavailableException;
import io.tstar.kafka.Cluster;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads a topic's committed records up to its present end, with no group and no commit. */
public final class TopicReader implements LaterEvents {
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  /** Chooses the offset to start from in each partition; one that it leaves out is not read. */
  private interface Start {
    Map<TopicPartition, Long> of(
        KafkaConsumer<byte[], byte[]> consumer, Map<TopicPartition, Long> ends);
  }

  private final Cluster cluster;
  private final String topic;

  public TopicReader(Cluster cluster, String topic) {
    this.cluster = cluster;
    this.topic = topic;
  }

  @Override
  public void forEach(Instant since, BiConsumer<byte[], Instant> visitor) {
    read(
        (consumer, ends) -> {
          Map<TopicPartition, Long> starts = new HashMap<>();
          consumer
              .offsetsForTimes(
                  ends.keySet().stream()
                      .collect(
                          Collectors.toMap(Function.identity(), partition -> since.toEpochMilli())))
              .forEach(
                  (partition, found) -> {
                    if (found != null) {
                      starts.put(partition, found.offset());
                    }
                  });
          return starts;
        },
        record -> visitor.accept(record.value(), Instant.ofEpochMilli(record.timestamp())));
  }

  /**
   * About the last {@code count} records of each partition, in order; none if there is no topic.
   */
  public List<ConsumerRecord<byte[], byte[]>> newest(int count) {
    List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
    read(
        (consumer, ends) -> {
          Map<TopicPartition, Long> starts =
              new HashMap<>(consumer.beginningOffsets(ends.keySet()));
          // The end of each transaction takes up an offset too.
          starts.replaceAll(
              (partition, first) -> Math.max(first, ends.getOrDefault(partition, 0L) - 2L * count));
          return starts;
        },
        records::add);
    return records.stream()
        .collect(
            Collectors.groupingBy(ConsumerRecord::partition, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(ofOne -> ofOne.stream().skip(Math.max(0, ofOne.size() - count)))
        .toList();
  }

  private void read(Start start, Consumer<ConsumerRecord<byte[], byte[]>> visitor) {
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
    config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    try (KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      Map<TopicPartition, Long> ends =
          consumer.endOffsets(
              consumer.partitionsFor(topic).stream()
                  .map(info -> new TopicPartition(topic, info.partition()))
                  .toList());
      start
          .of(consumer, ends)
          .forEach(
              (partition, offset) -> {
                consumer.assign(List.of(partition));
                consumer.seek(partition, offset);
                readTo(consumer, partition, ends.getOrDefault(partition, 0L), visitor);
              });
    } catch (KafkaException e) {
      throw cluster.failure(e);
    }
  }

  private void readTo(
      KafkaConsumer<byte[], byte[]> consumer,
      TopicPartition partition,
      long end,
      Consumer<ConsumerRecord<byte[], byte[]>> visitor) {
    long movedAt = System.nanoTime();
    for (long at = consumer.position(partition); at < end; at = consumer.position(partition)) {
      consumer.poll(Duration.ofMillis(100)).forEach(visitor);
      if (consumer.position(partition) > at) {
        movedAt = System.nanoTime();
      } else if (System.nanoTime() - movedAt > PATIENCE.toNanos()) {
        throw new UnavailableException(
            "Kafka stopped answering while " + topic + " was read, so nothing was done.");
      }
    }
  }
}
