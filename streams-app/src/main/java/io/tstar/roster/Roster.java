package io.tstar.roster;

import io.tstar.health.Danger;
import io.tstar.input.UnavailableException;
import io.tstar.kafka.Cluster;
import io.tstar.topic.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps two applications from writing the same output topics at once, and notices instances whose
 * settings differ.
 *
 * <p>Two applications with one topic prefix would overwrite each other's assessments and send each
 * other's alerts. Yet a new application id on the same topics is also how users reprocess. The only
 * difference is whether the first application is still running, so the lock must end with its
 * holder, also when that is killed.
 *
 * <p>A consumer group has that property, and needs neither a topic nor agreeing clocks. Every
 * instance joins one group that is named after the prefix, and reads nothing. Whenever someone
 * joins, leaves or times out, Kafka has the members rejoin; each sends its {@link Instance}, and
 * all receive the same list of {@link Members}. The application of the most senior member owns the
 * topics. Of two that start at the same moment, exactly one is therefore refused.
 *
 * <p>An instance that was cut off from Kafka may come back to find that another application has
 * started meanwhile. It is the senior one, so the other is then {@linkplain #displaced displaced}.
 */
public final class Roster implements AutoCloseable {
  private static final Duration RETRY_AFTER = Duration.ofSeconds(5);
  private static final Duration LEAVE_WITHIN = Duration.ofSeconds(2);

  private final Cluster cluster;
  private final Topics topics;
  private final @Nullable Instance self;
  private final Map<String, Object> config;
  private final Thread thread = new Thread(this::run, "tstar-roster");
  private final CountDownLatch answered = new CountDownLatch(1);
  private final CountDownLatch closing = new CountDownLatch(1);
  private final CompletableFuture<UnavailableException> displaced = new CompletableFuture<>();
  private volatile Members members = new Members(List.of());
  private volatile @Nullable Long admittedAt;
  private volatile @Nullable KafkaException failure;

  private Roster(Cluster cluster, Topics topics, @Nullable Instance self, @Nullable String id) {
    this.cluster = cluster;
    this.topics = topics;
    this.self = self;
    config =
        cluster.config(
            Map.of(
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000,
                ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1_000));
    config.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
    if (id != null) {
      config.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, id);
    }
    config.put(ConsumerConfig.GROUP_ID_CONFIG, topics.rosterGroup());
    config.put(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic");
    config.put(ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, RosterAssignor.class.getName());
    config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    config.put(RosterAssignor.MEMBER, new Exchange());
    thread.setDaemon(true);
  }

  /**
   * Joins, and stays until closed. If the login may not use the group, the instance runs unguarded
   * and {@link #dangers} says so.
   *
   * @param instanceId the same across this instance's restarts
   * @throws UnavailableException if another application is writing the topics
   */
  public static Roster join(Cluster cluster, Topics topics, Instance self, String instanceId) {
    // Under an unchanged id, a restart takes over from its killed self without a rebalance, and so
    // without waiting. The digest changes the id whenever the others need to hear something new.
    Roster roster = new Roster(cluster, topics, self, instanceId + "-" + Instance.digestOf(self));
    roster.awaitAnswer(Duration.ofMinutes(2));
    String refusal = roster.members.refusalOf(topics);
    if (refusal != null) {
      roster.close();
      throw new UnavailableException(refusal);
    }
    return roster;
  }

  /** Who is running now. Asking does not disturb their work. */
  public static Members look(Cluster cluster, Topics topics, Duration patience) {
    try (Roster roster = new Roster(cluster, topics, null, null)) {
      roster.awaitAnswer(patience);
      KafkaException failure = roster.failure;
      if (failure != null) {
        throw cluster.failure(failure);
      }
      return roster.members;
    }
  }

  /** Completes, with the reason, if a senior application turns out to be writing the topics. */
  public CompletableFuture<UnavailableException> displaced() {
    return displaced;
  }

  public List<Danger> dangers() {
    KafkaException cause = failure;
    if (cause != null) {
      return List.of(
          new Danger(
              Danger.Kind.UNCHECKED,
              "This instance cannot join the group %s, so it would not notice another application on its topics: %s"
                  .formatted(topics.rosterGroup(), Cluster.sentence(cause)),
              null));
    }
    return self == null ? List.of() : members.differingFrom(self);
  }

  private void awaitAnswer(Duration patience) {
    thread.start();
    try {
      if (answered.await(patience.toMillis(), TimeUnit.MILLISECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    close();
    throw new UnavailableException(
        "Kafka at %s did not let the group %s form. A cluster of fewer than three brokers needs offsets.topic.replication.factor lowered."
            .formatted(cluster.bootstrap(), topics.rosterGroup()));
  }

  private void run() {
    try {
      do {
        try {
          attend();
        } catch (KafkaException e) {
          failure = e;
          answered.countDown();
        }
      } while (!closing.await(RETRY_AFTER.toMillis(), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void attend() {
    Consumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    try {
      // A consumer joins its group only once it subscribes to something.
      consumer.subscribe(List.of(topics.alerts()));
      while (closing.getCount() > 0) {
        consumer.poll(Duration.ofMillis(200));
      }
    } finally {
      consumer.close(
          CloseOptions.timeout(LEAVE_WITHIN)
              .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }
  }

  private final class Exchange implements RosterAssignor.Member {
    @Override
    public Members.Entry entry() {
      return new Members.Entry(self, admittedAt);
    }

    @Override
    public void learn(Members present) {
      members = present;
      failure = null;
      String refusal = present.refusalOf(topics);
      if (refusal != null) {
        displaced.complete(new UnavailableException(refusal));
      } else if (admittedAt == null) {
        admittedAt = System.currentTimeMillis();
      }
      answered.countDown();
    }
  }

  /** Leaves the group, so that another application can start at once. */
  @Override
  public void close() {
    closing.countDown();
    try {
      thread.join(LEAVE_WITHIN.plusSeconds(1).toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
