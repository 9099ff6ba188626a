package io.tstar.doctor;

import static java.util.stream.Collectors.joining;

import io.tstar.health.Danger;
import io.tstar.health.Finding;
import io.tstar.input.Words;
import io.tstar.kafka.AdminCommands;
import io.tstar.kafka.Cluster;
import io.tstar.kafka.TopicAudit;
import io.tstar.kafka.TopicFitter.Fit;
import io.tstar.kafka.TopicSetup;
import io.tstar.kafka.TopicState;
import io.tstar.topic.NeededTopic;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.AuthorizationException;

/** Whether each topic is there and safe, or can be created. */
record TopicsCheck(Cluster cluster, Admin admin, Consumer<Finding> report) {

  /**
   * {@code visible} is false when the login lacks rights. Kafka hides a topic from such a login, so
   * one that seems to be missing may well exist.
   */
  void ofOwn(List<NeededTopic> needed, boolean visible) {
    List<TopicState> existing = TopicState.of(cluster, admin, needed);
    List<Danger> dangers =
        new TopicAudit(cluster, List.copyOf(cluster.await(admin.describeCluster().nodes())))
            .dangersOf(existing);
    dangers.forEach(danger -> report.accept(danger.asFinding()));
    if (dangers.isEmpty() && !existing.isEmpty()) {
      report.accept(
          Finding.ok(
              "Retention, compaction and replicas are safe on the %s that tstar already has."
                  .formatted(Words.count(existing.size(), "topic"))));
    }
    existing.forEach(topic -> checkPartitions(topic, needed));
    if (visible) {
      checkMissing(new TopicSetup(cluster, admin).plan(needed));
    }
  }

  /** {@code sources} gives each feed's topic. */
  void ofFeeds(Map<String, String> sources, List<NeededTopic> own) {
    Set<String> existing = cluster.await(admin.listTopics().names());
    sources.forEach(
        (feed, topic) -> {
          if (!existing.contains(topic) && own.stream().noneMatch(t -> t.name().equals(topic))) {
            report.accept(
                Finding.warning(
                    "The feed %s would wait for the topic %s, which does not exist or is hidden from this login."
                        .formatted(feed, topic)));
          }
        });
  }

  private void checkPartitions(TopicState topic, List<NeededTopic> needed) {
    int partitions = topic.placement().size();
    for (NeededTopic wanted : needed) {
      if (wanted.name().equals(topic.name())
          && wanted.ofStreams()
          && wanted.partitions() != partitions) {
        report.accept(
            Finding.problem(
                "%s has %s and must have %d. If it was never used, delete it. Otherwise reprocess under a new --application-id."
                    .formatted(
                        topic.name(), Words.count(partitions, "partition"), wanted.partitions())));
      }
    }
  }

  private void checkMissing(List<Fit> missing) {
    List<Fit> refused = missing.stream().filter(fit -> fit.refusal() != null).toList();
    if (!refused.isEmpty()) {
      Throwable why = Objects.requireNonNull(refused.get(0).refusal());
      AdminCommands commands = new AdminCommands(cluster);
      report.accept(
          Finding.problem(
                  "tstar cannot create %s: %s Have an administrator create them."
                      .formatted(
                          TopicAudit.listed(refused.stream().map(f -> f.topic().name()).toList()),
                          why instanceof AuthorizationException
                              ? "the login lacks Create."
                              : Cluster.sentence(why)))
              .mendedBy(
                  refused.stream()
                      .map(fit -> commands.create(fit.topic()))
                      .collect(joining("\n"))));
    } else if (!missing.isEmpty()) {
      String dropped =
          missing.stream().flatMap(fit -> fit.dropped().stream()).distinct().collect(joining(", "));
      report.accept(
          Finding.ok(
              "The first start can create the %s still missing.%s"
                  .formatted(
                      Words.count(missing.size(), "topic"),
                      dropped.isEmpty()
                          ? ""
                          : " The cluster's own defaults will apply to " + dropped + ".")));
    }
  }
}
