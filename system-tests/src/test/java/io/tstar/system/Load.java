package io.tstar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.kafka.Cluster;
import io.tstar.sim.Disorder;
import io.tstar.sim.Fleet;
import io.tstar.sim.Fleets;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Posts a simulated fleet to a monitor that is being disturbed, retrying each batch until it is
 * acknowledged, and then posts the same batch to one that is left alone.
 */
final class Load {
  private static final Duration PAUSE = Duration.ofMillis(100);
  private static final int DAYS_A_BATCH = 4;
  private static final LocalDate LAST_DAY = LocalDate.of(2024, 1, 1);

  /** Something done to the monitor while events flow. */
  interface Fault {
    void inflict() throws IOException;
  }

  private final Fleet fleet;
  private final ApiClient disturbed;
  private final ApiClient undisturbed;
  private final Map<String, Map<String, BigDecimal>> acknowledged = new TreeMap<>();
  private final AtomicInteger batches = new AtomicInteger();

  /** Sends eight years of history, so that alerts are raised and cleared all through the faults. */
  Load(long seed, ApiClient disturbed, ApiClient undisturbed) {
    LocalDate start = LocalDate.of(1950, 1, 1);
    fleet = new Fleet(Fleets.mixed(100, start).with(new Disorder(0.05, 0.05, 0, 0)), seed);
    this.disturbed = disturbed;
    this.undisturbed = undisturbed;
    send(start.plusYears(8));
  }

  void during(Fault fault) throws IOException {
    AtomicBoolean wanted = new AtomicBoolean(true);
    CompletableFuture<Void> sender =
        CompletableFuture.runAsync(
            () -> {
              while (wanted.get() && fleet.today().isBefore(LAST_DAY)) {
                send(fleet.today().plusDays(DAYS_A_BATCH));
                LockSupport.parkNanos(PAUSE.toNanos());
              }
            },
            work -> new Thread(work, "load").start());
    try {
      awaitBatches(3);
      fault.inflict();
      awaitBatches(3);
    } finally {
      wanted.set(false);
      sender.join();
    }
  }

  void awaitBatches(int more) {
    int target = batches.get() + more;
    ApiClient.eventually(() -> assertThat(batches.get()).isGreaterThanOrEqualTo(target));
  }

  /**
   * Every acknowledged cost is counted once, and assessments and alerts are the undisturbed run's.
   */
  void assertNothingLostOrRepeated(ApiClient monitor, Cluster cluster) {
    ApiClient.eventually(
        () -> {
          Map<String, JsonNode> assessments =
              Records.byAsset(monitor.all("/api/v1/assets?limit=1000"));
          acknowledged.forEach(
              (asset, costs) -> {
                assertThat(assessments).containsKey(asset);
                assertThat(assessments.get(asset).get("costCount").asInt()).isEqualTo(costs.size());
                assertThat(assessments.get(asset).get("totalCost").decimalValue())
                    .isEqualByComparingTo(
                        costs.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add));
              });
          assertThat(assessments)
              .isEqualTo(Records.byAsset(undisturbed.all("/api/v1/assets?limit=1000")));
          assertThat(steps(Records.committed(cluster, Topics.DEFAULT.alerts())))
              .isNotEmpty()
              .doesNotHaveDuplicates()
              .isEqualTo(steps(undisturbed.all("/api/v1/alerts?limit=1000")));
        });
  }

  private static List<String> steps(List<JsonNode> alerts) {
    return alerts.stream().map(alert -> alert.get("id").asText()).sorted().toList();
  }

  private void send(LocalDate upTo) {
    List<Event> batch = new ArrayList<>();
    fleet.advanceTo(upTo, batch::add);
    if (!batch.isEmpty()) {
      String body = ApiClient.lines(batch);
      ApiClient.eventually(() -> disturbed.post(body));
      undisturbed.post(body);
      for (Event event : batch) {
        if (event instanceof AssetEvent.Cost cost) {
          acknowledged
              .computeIfAbsent(cost.asset(), asset -> new HashMap<>())
              .put(cost.id(), cost.amount());
        }
      }
    }
    batches.incrementAndGet();
  }
}
