package io.tstar.kafka;

import static java.util.Objects.requireNonNull;

import io.tstar.input.UnavailableException;
import io.tstar.topic.NeededTopic;
import io.tstar.topic.TopicSpec;
import io.tstar.topic.Topics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Future;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.streams.TopologyDescription;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates tstar's topics where they are missing, and leaves those that exist as they are. */
public final class TopicSetup {
  public static final int DEFAULT_PARTITIONS = 4;

  private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);

  private final Cluster cluster;
  private final Admin admin;

  public TopicSetup(Cluster cluster, Admin admin) {
    this.cluster = cluster;
    this.admin = admin;
  }

  /** The topics that a sender needs. */
  public void forSending(Topics topics) {
    create(NeededTopic.of(topics.forSending(), DEFAULT_PARTITIONS));
  }

  /**
   * The topics that the monitor needs, but for those that Kafka Streams creates.
   *
   * @return how many ways its assets are shared out, which its first start fixes for good
   */
  public int forMonitor(Topics topics, List<TopicSpec> inboxes, int partitions) {
    requireOwnState(topics);
    create(own(topics, inboxes, partitions));
    return assetPartitions(topics, partitions);
  }

  /** The partitions that an earlier start or an administrator fixed, or else those asked for. */
  public int assetPartitions(Topics topics, int asked) {
    return existing().contains(topics.byAsset()) ? partitionsOf(topics.byAsset()) : asked;
  }

  /**
   * Every topic of a deployment, Kafka Streams' own included.
   *
   * @param feeds each feed's topology, by the feed's name
   */
  public List<NeededTopic> everyTopic(
      Topics topics,
      List<TopicSpec> inboxes,
      int partitions,
      TopologyDescription monitor,
      Map<String, TopologyDescription> feeds) {
    List<NeededTopic> own = own(topics, inboxes, partitions);
    Map<String, Integer> planned = new HashMap<>(Map.of(topics.byAsset(), partitions));
    own.forEach(topic -> planned.put(topic.name(), topic.partitions()));
    Set<String> existing = existing();
    ToIntFunction<String> partitionsOf =
        name -> existing.contains(name) ? partitionsOf(name) : planned.getOrDefault(name, 1);
    List<NeededTopic> all = new ArrayList<>(own);
    all.addAll(NeededTopic.ofStreams(topics.applicationId(), monitor, partitionsOf));
    feeds.forEach(
        (feed, topology) ->
            all.addAll(
                NeededTopic.ofStreams(topics.feedApplication(feed), topology, partitionsOf)));
    return all;
  }

  /** How each of these topics that is missing would be created. It creates none. */
  public List<TopicFitter.Fit> plan(List<NeededTopic> needed) {
    Set<String> existing = existing();
    Durability durability =
        Durability.of(cluster, cluster.await(admin.describeCluster().nodes()).size());
    return new TopicFitter(admin::createTopics, durability)
        .fit(
            needed.stream()
                .filter(topic -> !existing.contains(topic.name()))
                .map(durability::newTopic)
                .toList());
  }

  /**
   * Refuses an application id whose stores were built from another prefix's events. That happens
   * when {@code --application-id staging} is changed to {@code --topic-prefix staging}.
   */
  public void requireOwnState(Topics topics) {
    String id = topics.applicationId();
    if (!existing().contains(topics.byAsset())) {
      return;
    }
    for (TopicPartition read :
        cluster
            .await(admin.listConsumerGroupOffsets(id).partitionsToOffsetAndMetadata())
            .keySet()) {
      if (read.topic().endsWith(".events") && !read.topic().equals(topics.events())) {
        throw new UnavailableException(
            "The application %s holds state that was built from %s, so it cannot go on with %s. Choose a new --application-id, such as %s-v2."
                .formatted(id, read.topic(), topics.events(), id));
      }
    }
  }

  private static List<NeededTopic> own(Topics topics, List<TopicSpec> inboxes, int partitions) {
    return NeededTopic.of(
        Stream.concat(topics.all().stream(), inboxes.stream()).toList(), partitions);
  }

  private Set<String> existing() {
    return cluster.await(admin.listTopics().names());
  }

  private int partitionsOf(String topic) {
    return requireNonNull(
            cluster.await(admin.describeTopics(List.of(topic)).allTopicNames()).get(topic))
        .partitions()
        .size();
  }

  private void create(List<NeededTopic> needed) {
    List<TopicFitter.Fit> fits = plan(needed);
    for (TopicFitter.Fit fit : fits) {
      Throwable refusal = fit.refusal();
      if (refusal instanceof TimeoutException) {
        throw cluster.failure(refusal);
      }
      if (refusal != null && !(refusal instanceof TopicExistsException)) {
        throw new UnavailableException(
            "Kafka at %s will not create the topic %s: %s Run tstar doctor with the same flags for the commands that an administrator needs."
                .formatted(cluster.bootstrap(), fit.topic().name(), Cluster.sentence(refusal)),
            refusal);
      }
    }
    logDropped(fits);
    List<NewTopic> topics = fits.stream().map(TopicFitter.Fit::topic).toList();
    for (Future<Void> created : admin.createTopics(topics).values().values()) {
      try {
        cluster.await(created);
      } catch (UnavailableException e) {
        // Another instance may have been quicker.
        if (!(e.getCause() instanceof TopicExistsException)) {
          throw e;
        }
      }
    }
  }

  static void logDropped(List<TopicFitter.Fit> fits) {
    Set<String> dropped = new TreeSet<>();
    fits.forEach(fit -> dropped.addAll(fit.dropped()));
    if (!dropped.isEmpty()) {
      LOG.info(
          "The cluster refuses tstar's choice of {}, so its own default applies to {}.",
          String.join(" and ", dropped),
          String.join(
              ", ",
              fits.stream()
                  .filter(fit -> !fit.dropped().isEmpty())
                  .map(fit -> fit.topic().name())
                  .toList()));
    }
  }
}
