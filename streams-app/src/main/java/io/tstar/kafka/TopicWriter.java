package io.tstar.kafka;

import io.tstar.event.ClassSettingsChange;
import io.tstar.event.Envelope;
import io.tstar.event.Event;
import io.tstar.event.EventSink;
import io.tstar.event.EventWriter;
import io.tstar.event.ImportMarker;
import io.tstar.event.Message;
import io.tstar.input.Json;
import io.tstar.stream.RejectedRecord;
import io.tstar.topic.Topics;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Writes to tstar's topics. It holds a bounded buffer, and gives up soon when Kafka is away. */
public final class TopicWriter implements AutoCloseable {
  private final Cluster cluster;
  private final Topics topics;
  private final Producer<String, byte[]> producer;

  /** {@code patience} is how long a record may wait to be acknowledged. */
  public TopicWriter(Cluster cluster, Topics topics, Duration patience) {
    this.topics = topics;
    this.cluster = cluster;
    int millis = (int) patience.toMillis();
    Map<String, Object> config =
        cluster.config(
            Map.of(
                ProducerConfig.BATCH_SIZE_CONFIG,
                128 << 10,
                ProducerConfig.BUFFER_MEMORY_CONFIG,
                16 << 20,
                // A lone broker flushes every batch to disk, so small ones are dear.
                ProducerConfig.LINGER_MS_CONFIG,
                30,
                // A new partition can refuse a first batch and take the second, and the first then
                // never fits.
                ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                1,
                ProducerConfig.COMPRESSION_TYPE_CONFIG,
                "lz4",
                ProducerConfig.MAX_BLOCK_MS_CONFIG,
                millis,
                ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                millis / 2,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                millis));
    config.put(ProducerConfig.ACKS_CONFIG, "all");
    Object requestTimeout = config.get(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG);
    if (requestTimeout instanceof String) {
      // The user's request time-out may be longer than this delivery time-out, which is refused.
      config.remove(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, millis);
    }
    try {
      producer = new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
    } catch (KafkaException e) {
      throw cluster.unusable(e);
    }
  }

  /** Begins a batch. Batches of different threads may overlap. */
  public Batch batch() {
    return new Batch();
  }

  /** Records whose acknowledgement is awaited together. */
  public final class Batch implements EventSink {
    private final Semaphore answered = new Semaphore(0);
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
    private int unanswered;

    private Batch() {}

    @Override
    public void send(Event event) {
      sendJson(event.subject(), EventWriter.write(event));
    }

    /** Sends a record of the events topic. An import's marker goes to every partition. */
    public void sendMessage(Message message) {
      if (message instanceof Envelope envelope) {
        sendJson(envelope.event().subject(), EventWriter.write(envelope));
        return;
      }
      if (message instanceof ClassSettingsChange change) {
        sendJson(change.key(), EventWriter.write(change));
        return;
      }
      ImportMarker marker = (ImportMarker) message;
      int partitions = eventPartitions();
      for (int partition = 0; partition < partitions; partition++) {
        byte[] copy = EventWriter.write(marker.copyFor(partition, partitions));
        write(new ProducerRecord<>(topics.events(), partition, marker.key(), copy));
      }
    }

    /** Puts a marker in the list of imports. */
    public void list(ImportMarker marker) {
      write(topics.imports(), marker.key(), EventWriter.write(marker));
    }

    private int eventPartitions() {
      try {
        return producer.partitionsFor(topics.events()).size();
      } catch (KafkaException | IllegalStateException e) {
        throw cluster.failure(e);
      }
    }

    /** Sends an event as its sender wrote it. The key keeps one asset's events in order. */
    public void sendJson(String subject, byte[] json) {
      write(topics.events(), subject, json);
    }

    public void reject(RejectedRecord rejected) {
      write(topics.rejected(), rejected.source(), Json.bytes(rejected));
    }

    public void write(String topic, @Nullable String key, byte[] value) {
      write(new ProducerRecord<>(topic, key, value));
    }

    private void write(ProducerRecord<String, byte[]> record) {
      requireNoFailure();
      try {
        Future<?> unused =
            producer.send(
                record,
                (metadata, e) -> {
                  if (e != null) {
                    failure.compareAndSet(null, e);
                  }
                  answered.release();
                });
        unanswered++;
      } catch (KafkaException | IllegalStateException e) {
        throw cluster.failure(e);
      }
    }

    @Override
    public void flush() {
      answered.acquireUninterruptibly(unanswered);
      unanswered = 0;
      requireNoFailure();
    }

    @Override
    public void close() {
      flush();
    }

    private void requireNoFailure() {
      Exception cause = failure.get();
      if (cause != null) {
        throw cluster.failure(cause);
      }
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(2));
  }
}
