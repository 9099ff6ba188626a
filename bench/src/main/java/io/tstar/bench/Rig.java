package io.tstar.bench;

import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.kafka.Cluster;
import io.tstar.kafka.TopicSetup;
import io.tstar.kafka.TopicWriter;
import io.tstar.monitor.MonitorOptions;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.commons.io.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;

/** One broker on which the runs take turns, each beginning with a newly filled events topic. */
final class Rig implements AutoCloseable {
  final Cluster cluster;

  private final Path folder;
  private final EmbeddedBroker broker;
  private final Admin admin;
  private int runs;

  Rig() throws IOException {
    folder = Files.createTempDirectory("tstar-bench");
    broker =
        EmbeddedBroker.start(
            folder.resolve("kafka"),
            0,
            // Not 0, with which the broker's deleting task would run in a busy loop.
            Map.of("log.segment.delete.delay.ms", "1000", "file.delete.delay.ms", "1000"));
    cluster = Cluster.of(broker.bootstrap(), null);
    admin = cluster.connect();
  }

  /** Deletes every topic, then fills the events topic. */
  void load(Workload workload) {
    cluster.await(admin.deleteTopics(cluster.await(admin.listTopics().names())).all());
    waitUntil(() -> cluster.await(admin.listTopics().names()).isEmpty());
    new TopicSetup(cluster, admin).forSending(Topics.DEFAULT);
    try (TopicWriter writer = new TopicWriter(cluster, Topics.DEFAULT, Duration.ofMinutes(2));
        TopicWriter.Batch batch = writer.batch()) {
      workload.forEach(event -> workload.send(event, batch));
    }
  }

  /** The default tuning under an application id not used before. */
  MonitorOptions.Tuning nextTuning() {
    MonitorOptions.Tuning usual = MonitorOptions.Tuning.DEFAULT;
    return new MonitorOptions.Tuning(
        Topics.of(null, "run-" + ++runs),
        usual.partitions(),
        usual.threads(),
        usual.standbyReplicas(),
        usual.storeMemoryMegabytes());
  }

  Path folderOf(MonitorOptions.Tuning tuning) {
    return folder.resolve(tuning.topics().applicationId());
  }

  void createTopic(String name) {
    cluster.await(
        admin
            .createTopics(List.of(new NewTopic(name, TopicSetup.DEFAULT_PARTITIONS, (short) 1)))
            .all());
  }

  /** The bytes on the broker's disk of the topics whose names match. */
  long topicBytes(String pattern) {
    return cluster.await(admin.describeLogDirs(List.of(1)).allDescriptions()).values().stream()
        .flatMap(folders -> folders.values().stream())
        .flatMap(description -> description.replicaInfos().entrySet().stream())
        .filter(replica -> replica.getKey().topic().matches(pattern))
        .mapToLong(replica -> replica.getValue().size())
        .sum();
  }

  /** Gives the time, by {@link System#nanoTime}, at which the condition came true. */
  static long waitUntil(BooleanSupplier condition) {
    long deadline = System.nanoTime() + Duration.ofMinutes(30).toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw new IllegalStateException("A run did not finish in 30 minutes.");
      }
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
    return System.nanoTime();
  }

  @Override
  public void close() throws IOException {
    admin.close();
    broker.close();
    FileUtils.deleteDirectory(folder.toFile());
  }
}
