package io.tstar.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.kafka.Cluster;
import io.tstar.monitor.MonitorOptions;
import io.tstar.topic.Topics;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegistryOutageTest {
  @Test
  void aRegistryThatIsAwayPausesItsFeedAndNothingElse(@TempDir Path folder) throws Exception {
    try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), 0);
        AvroInvoices shop = new AvroInvoices(Cluster.of(broker.bootstrap(), null));
        TestMonitor monitor =
            TestMonitor.on(
                Cluster.of(broker.bootstrap(), null),
                folder.resolve("monitor"),
                shop.settings(),
                Map.of(),
                new MonitorOptions.Tuning(Topics.DEFAULT, 1, 1, 0, 64))) {
      shop.send(0, 100, 1);
      monitor.awaitAsset("van-9", van -> van.get("costCount").asInt() == 10);
      assertThat(monitor.tryGet("/metrics").body())
          .containsPattern("tstar_feed_silence_seconds\\{feed=\"shop\"} \\d\\d?\\.0");

      shop.registryAway = true;
      shop.send(100, 200, 2);
      ApiClient.eventually(
          () ->
              assertThat(monitor.tryGet("/metrics").body())
                  .contains("tstar_feed_running{feed=\"shop\"} 0"));
      monitor.post(
          "{\"type\": \"cost\", \"asset\": \"bus\", \"id\": 1, \"date\": \"2022-01-01\", \"amount\": 5}");
      monitor.awaitAsset("bus", bus -> bus.get("costCount").asInt() == 1);

      shop.registryAway = false;
      ApiClient.eventually(
          () ->
              assertThat(Records.committed(monitor.cluster(), Topics.DEFAULT.events()))
                  .filteredOn(event -> event.has("feed"))
                  .hasSize(200));
      monitor.awaitAsset("van-9", van -> van.get("totalCost").asDouble() == 20.80);
      assertThat(monitor.all("/api/v1/rejected")).isEmpty();

      Path settings = Files.writeString(folder.resolve("settings.yaml"), shop.settings());
      Tools.Run trial =
          Tools.tstar(
              "feed",
              "test",
              "shop",
              "--config",
              settings,
              "--bootstrap",
              broker.bootstrap(),
              "--last",
              1);
      assertThat(trial.out().lines())
          .as(trial.err())
          .hasSize(8)
          .contains("invoices, partition 3, offset 49: mapped");
      assertThat(trial.out()).contains("\"amount\":1.99");
    }
  }
}
