package io.tstar.stream;

import io.tstar.stream.GateState.Phase;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The latest committed report of every partition's {@link AlertGate}. Threads share it. */
public final class GateReports {
  static final String KEY_PREFIX = "gate ";

  /**
   * How far the present load has come, over the whole cluster.
   *
   * @param step "loading", "learning" or "assessing"
   * @param heldAssets how many assets wait for its end
   * @param events how many of its events have been booked
   * @param expectedEvents how many it has in all; null unless it consists of imports
   * @param files the files of the imports that have not ended
   */
  public record Load(
      String step,
      long heldAssets,
      long events,
      @Nullable Long expectedEvents,
      long seconds,
      List<String> files) {}

  private final Map<Integer, GateState> reports = new ConcurrentHashMap<>();
  private volatile int partitions = 1;

  static String keyOf(int partition) {
    return KEY_PREFIX + partition;
  }

  /** Says how many partitions have a gate. */
  void expect(int partitions) {
    this.partitions = partitions;
  }

  void take(String key, byte[] report) {
    reports.put(Integer.valueOf(key.substring(KEY_PREFIX.length())), GateState.read(report));
  }

  boolean isAnyIn(Phase phase) {
    return countIn(phase) > 0;
  }

  long countIn(Phase phase) {
    return reports.values().stream().filter(report -> report.phase == phase).count();
  }

  /** Whether this partition's own report has come round, and all others share its settings. */
  boolean haveAllCaughtUpWith(int partition, GateState own) {
    GateState heard = reports.get(partition);
    return heard != null
        && heard.serial == own.serial
        && reports.size() >= partitions
        && reports.values().stream().allMatch(report -> report.settingsStamp == own.settingsStamp);
  }

  /** The load that is under way, or null if there is none. */
  public @Nullable Load load() {
    Collection<GateState> busy =
        reports.values().stream().filter(report -> report.phase != Phase.OPEN).toList();
    long held = busy.stream().mapToLong(report -> report.heldAssets).sum();
    long events = busy.stream().mapToLong(report -> report.events).sum();
    long expected = busy.stream().mapToLong(report -> report.expectedEvents).max().orElse(0);
    if (held == 0 && events == 0 && expected == 0) {
      return null;
    }
    Phase slowest =
        busy.stream().map(report -> report.phase).min(Comparator.naturalOrder()).orElseThrow();
    return new Load(
        slowest == Phase.LOADING
            ? "loading"
            : slowest == Phase.RELEASING ? "assessing" : "learning",
        held,
        events,
        expected == 0 || busy.stream().anyMatch(report -> report.unannounced) ? null : expected,
        busy.stream().mapToLong(report -> report.loadMillis).max().orElse(0) / 1_000,
        busy.stream().flatMap(report -> report.imports.sources().stream()).distinct().toList());
  }
}
