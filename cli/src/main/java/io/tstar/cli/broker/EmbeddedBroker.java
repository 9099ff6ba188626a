package io.tstar.cli.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tstar.input.BadInputException;
import io.tstar.input.UnavailableException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;

/** A single KRaft broker on loopback, which keeps its data in a folder across restarts. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final String CONTROLLER = "CONTROLLER";

  private final LoneNode node;
  private final int port;

  private EmbeddedBroker(LoneNode node, int port) {
    this.node = node;
    this.port = port;
  }

  /** Starts a broker; a port of 0 takes any that is free. */
  public static EmbeddedBroker start(Path folder, int port) {
    return start(folder, port, Map.of());
  }

  /** Starts a broker with these broker settings over its own. Its clients' listener is CLIENT. */
  public static EmbeddedBroker start(Path folder, int port, Map<String, String> overrides) {
    int clientPort = requireFree(port);
    Properties config = settings(folder, clientPort, requireFree(0));
    config.putAll(overrides);
    try {
      format(folder);
      LoneNode node = new LoneNode(KafkaConfig.fromProps(config, false));
      node.start();
      return new EmbeddedBroker(node, clientPort);
    } catch (Exception e) {
      throw new UnavailableException(
          "The embedded broker could not start in " + folder + ": " + e.getMessage(), e);
    }
  }

  /** Gives the port if it can be listened on, or for 0 any port that can. */
  public static int requireFree(int port) {
    if (port < 0 || port > 65_535) {
      throw new BadInputException("--kafka-port must be from 0 to 65535.");
    }
    try (ServerSocket socket = new ServerSocket()) {
      socket.setReuseAddress(true);
      socket.bind(new InetSocketAddress(InetAddress.getAllByName(HOST)[0], port));
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UnavailableException(
          "Cannot listen on "
              + HOST
              + ":"
              + port
              + " for Kafka: the port is in use or not allowed; choose another with --kafka-port, or use that broker with --bootstrap.",
          e);
    }
  }

  public String bootstrap() {
    return HOST + ":" + port;
  }

  private static void format(Path folder) throws Exception {
    if (!Files.exists(folder.resolve("meta.properties"))) {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(1)
          .setClusterId(Uuid.randomUuid().toString())
          .addDirectory(folder.toString())
          .setMetadataLogDirectory(folder.toString())
          .setControllerListenerName(CONTROLLER)
          .run();
    }
  }

  private static Properties settings(Path folder, int port, int controllerPort) {
    Properties config = new Properties();
    config.put("process.roles", "broker,controller");
    config.put("node.id", "1");
    config.put("log.dirs", folder.toString());
    config.put(
        "listeners",
        "CLIENT://" + HOST + ":" + port + "," + CONTROLLER + "://" + HOST + ":" + controllerPort);
    config.put("listener.security.protocol.map", "CLIENT:PLAINTEXT," + CONTROLLER + ":PLAINTEXT");
    config.put("inter.broker.listener.name", "CLIENT");
    config.put("controller.listener.names", CONTROLLER);
    config.put("controller.quorum.voters", "1@" + HOST + ":" + controllerPort);
    // One of everything: there is no second broker, and each partition slows the start.
    for (String key :
        List.of(
            "offsets.topic.replication.factor",
            "offsets.topic.num.partitions",
            "transaction.state.log.replication.factor",
            "transaction.state.log.min.isr",
            "transaction.state.log.num.partitions",
            "share.coordinator.state.topic.replication.factor",
            "share.coordinator.state.topic.min.isr",
            "group.coordinator.threads")) {
      config.put(key, "1");
    }
    config.put("group.initial.rebalance.delay.ms", "0");
    config.putAll(LoneNode.SETTINGS);
    config.put("broker.heartbeat.interval.ms", "500");
    // A monitor that was off for a week must not forget how far it had read.
    config.put("offsets.retention.minutes", String.valueOf(Duration.ofDays(36_500).toMinutes()));
    config.put("log.segment.bytes", String.valueOf(128 << 20));
    config.put("log.cleaner.dedupe.buffer.size", String.valueOf(16 << 20));
    // Unthrottled, compacting what a backfill left takes most of a core from the stream.
    config.put("log.cleaner.io.max.bytes.per.second", String.valueOf(10 << 20));
    config.put("num.network.threads", "2");
    config.put("num.io.threads", "4");
    return config;
  }

  @Override
  public void close() {
    node.stop();
  }
}
