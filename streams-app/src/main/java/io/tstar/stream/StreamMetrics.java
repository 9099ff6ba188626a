package io.tstar.stream;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.tstar.alert.Alert;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** The processors' meters. They count work as it is done, so a rolled-back batch counts twice. */
public final class StreamMetrics {
  private final Counter records;
  private final Counter events;
  private final Counter rejected;
  private final Counter assessments;
  private final Map<Alert.Type, Counter> alerts = new EnumMap<>(Alert.Type.class);
  private final Timer refits;
  private final AtomicLong pending = new AtomicLong();
  private final AtomicLong partitionsBehind = new AtomicLong();

  StreamMetrics(MeterRegistry registry) {
    records =
        Counter.builder("tstar.records")
            .description("Records read from the events topic")
            .register(registry);
    events = Counter.builder("tstar.events").description("Events processed").register(registry);
    rejected = Counter.builder("tstar.rejected").description("Records rejected").register(registry);
    assessments =
        Counter.builder("tstar.assessments")
            .description("Assessments published")
            .register(registry);
    for (Alert.Type type : Alert.Type.values()) {
      alerts.put(
          type,
          Counter.builder("tstar.alerts")
              .description("Alerts raised")
              .tag("type", type.name())
              .register(registry));
    }
    refits =
        Timer.builder("tstar.refit")
            .description("Time to refit one asset")
            .serviceLevelObjectives(
                IntStream.of(5, 10, 25, 50, 100, 250, 1_000, 10_000, 100_000)
                    .mapToObj(micros -> Duration.of(micros, ChronoUnit.MICROS))
                    .toArray(Duration[]::new))
            .register(registry);
    Gauge.builder("tstar.assessments.pending", pending, AtomicLong::get)
        .description(
            "Assets whose assessment waits to be published, and partitions still to be swept")
        .register(registry);
  }

  /** For records rejected before they reach the stream. */
  public void rejected(long count) {
    rejected.increment((double) count);
  }

  /** Whether this instance has had events or assessments waiting for some seconds on end. */
  public boolean isCatchingUp() {
    return partitionsBehind.get() > 0;
  }

  void record() {
    records.increment();
  }

  void event() {
    events.increment();
  }

  void assessment() {
    assessments.increment();
  }

  void alert(Alert alert) {
    requireNonNull(alerts.get(alert.type())).increment();
  }

  void refit(long nanos) {
    refits.record(Duration.ofNanos(nanos));
  }

  void addBehind(int change) {
    partitionsBehind.addAndGet(change);
  }

  void addPending(long change) {
    pending.addAndGet(change);
  }
}
