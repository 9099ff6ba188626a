package io.tstar.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tstar.kafka.TopicWriter;
import io.tstar.stream.MonitorTopology;
import io.tstar.topic.Topics;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Sends events at a steady rate, and times each result from its event to a read_committed consumer.
 */
final class Latency {
  private static final Duration WARM_UP = Duration.ofSeconds(5);
  private static final Duration MEASURED = Duration.ofSeconds(25);
  private static final Duration STRAGGLERS = Duration.ofSeconds(3);

  private Latency() {}

  /** When the event behind an alert or assessment was sent, or 0 if no event caused it. */
  static long causedAt(ConsumerRecord<byte[], byte[]> record) {
    Header header = record.headers().lastHeader(MonitorTopology.CAUSED_AT_HEADER);
    return header == null ? 0 : Long.parseLong(new String(header.value(), UTF_8));
  }

  static long eventsSent(double rate) {
    return (long) (rate * WARM_UP.plus(MEASURED).toSeconds());
  }

  /**
   * Delays in milliseconds, while the workload goes on from event {@code first}. {@code calendar}
   * is told the fleet's date as it moves.
   */
  static DescriptiveStatistics measure(
      Rig rig,
      Workload workload,
      long first,
      double rate,
      String topic,
      ToLongFunction<ConsumerRecord<byte[], byte[]>> sentAt,
      Consumer<LocalDate> calendar) {
    Map<String, Object> config =
        rig.cluster.config(Map.of(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed"));
    try (KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      consumer.assign(
          consumer.partitionsFor(topic).stream()
              .map(info -> new TopicPartition(topic, info.partition()))
              .toList());
      consumer.assignment().forEach(consumer::position);
      long from = System.currentTimeMillis() + WARM_UP.toMillis();
      CompletableFuture<Void> sender =
          CompletableFuture.runAsync(
              () -> send(rig, workload, first, rate, calendar),
              work -> new Thread(work, "sender").start());
      DescriptiveStatistics delays = new DescriptiveStatistics();
      for (long heard = from;
          !sender.isDone() || System.currentTimeMillis() - heard < STRAGGLERS.toMillis(); ) {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(50))) {
          if (sentAt.applyAsLong(record) >= from) {
            heard = System.currentTimeMillis();
            delays.addValue((double) (heard - sentAt.applyAsLong(record)));
          }
        }
      }
      sender.join();
      return delays;
    }
  }

  private static void send(
      Rig rig, Workload workload, long first, double rate, Consumer<LocalDate> calendar) {
    try (TopicWriter writer = new TopicWriter(rig.cluster, Topics.DEFAULT, Duration.ofMinutes(1));
        TopicWriter.Batch batch = writer.batch()) {
      long start = System.nanoTime();
      for (long sent = 0; sent < eventsSent(rate); sent++) {
        while (sent > (System.nanoTime() - start) * rate / 1e9) {
          LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
        }
        calendar.accept(workload.todayAt(first + sent));
        workload.send(workload.event(first + sent), batch);
      }
    }
  }
}
