package io.tstar.kafka;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.ForwardingAdmin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;

/**
 * Kafka Streams' usual clients, except that its changelog and repartition topics are created like
 * tstar's own: replicated, and without optional settings that the cluster refuses. Configuration
 * cannot do that, because Streams always asks for segment.bytes on a repartition topic.
 */
public final class StreamsClients implements KafkaClientSupplier {
  @Override
  public Admin getAdmin(Map<String, Object> config) {
    return new FittingAdmin(config);
  }

  @Override
  public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
    return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
  }

  @Override
  public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
    return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  @Override
  public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
    return getConsumer(config);
  }

  @Override
  public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
    return getConsumer(config);
  }

  private static final class FittingAdmin extends ForwardingAdmin {
    FittingAdmin(Map<String, Object> config) {
      super(config);
    }

    /** A topic that no form suits is asked for as it is, so that Streams hears the refusal. */
    @Override
    public CreateTopicsResult createTopics(
        Collection<NewTopic> topics, CreateTopicsOptions options) {
      if (topics.isEmpty()) {
        return super.createTopics(topics, options);
      }
      // Streams gives every topic the user's replication.factor, or -1.
      Durability durability =
          Durability.of(topics.iterator().next().replicationFactor(), brokers());
      List<NewTopic> wanted = new ArrayList<>();
      for (NewTopic topic : topics) {
        Map<String, String> settings = requireNonNullElse(topic.configs(), Map.of());
        wanted.add(durability.newTopic(topic.name(), topic.numPartitions(), settings));
      }
      List<TopicFitter.Fit> fits = new TopicFitter(super::createTopics, durability).fit(wanted);
      TopicSetup.logDropped(fits);
      return super.createTopics(fits.stream().map(TopicFitter.Fit::topic).toList(), options);
    }

    private int brokers() {
      try {
        return describeCluster().nodes().toCompletionStage().toCompletableFuture().join().size();
      } catch (CompletionException e) {
        throw e.getCause() instanceof KafkaException cause ? cause : e;
      }
    }
  }
}
