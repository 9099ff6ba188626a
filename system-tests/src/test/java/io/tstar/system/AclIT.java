package io.tstar.system;

import static io.tstar.system.ApiClient.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.input.Json;
import io.tstar.kafka.Cluster;
import io.tstar.kafka.TopicWriter;
import io.tstar.monitor.MonitorOptions;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.metadata.authorizer.StandardAuthorizer;
import org.apache.kafka.server.authorizer.Action;
import org.apache.kafka.server.authorizer.AuthorizableRequestContext;
import org.apache.kafka.server.authorizer.AuthorizationResult;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The ACLs and SASL settings of docs/cluster.md, on a broker that allows nothing else. It runs on
 * demand, with -Dtest=AclIT.
 */
class AclIT {
  private static final String ADMIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"admin\" password=\"admin\"";
  private static final Set<String> DENIED = ConcurrentHashMap.newKeySet();

  /** Notes what the broker would log as denied, since Kafka's clients pass over some denials. */
  public static final class NotingAuthorizer extends StandardAuthorizer {
    @Override
    public List<AuthorizationResult> authorize(
        AuthorizableRequestContext request, List<Action> actions) {
      List<AuthorizationResult> results = super.authorize(request, actions);
      for (int i = 0; i < actions.size(); i++) {
        if (results.get(i) == AuthorizationResult.DENIED && actions.get(i).logIfDenied()) {
          DENIED.add(actions.get(i).operation() + " " + actions.get(i).resourcePattern());
        }
      }
      return results;
    }
  }

  @TempDir static Path folder;

  private static final List<String> deliveries = new CopyOnWriteArrayList<>();
  private static Certificates certificates;
  private static EmbeddedBroker broker;
  private static Cluster administrator;
  private static HttpServer receiver;
  private static Path settings;

  @BeforeAll
  static void start() throws Exception {
    certificates = Certificates.makeIn(folder);
    Map<String, String> secured = new HashMap<>(certificates.brokerSettings());
    secured.putAll(
        Map.of(
            "listener.security.protocol.map", "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT",
            "sasl.enabled.mechanisms", "PLAIN,SCRAM-SHA-512",
            "sasl.mechanism.inter.broker.protocol", "PLAIN",
            "listener.name.client.plain.sasl.jaas.config", ADMIN + " user_admin=\"admin\";",
            "listener.name.client.scram-sha-512.sasl.jaas.config",
                "org.apache.kafka.common.security.scram.ScramLoginModule required;",
            "authorizer.class.name", NotingAuthorizer.class.getName(),
            "super.users", "User:admin;User:ANONYMOUS",
            "auto.create.topics.enable", "false"));
    broker = EmbeddedBroker.start(folder.resolve("kafka"), 0, secured);
    administrator =
        Cluster.of(
            broker.bootstrap(),
            Files.writeString(
                folder.resolve("admin.properties"),
                certificates.documentedClient("SASL_SSL")
                    + "sasl.mechanism=PLAIN\nsasl.jaas.config=%s;".formatted(ADMIN)));
    try (Admin admin = administrator.connect()) {
      for (String user : List.of("tstar", "locked")) {
        ScramCredentialInfo scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
        administrator.await(
            admin
                .alterUserScramCredentials(
                    List.of(new UserScramCredentialUpsertion(user, scram, Certificates.PASSWORD)))
                .all());
      }
      administrator.await(
          admin.createTopics(List.of(new NewTopic("positions", 2, (short) 1))).all());
    }
    try (TopicWriter writer =
            new TopicWriter(administrator, Topics.DEFAULT, Duration.ofMinutes(1));
        TopicWriter.Batch batch = writer.batch()) {
      String position =
          "{\"device\":{\"name\":\"truck\"},\"position\":{\"fixTime\":\"2024-01-05T10:00:00Z\",\"valid\":true,\"attributes\":{\"odometer\":5000000}}}";
      batch.write("positions", "1", position.getBytes(UTF_8));
    }

    receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    receiver.createContext(
        "/",
        exchange -> {
          deliveries.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    receiver.start();
    settings =
        Files.writeString(
            folder.resolve("tstar.yaml"),
            PaperCar.SETTINGS
                + """

                feeds: {trackers: {preset: traccar, unit: km}}
                notifications:
                  waitSeconds: 0
                  receivers: {erp: {type: webhook, secret: {file: '%s'}, url: 'http://127.0.0.1:%d/'}}
                """
                    .formatted(
                        folder.resolve("secrets.properties"), receiver.getAddress().getPort()));
  }

  @AfterAll
  static void stop() {
    receiver.stop(0);
    broker.close();
  }

  @Test
  void theDocumentedAclsAreAllThatAMonitorNeeds() throws IOException {
    KafkaTools.run(
        folder,
        "PRINCIPAL=User:tstar\n"
            + Certificates.documented("allow()").replace("kafka:9093", broker.bootstrap()));
    awaitNothingWrong("tstar");
    runAMonitor("tstar");
  }

  @Test
  void theDoctorsCommandsPrepareAClusterWhereTstarMayCreateNothing() throws IOException {
    JsonNode noRights = onlyFault("locked");
    assertThat(noRights.get("text").asText())
        .contains("locked.events", "group locked", "transactional id", "topic positions");
    KafkaTools.run(
        folder,
        "PRINCIPAL=User:locked\n"
            + noRights.get("command").asText().replace(" --operation Create", ""));

    eventually(() -> assertThat(onlyFault("locked").toString()).contains("lacks Create"));
    KafkaTools.run(folder, onlyFault("locked").get("command").asText());
    awaitNothingWrong("locked");
    runAMonitor("locked");
  }

  @Test
  void aFailedLoginOrHandshakeIsExplained() throws IOException {
    assertThat(onlyFault("stranger").get("text").asText())
        .contains("refused the login", "sasl.jaas.config")
        .doesNotContain(Certificates.PASSWORD);
    Path untrusting =
        Files.writeString(
            folder.resolve("untrusting"),
            certificates.documentedClient("SASL_SSL").replaceAll("ssl.truststore.*", ""));
    assertThat(faults("tstar", untrusting).toString())
        .contains("TLS handshake", "ssl.truststore.location");
  }

  /** Uses every client that a monitor has, and requires that none of their requests is denied. */
  private static void runAMonitor(String name) throws IOException {
    DENIED.clear();
    deliveries.clear();
    Topics topics = Topics.of(name, null);
    try (TestMonitor monitor =
            TestMonitor.on(
                Cluster.of(broker.bootstrap(), clientOf(name)),
                folder.resolve(name),
                Files.readString(settings),
                Map.of(),
                new MonitorOptions.Tuning(topics, 2, 1, 0, 64));
        Admin admin = administrator.connect()) {
      Path car =
          Files.writeString(
              folder.resolve("car.jsonl"), ApiClient.lines(PaperCar.events("car", 12)));
      Tools.Run sent =
          Tools.tstar(
              "import",
              "--bootstrap=" + broker.bootstrap(),
              "--kafka-config=" + clientOf(name),
              "--topic-prefix=" + name,
              car);
      assertThat(sent.status()).as(sent.err()).isZero();
      monitor.post("{}");
      eventually(
          () -> {
            assertThat(deliveries).anyMatch(body -> body.contains("REPLACE_NOW"));
            assertThat(monitor.all("/api/v1/rejected")).hasSize(1);
            assertThat(monitor.get("/api/v1/assets").findValuesAsText("asset"))
                .containsExactly("car", "truck");
            assertThat(recordsDeleted(admin, topics.byAsset())).isPositive();
          });
      assertThat(monitor.get("/api/v1/dangers").get("items")).isEmpty();
    }
    assertThat(DENIED).isEmpty();
    assertThat(faults(name, clientOf(name))).isEmpty();
  }

  private static long recordsDeleted(Admin admin, String topic) {
    Map<TopicPartition, OffsetSpec> starts = new HashMap<>();
    administrator
        .await(admin.describeTopics(List.of(topic)).allTopicNames())
        .get(topic)
        .partitions()
        .forEach(
            part -> starts.put(new TopicPartition(topic, part.partition()), OffsetSpec.earliest()));
    return administrator.await(admin.listOffsets(starts).all()).values().stream()
        .mapToLong(start -> start.offset())
        .sum();
  }

  private static Path clientOf(String user) throws IOException {
    return Files.writeString(
        folder.resolve(user + ".client"),
        certificates.documentedClient("SASL_SSL").replace("\"tstar\"", '"' + user + '"')
            + "repartition.purge.interval.ms=200");
  }

  /** New ACLs and topics take a moment to reach the broker. */
  private static void awaitNothingWrong(String name) {
    eventually(() -> assertThat(faults(name, clientOf(name))).isEmpty());
  }

  /** The doctor's one problem for the login and prefix of this name. */
  private static JsonNode onlyFault(String name) throws IOException {
    List<JsonNode> problems =
        faults(name, clientOf(name)).stream()
            .filter(finding -> finding.get("level").asText().equals("PROBLEM"))
            .toList();
    assertThat(problems).hasSize(1);
    return problems.get(0);
  }

  private static List<JsonNode> faults(String prefix, Path client) {
    Tools.Run run =
        Tools.tstar(
            "doctor",
            "--format=json",
            "--port=0",
            "--partitions=2",
            "--data-dir=" + folder.resolve("doctor"),
            "--config=" + settings,
            "--bootstrap=" + broker.bootstrap(),
            "--kafka-config=" + client,
            "--topic-prefix=" + prefix);
    assertThat(run.err()).isEmpty();
    return Json.read(run.out().getBytes(UTF_8), JsonNode.class).findParents("level").stream()
        .filter(finding -> !finding.get("level").asText().equals("OK"))
        .toList();
  }
}
