package io.tstar.system;

import static io.tstar.system.ApiClient.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.kafka.Cluster;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartitionInfo;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Three broker processes with TLS. It takes minutes, and runs with -Dtest=ThreeBrokersIT. */
class ThreeBrokersIT {
  private static final String SETTINGS = "defaults: {rule: sequential}";

  /** After a failure it stays, with the logs of the brokers and the monitor. */
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  static Path folder;

  private static BrokerProcesses brokers;
  private static Path client;
  private static Cluster cluster;
  private static Admin admin;

  @BeforeAll
  static void start() throws Exception {
    Certificates certificates = Certificates.makeIn(folder);
    brokers = new BrokerProcesses(folder.resolve("kafka"), 3, certificates);
    client =
        Files.writeString(folder.resolve("admin.properties"), certificates.documentedClient("SSL"));
    cluster = Cluster.of(brokers.bootstrap(), client);
    eventually(() -> assertThatCode(() -> admin = cluster.connect()).doesNotThrowAnyException());
    eventually(() -> assertThat(cluster.await(admin.describeCluster().nodes())).hasSize(3));
  }

  @AfterAll
  static void stop() {
    brokers.close();
    if (admin != null) {
      admin.close();
    }
  }

  @Test
  void aBrokersDeathUnderLoadLosesAndRepeatsNothing() throws IOException {
    // As a producer leaves it that starts before the monitor: one replica, kept for a week.
    String events = Topics.DEFAULT.events();
    cluster.await(admin.createTopics(List.of(new NewTopic(events, 3, (short) 1))).all());
    try (TestMonitor undisturbed = TestMonitor.start(folder.resolve("undisturbed"), SETTINGS);
        MonitorProcess monitor =
            new MonitorProcess(
                folder.resolve("monitor"),
                SETTINGS,
                "512m",
                "--bootstrap",
                brokers.bootstrap(),
                "--kafka-config",
                client)) {
      monitor.awaitReady();
      mend(monitor, "retention", "tstar.events: Kafka deletes records after 7 days");
      mend(monitor, "replicas", "tstar.events: only 1 replica where the cluster could keep 3");
      mend(monitor, "replicas", "tstar.events: a write can be acknowledged");
      eventually(() -> assertThat(monitor.get("/api/v1/dangers").get("items")).isEmpty());
      awaitThreeReplicasInSync();

      Load load = new Load(3, monitor, undisturbed);
      int leader = partitionsOf(Topics.DEFAULT.alerts()).get(0).leader().id();
      load.during(
          () -> {
            brokers.kill(leader);
            load.awaitBatches(30);
          });
      load.assertNothingLostOrRepeated(monitor, cluster);

      load.during(
          () -> {
            brokers.start(leader);
            awaitThreeReplicasInSync();
          });
      load.assertNothingLostOrRepeated(monitor, cluster);
      assertThat(monitor.stop()).isZero();
      assertThat(monitor.log()).contains("To mend it, run: ").doesNotContain("\tat ");
    }
  }

  @Test
  void theDoctorNoticesThatTlsWasLeftOut() {
    Tools.Run run =
        Tools.tstar(
            "doctor", "--port=0", "--data-dir=" + folder, "--bootstrap=" + brokers.bootstrap());
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("speaks TLS on this port", "security.protocol=SSL");
  }

  /** Waits for the monitor to show a danger, and runs the command that it gives. */
  private static void mend(ApiClient monitor, String kind, String words) {
    eventually(
        () -> {
          List<JsonNode> found =
              monitor.get("/api/v1/dangers").findParents("kind").stream()
                  .filter(danger -> danger.get("text").asText().startsWith(words))
                  .toList();
          assertThat(found).extracting(danger -> danger.get("kind").asText()).containsOnly(kind);
          KafkaTools.run(folder, found.get(0).get("command").asText());
        });
  }

  private static void awaitThreeReplicasInSync() {
    eventually(
        () ->
            assertThat(describe(cluster.await(admin.listTopics().names())))
                .hasSizeGreaterThan(Topics.DEFAULT.all().size())
                .flatExtracting(TopicDescription::partitions)
                .allMatch(partition -> partition.isr().size() == 3));
  }

  private static List<TopicPartitionInfo> partitionsOf(String topic) {
    return describe(List.of(topic)).iterator().next().partitions();
  }

  private static Collection<TopicDescription> describe(Collection<String> topics) {
    return cluster.await(admin.describeTopics(topics).allTopicNames()).values();
  }
}
