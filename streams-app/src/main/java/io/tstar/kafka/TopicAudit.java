package io.tstar.kafka;

import static io.tstar.health.Danger.Kind.COMPACTION;
import static io.tstar.health.Danger.Kind.REPLICAS;
import static io.tstar.health.Danger.Kind.RETENTION;
import static io.tstar.health.Danger.Kind.UNCHECKED;

import io.tstar.health.Danger;
import io.tstar.input.Words;
import io.tstar.kafka.AdminCommands.Placement;
import io.tstar.topic.TopicSpec.Keeping;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.common.Node;
import org.jspecify.annotations.Nullable;

/** Judges whether existing topics will keep what tstar puts in them. It changes nothing. */
public final class TopicAudit {
  private static final long CENTURY_MILLIS = Duration.ofDays(36_500).toMillis();
  private static final int TOPICS_NAMED = 3;

  /** One rule's complaint about a topic. Topics with equal faults are reported together. */
  private record Fault(Danger.Kind kind, String text, @Nullable String mendingSettings) {}

  private final List<Node> brokers;
  private final int wantedReplicas;
  private final AdminCommands commands;

  public TopicAudit(Cluster cluster, List<Node> brokers) {
    this.brokers = brokers.stream().sorted(Comparator.comparingInt(Node::id)).toList();
    wantedReplicas = Math.min(brokers.size(), Durability.of(cluster, brokers.size()).replicas());
    commands = new AdminCommands(cluster);
  }

  public List<Danger> dangersOf(List<TopicState> topics) {
    Map<Fault, List<String>> faults = new LinkedHashMap<>();
    for (TopicState topic : topics) {
      faultsOf(topic)
          .forEach(
              fault -> faults.computeIfAbsent(fault, key -> new ArrayList<>()).add(topic.name()));
    }
    List<Danger> dangers = new ArrayList<>();
    faults.forEach(
        (fault, names) -> {
          String settings = fault.mendingSettings();
          dangers.add(
              new Danger(
                  fault.kind(),
                  listed(names) + ": " + fault.text(),
                  settings == null ? null : commands.alter(names, settings)));
        });
    List<TopicState> thin = topics.stream().filter(t -> t.replicas() < wantedReplicas).toList();
    if (!thin.isEmpty()) {
      dangers.add(tooFewReplicas(thin));
    }
    dangers.sort(Comparator.comparing(Danger::kind));
    return dangers;
  }

  private Stream<Fault> faultsOf(TopicState topic) {
    if (topic.settings().isEmpty()) {
      return Stream.of(
          new Fault(
              UNCHECKED,
              "tstar may not read the settings, so it cannot tell whether records are kept. Allow its login DescribeConfigs.",
              null));
    }
    return Stream.of(
            expiry(topic), compaction(topic), inSync(topic), uncleanElection(topic), flush(topic))
        .filter(Objects::nonNull);
  }

  private static @Nullable Fault expiry(TopicState topic) {
    long millis = topic.number("retention.ms", -1);
    long bytes = topic.number("retention.bytes", -1);
    boolean byAge = millis >= 0 && millis < CENTURY_MILLIS;
    if (!topic.cleansBy("delete") || (!byAge && bytes < 0)) {
      return null;
    }
    String when =
        byAge ? "after " + inWords(millis) : "past " + Words.count(bytes, "byte") + " a partition";
    String loss =
        switch (topic.keeping()) {
          case ORIGINALS -> "nothing can make them again";
          case EVERYTHING -> "tstar needs all of them";
          case LATEST -> "whatever has not changed lately is then missing after a restore";
        };
    return new Fault(
        RETENTION, "Kafka deletes records " + when + ", and " + loss + ".", keepingAll(topic));
  }

  private static @Nullable Fault compaction(TopicState topic) {
    boolean compacted = topic.cleansBy("compact");
    if (compacted && topic.keeping() != Keeping.LATEST) {
      return new Fault(
          COMPACTION,
          "compaction keeps only the latest record of each key, and tstar needs all of them.",
          keepingAll(topic));
    }
    // The command that mends an expiry also turns compaction on.
    if (!compacted && topic.keeping() == Keeping.LATEST && expiry(topic) == null) {
      return new Fault(
          COMPACTION,
          "compaction is off, so old records pile up and each restore takes longer.",
          keepingAll(topic));
    }
    return null;
  }

  private static String keepingAll(TopicState topic) {
    return topic.keeping() == Keeping.LATEST
        ? "cleanup.policy=compact"
        : "cleanup.policy=delete,retention.ms=-1,retention.bytes=-1";
  }

  private static @Nullable Fault inSync(TopicState topic) {
    int wanted = Durability.leastInSync(topic.replicas());
    long least = topic.number("min.insync.replicas", wanted);
    String mend = "min.insync.replicas=" + wanted;
    if (least < wanted) {
      return new Fault(
          REPLICAS,
          "a write can be acknowledged while only one broker has it, and is lost with that broker.",
          mend);
    }
    if (topic.replicas() > 1 && least >= topic.replicas()) {
      return new Fault(
          REPLICAS, "every replica must be in sync, so writing stops when any broker does.", mend);
    }
    return null;
  }

  private static @Nullable Fault uncleanElection(TopicState topic) {
    return topic.replicas() > 1
            && "true".equals(topic.settings().get("unclean.leader.election.enable"))
        ? new Fault(
            REPLICAS,
            "a replica that is behind may become the leader, which loses acknowledged records.",
            "unclean.leader.election.enable=false")
        : null;
  }

  private @Nullable Fault flush(TopicState topic) {
    boolean alone = topic.replicas() == 1 && wantedReplicas == 1;
    return alone && topic.keeping() == Keeping.ORIGINALS && topic.number("flush.messages", 1) > 1
        ? new Fault(
            REPLICAS,
            "the only replica acknowledges a write before it is on disk, so a power cut loses records.",
            "flush.messages=1")
        : null;
  }

  private Danger tooFewReplicas(List<TopicState> topics) {
    List<Placement> placements = new ArrayList<>();
    for (TopicState topic : topics) {
      for (int partition = 0; partition < topic.placement().size(); partition++) {
        List<Integer> present = topic.placement().get(partition);
        if (present.size() < wantedReplicas) {
          placements.add(
              new Placement(topic.name(), partition, widened(present, placements.size())));
        }
      }
    }
    int fewest = topics.stream().mapToInt(TopicState::replicas).min().orElseThrow();
    return new Danger(
        REPLICAS,
        "%s: only %s where the cluster could keep %d, so a lost broker can lose records or stop the monitor."
            .formatted(
                listed(topics.stream().map(TopicState::name).toList()),
                Words.count(fewest, "replica"),
                wantedReplicas),
        commands.reassign(placements));
  }

  /** Keeps the present replicas, and adds brokers in turn, preferring racks that have none. */
  private List<Integer> widened(List<Integer> present, int turn) {
    List<Node> candidates = new ArrayList<>(brokers);
    Collections.rotate(candidates, -turn);
    List<Integer> replicas = new ArrayList<>(present);
    while (replicas.size() < wantedReplicas) {
      replicas.add(
          candidates.stream()
              .filter(broker -> !replicas.contains(broker.id()))
              .min(Comparator.comparing(broker -> sharesRack(broker, replicas)))
              .orElseThrow()
              .id());
    }
    return replicas;
  }

  private boolean sharesRack(Node broker, List<Integer> replicas) {
    return broker.hasRack()
        && brokers.stream()
            .anyMatch(other -> replicas.contains(other.id()) && broker.rack().equals(other.rack()));
  }

  /** A few of these topics or groups by name, and how many more there are. */
  public static String listed(List<String> names) {
    return names.size() <= TOPICS_NAMED + 1
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, TOPICS_NAMED))
            + " and "
            + (names.size() - TOPICS_NAMED)
            + " more";
  }

  private static String inWords(long millis) {
    Duration time = Duration.ofMillis(millis);
    return time.toDays() > 0
        ? Words.count(time.toDays(), "day")
        : time.toHours() > 0
            ? Words.count(time.toHours(), "hour")
            : Words.count(time.toSeconds(), "second");
  }
}
