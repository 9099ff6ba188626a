package io.tstar.monitor;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.tstar.fleet.FleetIndex;
import io.tstar.fleet.FleetView;
import io.tstar.input.UnavailableException;
import io.tstar.store.StoredFormatException;
import io.tstar.stream.StreamProgress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running Kafka Streams application, and whether it can answer for the fleet. */
final class Pipeline implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
  private static final int MOST_FAILURES = 10;
  private static final Duration FAILURE_WINDOW = Duration.ofMinutes(2);

  /** Live traffic leaves some records waiting at any moment; this many are a backlog. */
  private static final double BACKLOG_RECORDS = 2_000;

  private final KafkaStreams streams;
  private final ProgressWatch progress;
  private final FleetView fleet;
  private final CompletableFuture<Void> stopped = new CompletableFuture<>();
  private final CompletableFuture<Void> indexed = new CompletableFuture<>();

  private final Deque<Instant> failures = new ArrayDeque<>();
  private volatile String lastFailure = "an unknown fault";

  Pipeline(
      Topology topology,
      Properties config,
      FleetIndex index,
      StreamProgress streamProgress,
      MeterRegistry registry) {
    streams = new KafkaStreams(topology, config);
    fleet = new FleetView(streams, index);
    progress = new ProgressWatch(streamProgress);
    streams.setUncaughtExceptionHandler(this::onFailure);
    streams.setStateListener((state, former) -> onState(state));
    Gauge.builder("tstar.consumer.lag", this::lag)
        .description("Records waiting for this instance")
        .register(registry);
  }

  KafkaStreams streams() {
    return streams;
  }

  FleetView fleet() {
    return fleet;
  }

  /** Starts in the background: restoring the fleet's view can take minutes. */
  void start(BooleanSupplier kafkaReachable) {
    progress.start(
        () ->
            !kafkaReachable.getAsBoolean()
                || streams.state() != KafkaStreams.State.RUNNING
                || lag() > BACKLOG_RECORDS);
    Thread starter =
        new Thread(
            () -> {
              try {
                streams.start();
                fleet.loadIndex();
                indexed.complete(null);
              } catch (RuntimeException e) {
                fail(describe(e));
              }
            },
            "tstar-start");
    starter.setDaemon(true);
    starter.start();
  }

  /** Why it cannot answer for the whole fleet just now, or null if it can. */
  @Nullable String whyNotReady() {
    return switch (streams.state()) {
      case RUNNING -> indexed.isDone() ? progress.whyStuck() : "it is loading the fleet";
      case CREATED -> "it is starting";
      case REBALANCING -> "its partitions are being shared out or restored";
      default -> "it is stopping";
    };
  }

  /** Completes when it has stopped, with an {@link UnavailableException} if it failed. */
  CompletableFuture<Void> stopped() {
    return stopped;
  }

  private void onState(KafkaStreams.State state) {
    if (state == KafkaStreams.State.ERROR) {
      fail(lastFailure);
    } else if (state == KafkaStreams.State.NOT_RUNNING) {
      stopped.complete(null);
    }
  }

  private void fail(String why) {
    stopped.completeExceptionally(
        new UnavailableException("The stream has stopped, with nothing lost: " + why));
  }

  /**
   * A new thread resumes from the last commit. A fault that keeps coming back stops the process.
   */
  private synchronized StreamThreadExceptionResponse onFailure(Throwable failure) {
    lastFailure = describe(failure);
    Instant now = Instant.now();
    failures.removeIf(earlier -> earlier.isBefore(now.minus(FAILURE_WINDOW)));
    failures.add(now);
    if (rootOf(failure) instanceof StoredFormatException || failures.size() >= MOST_FAILURES) {
      return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }
    LOG.warn("A stream thread failed, and resumes from its last commit: {}", lastFailure);
    LOG.debug("The failure in full:", failure);
    return StreamThreadExceptionResponse.REPLACE_THREAD;
  }

  private static String describe(Throwable failure) {
    Throwable root = rootOf(failure);
    return root instanceof StoredFormatException
        ? String.valueOf(root.getMessage())
        : root.toString();
  }

  private static Throwable rootOf(Throwable failure) {
    return failure.getCause() == null || failure instanceof StoredFormatException
        ? failure
        : rootOf(failure.getCause());
  }

  private double lag() {
    double lag = 0;
    for (Metric metric : streams.metrics().values()) {
      MetricName name = metric.metricName();
      if (name.name().equals("records-lag")
          && name.tags().getOrDefault("client-id", "").matches(".*StreamThread-\\d+-consumer")
          && metric.metricValue() instanceof Double records
          && !records.isNaN()) {
        lag += records;
      }
    }
    return lag;
  }

  /** Commits, and hands its partitions to the other instances at once. */
  @Override
  public void close() {
    progress.close();
    streams.close(
        CloseOptions.timeout(Duration.ofSeconds(20))
            .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    stopped.complete(null);
  }
}
