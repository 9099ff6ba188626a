package io.tstar.system;

import static io.tstar.system.ApiClient.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.kafka.Cluster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.commons.io.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.record.internal.FileRecords;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The embedded broker, started on the files that a crash in the middle of a commit leaves. */
class InterruptedCommitTest {
  private static final String TOPIC = "committed";
  private static final String WRITER = "writer";
  private static final int PARTITIONS = 20;

  @TempDir Path folder;

  @Test
  void aCommitThatWasDecidedButNotYetMarkedIsFinished() throws IOException {
    Path running = folder.resolve("running");
    Path crashed = folder.resolve("monitor/data/kafka");
    int port = EmbeddedBroker.requireFree(0);
    try (EmbeddedBroker broker = EmbeddedBroker.start(running, port)) {
      commitToEveryPartition(Cluster.of(broker.bootstrap(), null));
      FileUtils.copyDirectory(
          running.toFile(), crashed.toFile(), file -> !file.getName().endsWith(".tmp"));
    }
    // The coordinator's note that the commit is complete, and the markers in all but one partition.
    dropLastBatch(crashed.resolve("__transaction_state-0"));
    for (int partition = 1; partition < PARTITIONS; partition++) {
      dropLastBatch(crashed.resolve(TOPIC + "-" + partition));
    }

    // A process of its own, since the fault is a race that a warm JVM seldom loses.
    try (MonitorProcess monitor =
        new MonitorProcess(folder.resolve("monitor"), "", "512m", "--kafka-port", port)) {
      monitor.awaitReady();
      Cluster cluster = Cluster.of("127.0.0.1:" + port, null);
      awaitCompleteCommit(cluster);
      assertThat(Records.committed(cluster, TOPIC)).hasSize(PARTITIONS);
    }
  }

  private static void commitToEveryPartition(Cluster cluster) {
    try (Admin admin = cluster.connect()) {
      cluster.await(admin.createTopics(List.of(new NewTopic(TOPIC, PARTITIONS, (short) 1))).all());
    }
    try (KafkaProducer<String, String> producer =
        new KafkaProducer<>(
            cluster.config(Map.of(ProducerConfig.TRANSACTIONAL_ID_CONFIG, WRITER)),
            new StringSerializer(),
            new StringSerializer())) {
      producer.initTransactions();
      producer.beginTransaction();
      for (int partition = 0; partition < PARTITIONS; partition++) {
        Future<?> unused = producer.send(new ProducerRecord<>(TOPIC, partition, null, "{}"));
      }
      producer.commitTransaction();
    }
    awaitCompleteCommit(cluster);
  }

  private static void awaitCompleteCommit(Cluster cluster) {
    try (Admin admin = cluster.connect()) {
      eventually(
          () ->
              assertThat(
                      cluster
                          .await(admin.describeTransactions(List.of(WRITER)).description(WRITER))
                          .state())
                  .isEqualTo(TransactionState.COMPLETE_COMMIT));
    }
  }

  private static void dropLastBatch(Path partition) throws IOException {
    try (FileRecords log = FileRecords.open(partition.resolve("0".repeat(20) + ".log").toFile())) {
      log.truncateTo(log.sizeInBytes() - log.lastBatch().orElseThrow().sizeInBytes());
    }
  }
}
