package io.tstar.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.tstar.cli.broker.EmbeddedBroker;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.IntStream;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;

/**
 * A cluster of ordinary Kafka processes on loopback, each a broker and a controller. Clients need
 * TLS and a certificate. Topics' defaults are Kafka's own: one replica, kept for a week.
 */
final class BrokerProcesses implements AutoCloseable {
  private final Path folder;
  private final int[] ports;
  private final Process[] processes;

  BrokerProcesses(Path folder, int count, Certificates certificates) throws Exception {
    this.folder = Files.createDirectories(folder);
    ports =
        IntStream.generate(() -> EmbeddedBroker.requireFree(0))
            .distinct()
            .limit(2L * count)
            .toArray();
    processes = new Process[count];
    String clusterId = Uuid.randomUuid().toString();
    String voters =
        IntStream.range(0, count)
            .mapToObj(id -> id + "@127.0.0.1:" + ports[count + id])
            .collect(joining(","));
    for (int id = 0; id < count; id++) {
      String logs = folder.resolve("logs-" + id).toString();
      Properties settings = new Properties();
      settings.putAll(certificates.brokerSettings());
      settings.put("ssl.client.auth", "required");
      settings.put("process.roles", "broker,controller");
      settings.put("node.id", String.valueOf(id));
      settings.put("log.dirs", logs);
      settings.put(
          "listeners",
          "SSL://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d".formatted(ports[id], ports[count + id]));
      settings.put("listener.security.protocol.map", "SSL:SSL,CONTROLLER:SSL");
      settings.put("inter.broker.listener.name", "SSL");
      settings.put("controller.listener.names", "CONTROLLER");
      settings.put("controller.quorum.voters", voters);
      settings.put("offsets.topic.num.partitions", "3");
      settings.put("transaction.state.log.num.partitions", "3");
      settings.put("log.cleaner.dedupe.buffer.size", String.valueOf(16 << 20));
      try (Writer file = Files.newBufferedWriter(settingsOf(id))) {
        settings.store(file, null);
      }
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(id)
          .setClusterId(clusterId)
          .addDirectory(logs)
          .setMetadataLogDirectory(logs)
          .setControllerListenerName("CONTROLLER")
          .run();
    }
    for (int id = 0; id < count; id++) {
      start(id);
    }
  }

  String bootstrap() {
    return IntStream.range(0, processes.length)
        .mapToObj(id -> "127.0.0.1:" + ports[id])
        .collect(joining(","));
  }

  void start(int id) throws IOException {
    processes[id] =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx400m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                "kafka.Kafka",
                settingsOf(id).toString())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve(id + ".log").toFile()))
            .start();
  }

  /** SIGKILL. */
  void kill(int id) {
    processes[id].destroyForcibly().onExit().join();
  }

  private Path settingsOf(int id) {
    return folder.resolve(id + ".properties");
  }

  @Override
  public void close() {
    Arrays.stream(processes)
        .filter(Objects::nonNull)
        .forEach(process -> process.destroyForcibly().onExit().join());
  }
}
