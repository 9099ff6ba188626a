package io.tstar.kafka;

import static java.util.Objects.requireNonNull;

import io.tstar.input.UnavailableException;
import io.tstar.topic.TopicSpec;
import io.tstar.topic.Topics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.streams.StreamsConfig;

/** Creates tstar's topics where they are missing, and leaves those that exist as they are. */
public final class TopicSetup {
  public static final int DEFAULT_PARTITIONS = 4;

  private static final Map<String, String> FOR_EVER =
      Map.of(TopicConfig.RETENTION_MS_CONFIG, "-1", TopicConfig.RETENTION_BYTES_CONFIG, "-1");
  private static final Map<String, String> COMPACTED =
      Map.of(
          TopicConfig.CLEANUP_POLICY_CONFIG,
          TopicConfig.CLEANUP_POLICY_COMPACT,
          TopicConfig.SEGMENT_BYTES_CONFIG,
          String.valueOf(64 << 20));

  private final Cluster cluster;
  private final Admin admin;

  public TopicSetup(Cluster cluster, Admin admin) {
    this.cluster = cluster;
    this.admin = admin;
  }

  /** The topics that a sender needs. */
  public void forSending(Topics topics) {
    create(topics.forSending().stream().map(spec -> topic(spec, DEFAULT_PARTITIONS)).toList());
  }

  /**
   * The topics that the monitor needs.
   *
   * @return how many ways its assets are shared out, which its first start fixes for good
   */
  public int forMonitor(Topics topics, List<TopicSpec> inboxes, int partitions) {
    Set<String> existing =
        create(
            Stream.concat(topics.all().stream(), inboxes.stream())
                .map(spec -> topic(spec, partitions))
                .toList());
    String byAsset = topics.byAsset();
    return existing.contains(byAsset)
        ? cluster
            .await(
                requireNonNull(
                    admin.describeTopics(List.of(byAsset)).topicNameValues().get(byAsset)))
            .partitions()
            .size()
        : partitions;
  }

  private NewTopic topic(TopicSpec spec, int partitions) {
    Map<String, String> configs =
        new HashMap<>(spec.keeping() == TopicSpec.Keeping.LATEST ? COMPACTED : FOR_EVER);
    // A lone broker has no replica to fall back on, so it flushes before it acknowledges.
    if (spec.keeping() == TopicSpec.Keeping.ORIGINALS
        && cluster.await(admin.describeCluster().nodes()).size() == 1) {
      configs.put(TopicConfig.FLUSH_MESSAGES_INTERVAL_CONFIG, "1");
    }
    return topic(spec.name(), spec.partitioned() ? partitions : 1).configs(configs);
  }

  private NewTopic topic(String name, int partitions) {
    Optional<Short> replicas =
        Optional.ofNullable(cluster.config(Map.of()).get(StreamsConfig.REPLICATION_FACTOR_CONFIG))
            .map(String::valueOf)
            .filter(factor -> factor.matches("\\d{1,3}"))
            .map(Short::valueOf);
    return new NewTopic(name, Optional.of(partitions), replicas);
  }

  /** Gives the names of the topics that were there before. */
  private Set<String> create(List<NewTopic> topics) {
    Set<String> existing = cluster.await(admin.listTopics().names());
    List<NewTopic> missing =
        topics.stream().filter(topic -> !existing.contains(topic.name())).toList();
    for (Future<Void> created : admin.createTopics(missing).values().values()) {
      try {
        cluster.await(created);
      } catch (UnavailableException e) {
        if (!(e.getCause() instanceof TopicExistsException)) {
          throw e;
        }
      }
    }
    return existing;
  }
}
