package io.tstar.feed;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tstar.input.UnavailableException;
import io.tstar.kafka.Cluster;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps one feed's Kafka Streams application running while its topic exists.
 *
 * <p>Each feed is an application of its own. In a shared one, a missing source topic would stop
 * every feed, and adding a feed would renumber the others' tasks.
 */
final class FeedRunner {
  private static final Logger LOG = LoggerFactory.getLogger(FeedRunner.class);
  private static final Duration LOOK_EVERY = Duration.ofSeconds(2);

  private final Feed feed;
  private final Feed.Surroundings surroundings;
  private final FeedMeters meters;
  private final Cluster cluster;
  private final Admin admin;
  private final Properties config;
  private final Thread watcher;
  private final CountDownLatch closing = new CountDownLatch(1);
  private final AtomicReference<String> lastTrouble = new AtomicReference<>("");
  private volatile @Nullable KafkaStreams streams;

  FeedRunner(
      Feed feed,
      Feed.Surroundings surroundings,
      FeedMeters meters,
      Properties config,
      Cluster cluster,
      Admin admin) {
    this.feed = feed;
    this.surroundings = surroundings;
    this.meters = meters;
    this.config = config;
    this.cluster = cluster;
    this.admin = admin;
    watcher = new Thread(this::watch, "tstar-feed-" + feed.name());
    watcher.setDaemon(true);
  }

  void start() {
    watcher.start();
  }

  boolean isRunning() {
    KafkaStreams current = streams;
    return current != null && current.state() == KafkaStreams.State.RUNNING;
  }

  private void watch() {
    try {
      do {
        try {
          keepRunning();
        } catch (UnavailableException e) {
          report(paused(e));
        } catch (KafkaException e) {
          report("cannot start, and keeps trying: " + e.getMessage());
        }
      } while (!closing.await(LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void keepRunning() {
    KafkaStreams current = streams;
    if (current != null && !current.state().hasCompletedShutdown()) {
      return;
    }
    if (cluster.await(admin.listTopics().names()).contains(feed.topic())) {
      feed.requireResumable();
      launch();
      findNewestRecord();
    } else {
      report("waits for the topic " + feed.topic() + ", which does not exist yet.");
    }
  }

  private void findNewestRecord() {
    Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
    requireNonNull(
            cluster
                .await(admin.describeTopics(List.of(feed.topic())).allTopicNames())
                .get(feed.topic()))
        .partitions()
        .forEach(
            info ->
                wanted.put(
                    new TopicPartition(feed.topic(), info.partition()), OffsetSpec.maxTimestamp()));
    try {
      cluster.await(admin.listOffsets(wanted).all()).values().stream()
          .mapToLong(ListOffsetsResultInfo::timestamp)
          .filter(millis -> millis > 0)
          .max()
          .ifPresent(millis -> meters.newestRecordWasAt(Instant.ofEpochMilli(millis)));
    } catch (UnavailableException e) {
      report(
          "counts its silence from now, as its newest record cannot be found: " + e.getMessage());
    }
  }

  private synchronized void launch() {
    if (closing.getCount() == 0) {
      return;
    }
    KafkaStreams started = new KafkaStreams(feed.topology(surroundings), config);
    started.setUncaughtExceptionHandler(
        failure -> {
          Throwable cause = requireNonNullElse(failure.getCause(), failure);
          report(
              cause instanceof UnavailableException
                  ? paused(cause)
                  : "failed, and resumes from its last commit: " + cause);
          LOG.debug("The failure in full:", failure);
          return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    started.setStateListener(
        (state, former) -> {
          if (state == KafkaStreams.State.RUNNING && !lastTrouble.getAndSet("").isEmpty()) {
            LOG.info("The feed {} is running again.", feed.name());
          }
        });
    try {
      started.start();
    } catch (KafkaException e) {
      started.close();
      throw e;
    }
    streams = started;
  }

  private static String paused(Throwable cause) {
    return "is paused, and keeps trying. " + cause.getMessage();
  }

  /** Says each trouble once, however often it is met in a row. */
  private void report(String trouble) {
    if (closing.getCount() > 0 && !lastTrouble.getAndSet(trouble).equals(trouble)) {
      LOG.warn("The feed {} {}", feed.name(), trouble);
    }
  }

  /** Closes them side by side, since each waits out its patience when Kafka is away. */
  static void closeAll(List<FeedRunner> runners) throws InterruptedException {
    List<Thread> closers =
        runners.stream().map(runner -> new Thread(runner::close, "tstar-feed-close")).toList();
    closers.forEach(Thread::start);
    for (Thread closer : closers) {
      closer.join();
    }
  }

  private synchronized void close() {
    closing.countDown();
    KafkaStreams current = streams;
    if (current != null) {
      current.close(
          CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
              .withTimeout(Duration.ofSeconds(10)));
    }
  }
}
