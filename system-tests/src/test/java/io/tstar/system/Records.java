package io.tstar.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tstar.input.Json;
import io.tstar.kafka.Cluster;
import io.tstar.topic.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Reads and writes topics as another Kafka client would. */
final class Records {
  private Records() {}

  /** Every committed value of a topic, as JSON. */
  static List<JsonNode> committed(Cluster cluster, String topic) {
    Map<String, Object> config =
        cluster.config(Map.of(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed"));
    try (KafkaConsumer<String, byte[]> consumer =
        new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer())) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic).stream()
              .map(info -> new TopicPartition(topic, info.partition()))
              .toList();
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      List<JsonNode> values = new ArrayList<>();
      while (partitions.stream()
          .anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
        consumer
            .poll(Duration.ofMillis(100))
            .forEach(record -> values.add(Json.read(record.value(), JsonNode.class)));
      }
      return values;
    }
  }

  /** Sends values to the events topic with no key, each to the next partition in turn. */
  static void scatter(Cluster cluster, List<byte[]> values) {
    try (KafkaProducer<byte[], byte[]> producer =
        new KafkaProducer<>(
            cluster.config(Map.of()), new ByteArraySerializer(), new ByteArraySerializer())) {
      int partitions = producer.partitionsFor(Topics.DEFAULT.events()).size();
      List<Future<?>> sent = new ArrayList<>();
      values.forEach(
          value ->
              sent.add(
                  producer.send(
                      new ProducerRecord<>(
                          Topics.DEFAULT.events(), sent.size() % partitions, null, value))));
      sent.forEach(cluster::await);
    }
  }

  /** An assessment without what reflects the alerts already raised. */
  static JsonNode figures(JsonNode assessment) {
    return ((ObjectNode) assessment.deepCopy())
        .remove(List.of("status", "reason", "firstAlertDate"));
  }

  static Map<String, JsonNode> byAsset(Iterable<JsonNode> assessments) {
    Map<String, JsonNode> byAsset = new TreeMap<>();
    assessments.forEach(assessment -> byAsset.put(assessment.get("asset").asText(), assessment));
    return byAsset;
  }
}
