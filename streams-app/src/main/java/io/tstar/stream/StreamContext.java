package io.tstar.stream;

import io.micrometer.core.instrument.MeterRegistry;
import io.tstar.assess.Rulebook;
import io.tstar.classes.SettingsLog;
import io.tstar.event.ClassSettingsChange;
import io.tstar.stream.GateState.Phase;
import io.tstar.topic.Topics;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** What the processors of one instance share. */
public final class StreamContext {
  /** The shares of the heap for class evidence and for fitted models, and one model's size. */
  private static final long EVIDENCE_BYTES = Runtime.getRuntime().maxMemory() / 6;

  private static final long MODEL_BYTES = Runtime.getRuntime().maxMemory() / 16;
  private static final long BYTES_PER_MODEL = 40_000;

  private final Topics topics;
  private final InstantSource wall;
  private final LongSupplier stopwatch;
  private final Supplier<LocalDate> today;
  private final StreamMetrics metrics;
  private final StreamProgress progress;
  private final ClassStatistics models;
  private final GateReports gates = new GateReports();
  private final FaultList faults = new FaultList();
  private final SettingsLog settingsLog = new SettingsLog();
  private volatile Rulebook rulebook;

  /**
   * Gathers an instance's surroundings.
   *
   * @param wall the real time, for record stamps and waits
   * @param stopwatch nanoseconds that never go back, for sharing out a thread's time
   * @param today the fleet's date, which the demo runs faster than the wall
   */
  public StreamContext(
      Topics topics,
      Rulebook rulebook,
      MeterRegistry registry,
      InstantSource wall,
      LongSupplier stopwatch,
      Supplier<LocalDate> today) {
    this.topics = topics;
    this.rulebook = rulebook;
    this.wall = wall;
    this.stopwatch = stopwatch;
    this.today = today;
    metrics = new StreamMetrics(registry);
    progress = new StreamProgress(stopwatch);
    models =
        new ClassStatistics(
            this::rulebook,
            wall,
            () -> gates.isAnyIn(Phase.LEARNING),
            new FittedModels((int) (MODEL_BYTES / BYTES_PER_MODEL), faults, metrics, wall),
            EVIDENCE_BYTES);
    metrics.watch(progress, gates, faults, models);
  }

  /** The settings and rules in force. Ask each time, since they can be replaced. */
  public Rulebook rulebook() {
    return rulebook;
  }

  /**
   * Puts other settings in force. Each {@link AlertGate} then holds the assets that they touch,
   * until every partition has these settings and the classes have been learned anew.
   */
  public void replaceRulebook(Rulebook next) {
    rulebook = next;
  }

  /** The changes that managers have made to their classes' settings. */
  public SettingsLog settingsLog() {
    return settingsLog;
  }

  /** Refuses a change that is dated ahead, or whose values the class's rule cannot use. */
  public void check(ClassSettingsChange change) {
    change.requireNotFuture(LocalDate.ofInstant(wall.instant(), ZoneOffset.UTC));
    Rulebook unused = rulebook.with(change.assetClass(), change.settings());
  }

  public Topics topics() {
    return topics;
  }

  public InstantSource wall() {
    return wall;
  }

  LongSupplier stopwatch() {
    return stopwatch;
  }

  public LocalDate today() {
    return today.get();
  }

  public StreamMetrics metrics() {
    return metrics;
  }

  public StreamProgress progress() {
    return progress;
  }

  public ClassStatistics models() {
    return models;
  }

  public GateReports gates() {
    return gates;
  }

  public FaultList faults() {
    return faults;
  }
}
