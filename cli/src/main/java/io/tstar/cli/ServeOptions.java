package io.tstar.cli;

import io.tstar.kafka.Cluster;
import io.tstar.monitor.MonitorOptions;
import io.tstar.settings.Settings;
import io.tstar.topic.Topics;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of serve, which doctor takes too. */
final class ServeOptions {
  @Option(names = "--config", paramLabel = "FILE", description = "Settings, in YAML.")
  private @Nullable Path config;

  @Option(names = "--port", description = "The port of the dashboard and API.")
  private int port = 8080;

  @Option(names = "--host", paramLabel = "ADDRESS", description = "The address to listen on.")
  private String host = "127.0.0.1";

  @Option(
      names = "--data-dir",
      paramLabel = "FOLDER",
      description = "Where the stores and the embedded broker's data are kept.")
  private Path dataDir = Path.of("tstar-data");

  @Option(
      names = "--kafka-port",
      paramLabel = "<port>",
      description = "The embedded broker's port, on loopback.")
  private int kafkaPort = 9092;

  @Option(
      names = "--bootstrap",
      paramLabel = "HOST:PORT",
      description = "Use this Kafka cluster, and embed none.")
  private @Nullable String bootstrap;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client and Streams properties: TLS, SASL or any other.")
  private @Nullable Path kafkaConfig;

  @Option(
      names = "--advertise",
      paramLabel = "HOST:PORT",
      description = "Where other instances reach this one.")
  private @Nullable String advertise;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "How many ways the assets are shared out; fixed by the first start.")
  private int partitions = MonitorOptions.Tuning.DEFAULT.partitions();

  @Option(names = "--threads", paramLabel = "N", description = "Stream threads of this instance.")
  private int threads = MonitorOptions.Tuning.DEFAULT.threads();

  @Option(
      names = "--standby-replicas",
      paramLabel = "N",
      description = "Warm copies of each partition's state on other instances.")
  private int standbyReplicas = MonitorOptions.Tuning.DEFAULT.standbyReplicas();

  @Option(
      names = "--store-memory",
      paramLabel = "MB",
      description = "The bound on RocksDB's memory, outside the heap.")
  private int storeMemory = MonitorOptions.Tuning.DEFAULT.storeMemoryMegabytes();

  @Option(
      names = "--topic-prefix",
      paramLabel = "PREFIX",
      description =
          "Begins the name of every topic and group. Give each deployment on a cluster its own.")
  private String topicPrefix = Topics.DEFAULT_PREFIX;

  @Option(
      names = "--application-id",
      paramLabel = "ID",
      description =
          "Names the consumer group and the state; a new one reprocesses every event. Default: the topic prefix.")
  private @Nullable String applicationId;

  MonitorOptions monitor() {
    MonitorOptions.Tuning tuning =
        new MonitorOptions.Tuning(
            Topics.of(topicPrefix, applicationId),
            partitions,
            threads,
            standbyReplicas,
            storeMemory);
    return new MonitorOptions(
        Settings.load(config),
        dataDir,
        host,
        port,
        advertise,
        tuning,
        System::getenv,
        MonitorOptions::todayInUtc,
        alert -> {});
  }

  /** The user's cluster. It has no address if the broker is to be embedded. */
  Cluster cluster() {
    return Cluster.of(bootstrap, kafkaConfig);
  }

  /** The embedded broker, with the user's client settings. */
  Cluster embeddedAt(String address) {
    return Cluster.of(address, kafkaConfig);
  }

  int kafkaPort() {
    return kafkaPort;
  }
}
