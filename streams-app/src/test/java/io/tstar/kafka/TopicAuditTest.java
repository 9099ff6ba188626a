package io.tstar.kafka;

import static io.tstar.topic.TopicSpec.Keeping.LATEST;
import static io.tstar.topic.TopicSpec.Keeping.ORIGINALS;
import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.health.Danger;
import io.tstar.topic.NeededTopic;
import io.tstar.topic.TopicSpec.Keeping;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicAuditTest {
  private static final Cluster CLUSTER = Cluster.of("kafka:9092", null);
  private static final String KAFKAS_DEFAULTS =
      "cleanup.policy=delete retention.ms=604800000 retention.bytes=-1 min.insync.replicas=1 flush.messages="
          + Long.MAX_VALUE;

  @ParameterizedTest
  @CsvSource({"1,1,", "2,2,1", "3,3,2", "9,3,2"})
  void whatTstarCreatesIsReplicatedAndSafe(int brokers, int replicas, String leastInSync) {
    for (Keeping keeping : Keeping.values()) {
      NewTopic made =
          Durability.of(CLUSTER, brokers).newTopic(new NeededTopic("t", keeping, 1, false));
      assertThat(made.replicationFactor()).isEqualTo((short) replicas);
      assertThat(made.configs().get("min.insync.replicas")).isEqualTo(leastInSync);
      Map<String, String> settings = settings(KAFKAS_DEFAULTS);
      settings.putAll(made.configs());
      assertThat(audit(brokers, topic("t", keeping, replicas, settings))).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ORIGINALS  | 3 | retention.ms=604800000 | RETENTION | after 7 days",
        "EVERYTHING | 3 | retention.bytes=1000000 | RETENTION | past 1,000,000 bytes",
        "ORIGINALS  | 3 | cleanup.policy=compact retention.ms=1000 | COMPACTION | only the latest",
        "LATEST     | 3 | cleanup.policy=compact,delete retention.ms=7200000 | RETENTION | 2 hours",
        "LATEST     | 3 | retention.ms=86400000 | RETENTION | after 1 day",
        "LATEST     | 3 | cleanup.policy=delete | COMPACTION | compaction is off",
        "ORIGINALS  | 3 | min.insync.replicas=1 | REPLICAS | only one broker",
        "ORIGINALS  | 2 | min.insync.replicas=2 | REPLICAS | writing stops",
        "ORIGINALS  | 3 | unclean.leader.election.enable=true | REPLICAS | may become the leader",
        "ORIGINALS  | 1 | flush.messages=9223372036854775807 | REPLICAS | power cut"
      })
  void eachDangerIsNamedAndItsCommandMendsIt(
      Keeping keeping, int brokers, String written, Danger.Kind kind, String words) {
    Map<String, String> settings = settings(written);
    List<Danger> dangers = audit(brokers, topic("t", keeping, brokers, settings));
    assertThat(dangers).extracting(Danger::kind).containsExactly(kind);
    assertThat(dangers.get(0).text()).startsWith("t: ").contains(words);

    settings.putAll(
        settings(dangers.get(0).command().replaceAll(".* --add-config ", "").replace(',', ' ')));
    assertThat(audit(brokers, topic("t", keeping, brokers, settings))).isEmpty();
  }

  @Test
  void aRetentionOfCenturiesIsForEver() {
    assertThat(audit(1, topic("t", ORIGINALS, 1, settings("retention.ms=" + Long.MAX_VALUE))))
        .isEmpty();
  }

  @Test
  void topicsWithOneFaultShareOneCommand() {
    Map<String, String> hidden = Map.of();
    Map<String, String> plain = settings("cleanup.policy=delete");
    List<Danger> dangers =
        audit(
            1,
            topic("a", LATEST, 1, plain),
            topic("b", LATEST, 1, hidden),
            topic("c", LATEST, 1, plain));
    assertThat(dangers)
        .extracting(Danger::kind)
        .containsExactly(Danger.Kind.COMPACTION, Danger.Kind.UNCHECKED);
    assertThat(dangers.get(0).command()).startsWith("for topic in a c; do kafka-configs.sh");
  }

  @Test
  void newReplicasKeepThePresentOneAndSpreadOverRacks() {
    List<Node> brokers =
        IntStream.range(0, 6).mapToObj(id -> new Node(id, "b", 1, "rack" + id / 2)).toList();
    TopicState topic =
        new TopicState(
            "t", ORIGINALS, List.of(List.of(1), List.of(4)), settings("retention.ms=-1"));
    assertThat(new TopicAudit(CLUSTER, brokers).dangersOf(List.of(topic)))
        .singleElement()
        .extracting(Danger::command)
        .asString()
        .contains(
            "{\"topic\":\"t\",\"partition\":0,\"replicas\":[1,2,4]}",
            "{\"topic\":\"t\",\"partition\":1,\"replicas\":[4,1,2]}");
  }

  private static List<Danger> audit(int brokers, TopicState... topics) {
    return new TopicAudit(
            CLUSTER, IntStream.range(0, brokers).mapToObj(id -> new Node(id, "b", 1)).toList())
        .dangersOf(List.of(topics));
  }

  private static TopicState topic(
      String name, Keeping keeping, int replicas, Map<String, String> settings) {
    return new TopicState(
        name, keeping, List.of(IntStream.range(0, replicas).boxed().toList()), settings);
  }

  private static Map<String, String> settings(String written) {
    Map<String, String> settings = new HashMap<>();
    for (String setting : written.split(" ", -1)) {
      String[] parts = setting.split("=", -1);
      settings.put(parts[0], parts[1]);
    }
    return settings;
  }
}
