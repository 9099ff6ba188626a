package io.tstar.notify;

import io.micrometer.core.instrument.MeterRegistry;
import io.tstar.health.Finding;
import io.tstar.input.Section;
import io.tstar.input.UnavailableException;
import io.tstar.remote.Secrets;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** Tells each configured receiver of alerts, from a consumer group and a thread of its own. */
public final class Notifier {
  /** A delivery under way has this long to finish and be committed, which saves a repeat. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private static final Duration STOP_WITHIN = Duration.ofSeconds(3);

  private final List<Receiver> receivers;

  private Notifier(List<Receiver> receivers) {
    this.receivers = receivers;
  }

  /** Notifications that are being sent. Closing takes three seconds at most. */
  public interface Running extends AutoCloseable {
    @Override
    void close();
  }

  /**
   * Checks the settings and reads the secrets that they name. It connects to nothing.
   *
   * @throws BadInputException naming the key at fault
   */
  public static Notifier configure(
      Section notifications, Function<String, @Nullable String> environment) {
    return new Notifier(
        Receiver.readAll(notifications, new Secrets(environment), InstantSource.system()));
  }

  /** Tries to reach each receiver, and sends nothing. */
  public List<Finding> check() {
    List<Finding> findings = new ArrayList<>();
    for (Receiver receiver : receivers) {
      String subject = "The receiver " + receiver.name();
      try {
        findings.add(
            Finding.ok(subject + " " + receiver.channel().probe() + ". Nothing was sent."));
      } catch (DeliveryException e) {
        findings.add(
            Finding.problem(
                "%s cannot be used: %s. Check notifications.receivers.%s in the settings."
                    .formatted(subject, e.getMessage(), receiver.name())));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new UnavailableException("Stopped while checking the receivers.", e);
      }
    }
    return findings;
  }

  /** The consumer groups that {@link #start} joins. */
  public List<String> groups(String groupPrefix) {
    return receivers.stream().map(receiver -> group(groupPrefix, receiver)).toList();
  }

  private static String group(String prefix, Receiver receiver) {
    return prefix + "-" + receiver.name();
  }

  /**
   * Starts sending, without waiting for the broker or the topic.
   *
   * @param groupPrefix a receiver's consumer group is this, then a dash, then its name
   */
  public Running start(
      Map<String, Object> kafkaClientConfig,
      String alertsTopic,
      String groupPrefix,
      MeterRegistry registry) {
    List<RelayThread> threads = new ArrayList<>();
    for (Receiver receiver : receivers) {
      Map<String, Object> config = consumerConfig(kafkaClientConfig, group(groupPrefix, receiver));
      threads.add(
          new RelayThread(
              receiver,
              () ->
                  new KafkaConsumer<>(
                      config, new ByteArrayDeserializer(), new ByteArrayDeserializer()),
              alertsTopic,
              Meters.register(registry, receiver.name())));
    }
    threads.forEach(RelayThread::start);
    return () -> stop(threads);
  }

  static void stop(List<RelayThread> threads) {
    threads.forEach(RelayThread::askToStop);
    long began = System.nanoTime();
    try {
      for (Duration limit : List.of(GRACE, STOP_WITHIN)) {
        for (RelayThread thread : threads) {
          thread.joinOrInterrupt(began + limit.toNanos());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Map<String, Object> consumerConfig(Map<String, Object> client, String group) {
    Map<String, Object> config = new HashMap<>(client);
    // A killed monitor keeps its receivers until its session ends; brokers allow 6 s or more.
    if (config.putIfAbsent(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 6_000) == null) {
      config.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1_000);
    }
    config.putIfAbsent(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 15_000);
    config.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
    config.remove(ConsumerConfig.GROUP_REMOTE_ASSIGNOR_CONFIG);
    config.put(ConsumerConfig.GROUP_ID_CONFIG, group);
    config.put(ConsumerConfig.CLIENT_ID_CONFIG, group);
    config.put(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic");
    config.put(
        ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, OneReaderAssignor.class.getName());
    config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    config.put(ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG, 300_000);
    return config;
  }
}
