package io.tstar.system;

import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.http.Access;
import io.tstar.kafka.Cluster;
import io.tstar.monitor.Monitor;
import io.tstar.monitor.MonitorOptions;
import io.tstar.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A monitor in this process, on a real broker and free loopback ports. */
final class TestMonitor extends ApiClient implements AutoCloseable {
  private final Monitor monitor;
  private final Cluster cluster;

  private TestMonitor(Monitor monitor, Cluster cluster, String token) {
    super(monitor.address(), token);
    this.monitor = monitor;
    this.cluster = cluster;
    try {
      monitor.start(cluster);
      awaitReady();
    } catch (RuntimeException e) {
      monitor.close();
      throw e;
    }
  }

  /** Starts one with an embedded broker, which closes with it; a folder used before is reopened. */
  static TestMonitor start(Path folder, String settingsYaml) {
    return start(folder, settingsYaml, Map.of());
  }

  static TestMonitor start(Path folder, String settingsYaml, Map<String, String> environment) {
    Monitor monitor = monitor(folder, settingsYaml, environment, MonitorOptions.Tuning.DEFAULT);
    EmbeddedBroker broker = monitor.closingLast(EmbeddedBroker.start(monitor.folder().kafka(), 0));
    return new TestMonitor(
        monitor, Cluster.of(broker.bootstrap(), null), environment.get(Access.TOKEN));
  }

  /** Starts one on a broker that the caller runs. */
  static TestMonitor on(
      Cluster cluster,
      Path folder,
      String settingsYaml,
      Map<String, String> environment,
      MonitorOptions.Tuning tuning) {
    return new TestMonitor(
        monitor(folder, settingsYaml, environment, tuning), cluster, environment.get(Access.TOKEN));
  }

  private static Monitor monitor(
      Path folder,
      String settingsYaml,
      Map<String, String> environment,
      MonitorOptions.Tuning tuning) {
    return new Monitor(
        new MonitorOptions(
            Settings.parse(settingsYaml),
            folder,
            "127.0.0.1",
            0,
            null,
            tuning,
            environment::get,
            MonitorOptions::todayInUtc,
            alert -> {}));
  }

  Cluster cluster() {
    return cluster;
  }

  /** Every route, as "GET /path". */
  List<String> operations() {
    return monitor.operations();
  }

  @Override
  public void close() {
    monitor.close();
  }
}
