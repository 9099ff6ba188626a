package io.tstar.system;

import static io.tstar.system.ApiClient.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.input.UnavailableException;
import io.tstar.kafka.AdminCommands;
import io.tstar.kafka.Cluster;
import io.tstar.monitor.MonitorOptions;
import io.tstar.roster.Instance;
import io.tstar.roster.Roster;
import io.tstar.settings.Settings;
import io.tstar.topic.Grant;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several deployments on one cluster, whose policy forbids some topic settings. */
class SharedClusterTest {
  /** Refuses as managed clusters do, and without saying which setting it minds. */
  public static final class HouseRules implements CreateTopicPolicy {
    @Override
    public void validate(RequestMetadata request) {
      if (request.topic().startsWith("__")) {
        return;
      }
      Map<String, String> settings = request.configs();
      if (settings.containsKey("segment.bytes") || settings.containsKey("retention.bytes")) {
        throw new PolicyViolationException("Not allowed here");
      }
      if (request.topic().startsWith("brief") && "-1".equals(settings.get("retention.ms"))) {
        throw new PolicyViolationException("Retention must be finite");
      }
    }

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
  }

  @TempDir static Path folder;

  private static EmbeddedBroker broker;
  private static Cluster cluster;
  private static Admin admin;

  @BeforeAll
  static void startBroker() {
    broker =
        EmbeddedBroker.start(
            folder.resolve("kafka"),
            0,
            Map.of("create.topic.policy.class.name", HouseRules.class.getName()));
    cluster = Cluster.of(broker.bootstrap(), null);
    admin = cluster.connect();
  }

  @AfterAll
  static void stopBroker() {
    admin.close();
    broker.close();
  }

  @Test
  void deploymentsKeepApartAndOnlyOneApplicationWritesEachPrefix() {
    try (TestMonitor production = start("production", null, "staging", PaperCar.SETTINGS)) {
      production.post(PaperCar.events("car", 12));
      production.awaitStatus("car", "REPLACE_NOW");

      assertThatThrownBy(() -> start("rival", null, "v2", "").close())
          .isInstanceOf(UnavailableException.class)
          .hasMessageContainingAll(
              "The application staging, at " + production.address().getAuthority(),
              "--topic-prefix");
      assertThat(topics()).noneMatch(topic -> topic.startsWith("v2"));
      Tools.Run rival = doctor("--application-id", "v2");
      assertThat(rival.status()).isEqualTo(1);
      assertThat(rival.out()).contains("is already writing tstar.assessments");

      try (TestMonitor trial = start("trial", "trial", null, "")) {
        trial.post(PaperCar.events("test", 2));
        trial.awaitAsset("test", asset -> asset.get("costCount").asInt() == 2);
        assertThat(trial.get("/api/v1/assets").findValuesAsText("asset")).containsExactly("test");
        assertThat(dangers(trial)).isEmpty();
      }
      assertThat(production.get("/api/v1/assets").findValuesAsText("asset")).containsExactly("car");
    }

    assertThatThrownBy(() -> start("renamed", "staging", null, "").close())
        .hasMessageContainingAll("built from tstar.events", "--application-id");
    try (TestMonitor reprocessed = start("reprocessed", null, "v2", "")) {
      reprocessed.post(PaperCar.events("car", 13).subList(13, 14));
      reprocessed.awaitAsset("car", asset -> asset.get("costCount").asInt() == 13);
    }
  }

  @Test
  void ofApplicationsThatStartTogetherExactlyOneRuns() {
    List<CompletableFuture<Roster>> starts = new ArrayList<>();
    for (String id : List.of("race-a", "race-b", "race-c")) {
      Instance instance = Instance.of(id, id + ":8080", Settings.defaults());
      starts.add(
          CompletableFuture.supplyAsync(
                  () -> Roster.join(cluster, Topics.of("race", id), instance, id),
                  work -> new Thread(work).start())
              .exceptionally(refusal -> null));
    }
    List<Roster> admitted =
        starts.stream().map(CompletableFuture::join).filter(Objects::nonNull).toList();
    admitted.forEach(Roster::close);
    assertThat(admitted).hasSize(1);
    assertThat(admitted.get(0).displaced()).isNotDone();
  }

  @Test
  void dangersShowInTheApiTheMetricsAndTheDoctor() throws IOException {
    cluster.await(admin.createTopics(List.of(new NewTopic("weekly.events", 2, (short) 1))).all());
    Path slowCommits = Files.writeString(folder.resolve("slow"), "commit.interval.ms=30000");
    Topics topics = Topics.of("weekly", null);
    try (TestMonitor monitor =
        TestMonitor.on(
            Cluster.of(broker.bootstrap(), slowCommits),
            folder.resolve("weekly"),
            "",
            Map.of(),
            tuning(topics))) {
      eventually(
          () ->
              assertThat(monitor.tryGet("/metrics").body())
                  .contains("tstar_dangers{kind=\"retention\"} 1.0"));
      JsonNode danger = monitor.get("/api/v1/dangers").at("/items/0");
      assertThat(danger.get("text").asText()).contains("weekly.events", "after 7 days");
      assertThat(danger.get("command").asText())
          .startsWith("kafka-configs.sh --bootstrap-server " + broker.bootstrap())
          .contains("--entity-name weekly.events", "retention.ms=-1");

      Set<String> before = topics();
      Tools.Run doctor = doctor("--topic-prefix", "weekly");
      assertThat(doctor.status()).as(doctor.out()).isZero();
      assertThat(doctor.out())
          .contains(danger.get("command").asText(), "1 instance of weekly")
          .doesNotContain("still missing");
      assertThat(topics()).isEqualTo(before);
      assertThat(Records.committed(cluster, topics.events())).isEmpty();

      Settings other = Settings.parse("defaults: {period: year}");
      Roster second = Roster.join(cluster, topics, Instance.of("weekly", "b:8080", other), "b");
      eventually(
          () ->
              assertThat(dangers(monitor))
                  .anyMatch(text -> text.matches(".*b:8080 has other settings.*defaults.*")));
      assertThat(second.dangers()).hasSize(1);
      second.close();
      eventually(() -> assertThat(dangers(monitor)).noneMatch(text -> text.contains("b:8080")));
    }
  }

  @Test
  void keepingEventsForEverIsNeverGivenUp() {
    assertThatThrownBy(() -> start("brief", "brief", null, "").close())
        .hasMessageContainingAll("brief.events", "Retention must be finite", "tstar doctor");
    Tools.Run doctor = doctor("--topic-prefix", "brief");
    assertThat(doctor.status()).isEqualTo(1);
    assertThat(doctor.out()).contains("--create --topic brief.events --partitions 4");
    assertThat(topics()).noneMatch(topic -> topic.startsWith("brief"));
  }

  @Test
  void clientSettingsThatContradictEachOtherAreNamed() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("contradiction"),
            "commit.interval.ms=30000\ntransaction.timeout.ms=10000");
    Tools.Run run =
        Tools.tstar(
            "serve",
            "--port",
            0,
            "--data-dir",
            folder.resolve("never"),
            "--bootstrap",
            broker.bootstrap(),
            "--kafka-config",
            file);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("commit.interval.ms").hasLineCount(1);
  }

  @Test
  void theManualListsExactlyTheRightsThatTheDoctorChecks() throws IOException {
    assertThat(Certificates.documented("allow()").lines().skip(1))
        .containsExactlyElementsOf(
            Grant.allFor(Topics.DEFAULT, List.of("positions")).stream()
                .map(grant -> "allow " + AdminCommands.flagsOf(grant))
                .toList());
  }

  private static TestMonitor start(String name, String prefix, String id, String settings) {
    return TestMonitor.on(
        cluster, folder.resolve(name), settings, Map.of(), tuning(Topics.of(prefix, id)));
  }

  private static MonitorOptions.Tuning tuning(Topics topics) {
    return new MonitorOptions.Tuning(topics, 1, 1, 0, 64);
  }

  private static Tools.Run doctor(Object... flags) {
    Stream<Object> common =
        Stream.of(
            "doctor",
            "--port",
            0,
            "--data-dir",
            folder.resolve("doctor"),
            "--bootstrap",
            broker.bootstrap());
    return Tools.tstar(Stream.concat(common, Stream.of(flags)).toArray());
  }

  private static Set<String> topics() {
    return cluster.await(admin.listTopics().names());
  }

  private static List<String> dangers(ApiClient monitor) {
    return monitor.get("/api/v1/dangers").findValuesAsText("text");
  }
}
