package io.tstar.doctor;

import io.tstar.health.Finding;
import io.tstar.monitor.DataFolder;
import io.tstar.monitor.MonitorOptions;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Whether the monitor could have its data folder and its port. */
record MachineCheck(MonitorOptions options, Consumer<Finding> report) {

  /** Gives whether a monitor is running on the data folder. */
  boolean run() {
    Path folder = options.dataDir().toAbsolutePath().normalize();
    Path nearest = folder;
    while (!Files.exists(nearest) && nearest.getParent() != null) {
      nearest = nearest.getParent();
    }
    if (!Files.isDirectory(nearest) || !Files.isWritable(nearest)) {
      report.accept(
          Finding.problem(
              "The data folder %s cannot be written to. Choose another with --data-dir."
                  .formatted(folder)));
    } else if (DataFolder.isLocked(folder)) {
      report.accept(Finding.ok("A monitor is running on the data folder " + folder + "."));
      return true;
    } else {
      report.accept(Finding.ok("The data folder " + folder + " can be written to."));
    }
    report.accept(port());
    return false;
  }

  private Finding port() {
    String address = options.host() + ":" + options.port();
    try (ServerSocket socket = new ServerSocket()) {
      socket.setReuseAddress(true);
      socket.bind(new InetSocketAddress(options.host(), options.port()));
      return Finding.ok("The dashboard can listen on " + address + ".");
    } catch (IOException | IllegalArgumentException e) {
      return Finding.problem(
          "The dashboard cannot listen on %s: the port is in use or not allowed. Choose another with --port."
              .formatted(address));
    }
  }
}
