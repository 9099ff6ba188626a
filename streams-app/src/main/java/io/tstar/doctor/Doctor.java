package io.tstar.doctor;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.tstar.assess.Rulebook;
import io.tstar.feed.Feeds;
import io.tstar.health.Finding;
import io.tstar.http.Access;
import io.tstar.input.UnavailableException;
import io.tstar.input.Words;
import io.tstar.kafka.Cluster;
import io.tstar.kafka.TopicSetup;
import io.tstar.monitor.MonitorOptions;
import io.tstar.monitor.StreamsSettings;
import io.tstar.notify.Notifier;
import io.tstar.roster.Instance;
import io.tstar.roster.Members;
import io.tstar.roster.Roster;
import io.tstar.stream.MonitorTopology;
import io.tstar.stream.StreamContext;
import io.tstar.topic.Grant;
import io.tstar.topic.NeededTopic;
import io.tstar.topic.Topics;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TopologyDescription;

/**
 * Checks what a monitor with these options would need, in the order in which it would need it. It
 * writes no record, creates no topic and sends no alert, so it is safe beside a running monitor.
 */
public final class Doctor {
  private static final Duration GROUP_PATIENCE = Duration.ofSeconds(60);

  private final MonitorOptions options;
  private final Topics topics;
  private final Rulebook rulebook;
  private final Notifier notifier;
  private final Feeds feeds;
  private final Consumer<Finding> report;

  /** Throws what the monitor would throw for unusable settings. */
  public Doctor(MonitorOptions options, Consumer<Finding> report) {
    this.options = options;
    this.report = report;
    topics = options.tuning().topics();
    rulebook = new Rulebook(options.settings());
    notifier = Notifier.configure(options.settings().notifications(), options.environment());
    feeds = Feeds.configure(options.settings(), topics, options.environment());
    Access.forAddress(options.host(), options.environment());
    report.accept(Finding.ok("The settings, and the secrets that they name, can be read."));
  }

  /** Checks the data folder and the port, and says whether a monitor is running on that folder. */
  public boolean checkMachine() {
    return new MachineCheck(options, report).run();
  }

  public void checkCluster(Cluster cluster) {
    Properties streams = StreamsSettings.of(cluster, options.tuning(), options.dataDir(), "doctor");
    ClientSettingsCheck.run(cluster).forEach(report);
    Admin admin = new ConnectionCheck(cluster, report).connect();
    if (admin == null) {
      return;
    }
    try {
      checkDeployment(cluster, admin, streams);
    } catch (UnavailableException e) {
      report.accept(Finding.problem(String.valueOf(e.getMessage())));
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  public void checkReceivers() {
    notifier.check().forEach(report);
  }

  private void checkDeployment(Cluster cluster, Admin admin, Properties streams) {
    TopicSetup setup = new TopicSetup(cluster, admin);
    int partitions = setup.assetPartitions(topics, options.tuning().partitions());
    List<NeededTopic> needed =
        setup.everyTopic(
            topics, feeds.inboxes(), partitions, topology(partitions), feeds.topologies());
    RightsCheck rights =
        new RightsCheck(cluster, admin, Grant.allFor(topics, feeds.sources().values()));
    rights.ofTopics(needed.stream().map(NeededTopic::name).toList());
    rights.ofTopics(List.copyOf(feeds.sources().values()));
    rights.ofGroups(groups());
    rights.ofTransactions(topics.applicationId(), streams);
    rights.findings().forEach(report);

    TopicsCheck check = new TopicsCheck(cluster, admin, report);
    check.ofOwn(needed, !rights.isRefused());
    check.ofFeeds(feeds.sources(), needed);
    if (rights.findings().stream().noneMatch(found -> found.level() == Finding.Level.PROBLEM)) {
      setup.requireOwnState(topics);
      checkInstances(cluster);
      feeds.check(cluster).forEach(report);
    }
  }

  private TopologyDescription topology(int partitions) {
    StreamContext stream =
        new StreamContext(
            topics,
            rulebook,
            new SimpleMeterRegistry(),
            InstantSource.system(),
            System::nanoTime,
            options.today());
    StreamsBuilder builder = new StreamsBuilder();
    MonitorTopology.addTo(builder, stream, partitions);
    return builder.build().describe();
  }

  private List<String> groups() {
    List<String> groups = new ArrayList<>(List.of(topics.applicationId(), topics.rosterGroup()));
    feeds.sources().keySet().forEach(feed -> groups.add(topics.feedApplication(feed)));
    groups.addAll(notifier.groups(topics.notifyGroup()));
    return groups;
  }

  private void checkInstances(Cluster cluster) {
    Members running = Roster.look(cluster, topics, GROUP_PATIENCE);
    String refusal = running.refusalOf(topics);
    if (refusal != null) {
      report.accept(Finding.problem(refusal));
      return;
    }
    report.accept(
        Finding.ok(
            "No other application writes these topics. Running now: %s of %s."
                .formatted(
                    Words.count(running.instances().size(), "instance"), topics.applicationId())));
    running
        .differingFrom(Instance.of(topics.applicationId(), "", options.settings()))
        .forEach(danger -> report.accept(danger.asFinding()));
  }
}
