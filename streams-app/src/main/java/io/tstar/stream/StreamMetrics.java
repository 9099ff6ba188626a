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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The processors' meters. They count work as it is done, so a rolled-back batch counts twice. */
public final class StreamMetrics {
  private final Counter records;
  private final Counter events;
  private final Counter rejected;
  private final Counter assessments;
  private final Map<Alert.Type, Counter> alerts = new EnumMap<>(Alert.Type.class);
  private final Timer refits;
  private final MeterRegistry registry;

  StreamMetrics(MeterRegistry registry) {
    this.registry = registry;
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
    // These exist from the start, so that the first one counted shows as a rise.
    List.of(Alert.ASSET, Alert.GROUP, Alert.LINE, Fault.CLASS).forEach(this::faults);
    List.of("import", "partition", "load").forEach(this::gateTimeouts);
  }

  void watch(StreamProgress progress, GateReports gates, FaultList faults, ClassStatistics models) {
    gauge(
        "tstar.assessments.pending",
        "Assets whose assessment waits to be published, and partitions still to be swept",
        progress::pending);
    gauge(
        "tstar.gate.held.assets",
        "Assets whose alerts wait for a load to end",
        () -> Optional.ofNullable(gates.load()).map(GateReports.Load::heldAssets).orElse(0L));
    gauge(
        "tstar.gate.wait.seconds",
        "How long the present load has lasted",
        () -> Optional.ofNullable(gates.load()).map(GateReports.Load::seconds).orElse(0L));
    for (GateState.Phase phase : GateState.Phase.values()) {
      Gauge.builder("tstar.gate.partitions", () -> gates.countIn(phase))
          .description("Partitions by the state of their alert gate")
          .tag("state", phase.name())
          .strongReference(true)
          .register(registry);
    }
    gauge("tstar.faults.open", "Assets, classes, groups and lines with a fault", faults::count);
    gauge("tstar.classes", "Classes whose evidence is in memory", models::classCount);
    gauge(
        "tstar.classes.full",
        "1 once small classes have been left out for lack of memory",
        () -> models.isFull() ? 1 : 0);
  }

  private void gauge(String name, String description, Supplier<Number> value) {
    Gauge.builder(name, value).description(description).strongReference(true).register(registry);
  }

  /** For records rejected before they reach the stream. */
  public void rejected(long count) {
    rejected.increment((double) count);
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

  void fault(String kind) {
    faults(kind).increment();
  }

  void gateTimeout(String waitedFor) {
    gateTimeouts(waitedFor).increment();
  }

  private Counter faults(String kind) {
    return Counter.builder("tstar.faults")
        .description("Failures of tstar's own code on one asset, class, group or line")
        .tag("kind", kind)
        .register(registry);
  }

  private Counter gateTimeouts(String waitedFor) {
    return Counter.builder("tstar.gate.timeouts")
        .description("Waits for a load that were ended by their time limit")
        .tag("wait", waitedFor)
        .register(registry);
  }
}
