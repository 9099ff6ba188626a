package io.tstar.kafka;

import static java.util.Objects.requireNonNull;

import io.tstar.input.UnavailableException;
import io.tstar.topic.NeededTopic;
import io.tstar.topic.TopicSpec.Keeping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;

/**
 * An existing topic, as the cluster describes it.
 *
 * @param placement the ids of the brokers that hold each partition
 * @param settings its settings in force, the cluster's defaults included; empty if the login may
 *     not read them
 */
public record TopicState(
    String name, Keeping keeping, List<List<Integer>> placement, Map<String, String> settings) {

  /** Describes those of the topics that exist. */
  public static List<TopicState> of(Cluster cluster, Admin admin, List<NeededTopic> needed) {
    Set<String> existing = cluster.await(admin.listTopics().names());
    List<NeededTopic> present =
        needed.stream().filter(topic -> existing.contains(topic.name())).toList();
    Map<ConfigResource, KafkaFuture<Config>> configs =
        admin.describeConfigs(present.stream().map(TopicState::resourceOf).toList()).values();
    Map<String, TopicDescription> descriptions =
        cluster.await(
            admin.describeTopics(present.stream().map(NeededTopic::name).toList()).allTopicNames());
    List<TopicState> states = new ArrayList<>();
    for (NeededTopic topic : present) {
      List<List<Integer>> placement =
          requireNonNull(descriptions.get(topic.name())).partitions().stream()
              .map(partition -> partition.replicas().stream().map(Node::id).toList())
              .toList();
      Future<Config> config = requireNonNull(configs.get(resourceOf(topic)));
      states.add(
          new TopicState(topic.name(), topic.keeping(), placement, settingsOf(cluster, config)));
    }
    return states;
  }

  private static ConfigResource resourceOf(NeededTopic topic) {
    return new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
  }

  private static Map<String, String> settingsOf(Cluster cluster, Future<Config> config) {
    Map<String, String> settings = new HashMap<>();
    try {
      for (ConfigEntry entry : cluster.await(config).entries()) {
        if (entry.value() != null) {
          settings.put(entry.name(), entry.value());
        }
      }
    } catch (UnavailableException e) {
      if (!(e.getCause() instanceof AuthorizationException)) {
        throw e;
      }
    }
    return settings;
  }

  /** The replicas of its least replicated partition. */
  int replicas() {
    return placement.stream().mapToInt(List::size).min().orElse(0);
  }

  boolean cleansBy(String policy) {
    return settings.getOrDefault("cleanup.policy", "delete").contains(policy);
  }

  /** Services that only speak Kafka's protocol leave out settings that they do not have. */
  long number(String key, long ifUnknown) {
    try {
      return Long.parseLong(settings.getOrDefault(key, ""));
    } catch (NumberFormatException e) {
      return ifUnknown;
    }
  }
}
