package io.tstar.fleet;

import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.tstar.alert.Status;
import io.tstar.assess.Summary;
import io.tstar.settings.ClassName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gauges of the whole fleet. Every instance reports the same values, so take their max. */
public final class FleetMetrics {
  private static final int MOST_CLASSES = 50;
  private static final String OTHER_CLASSES = "(other)";

  private final FleetIndex index;
  private final MultiGauge assets;
  private final MultiGauge waiting;
  private final MultiGauge flagged;
  private long version = -1;

  public FleetMetrics(FleetIndex index, MeterRegistry registry) {
    this.index = index;
    assets =
        MultiGauge.builder("tstar.assets")
            .description("Assets by class and status")
            .register(registry);
    waiting =
        MultiGauge.builder("tstar.cost.of.waiting")
            .description("Extra cost of keeping the REPLACE_NOW assets one more year")
            .register(registry);
    flagged =
        MultiGauge.builder("tstar.assets.flagged")
            .description("Assets that are stale or lack a price or date")
            .register(registry);
  }

  /** Counts again, if anything has changed. */
  public synchronized void refresh() {
    if (version == index.version()) {
      return;
    }
    version = index.version();
    Map<String, long[]> counts = new HashMap<>();
    Map<String, Double> costs = new HashMap<>();
    Map<String, String> names = new HashMap<>();
    long[] flags = new long[2];
    index
        .all()
        .forEach(
            row -> {
              String key = ClassName.key(row.assetClass());
              boolean listed = counts.size() < MOST_CLASSES || counts.containsKey(key);
              String label = listed ? key : OTHER_CLASSES;
              names.merge(label, listed ? row.assetClass() : OTHER_CLASSES, ClassName::shown);
              counts
                  .computeIfAbsent(label, unused -> new long[Status.values().length])[
                  row.urgency()]++;
              double cost =
                  row.status() == Status.REPLACE_NOW
                      ? requireNonNullElse(row.costOfWaiting(), 0.0)
                      : 0;
              costs.merge(label, Math.max(0, cost), Double::sum);
              flags[0] += row.stale() ? 1 : 0;
              flags[1] += row.isIncomplete() ? 1 : 0;
            });
    List<MultiGauge.Row<?>> byStatus = new ArrayList<>();
    List<MultiGauge.Row<?>> byClass = new ArrayList<>();
    counts.forEach(
        (key, ofClass) -> {
          String label = names.getOrDefault(key, key);
          for (int urgency = 0; urgency < ofClass.length; urgency++) {
            byStatus.add(
                MultiGauge.Row.of(
                    Tags.of("class", label, "status", Summary.URGENCY.get(urgency).name()),
                    ofClass[urgency]));
          }
        });
    costs.forEach(
        (key, cost) ->
            byClass.add(MultiGauge.Row.of(Tags.of("class", names.getOrDefault(key, key)), cost)));
    assets.register(byStatus, true);
    waiting.register(byClass, true);
    flagged.register(
        List.of(
            MultiGauge.Row.of(Tags.of("flag", "stale"), flags[0]),
            MultiGauge.Row.of(Tags.of("flag", "incomplete"), flags[1])),
        true);
  }
}
