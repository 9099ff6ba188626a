package io.tstar.cli;

import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.cli.terminal.Console;
import io.tstar.kafka.Cluster;
import io.tstar.monitor.Monitor;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs the monitor. */
@Command(
    name = "serve",
    description = "Runs the monitor, on an embedded Kafka broker or on your own cluster.",
    showDefaultValues = true,
    footer =
        "%nAny address but loopback needs TSTAR_TOKEN; TSTAR_READ_TOKEN adds a read-only token. Each can also be given as a file, named in TSTAR_TOKEN_FILE or TSTAR_READ_TOKEN_FILE.")
public final class ServeCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private ServeOptions options;

  public ServeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Cluster named = options.cluster();
    Monitor monitor = new Monitor(options.monitor());
    try (Foreground foreground = new Foreground(monitor)) {
      Cluster cluster = named;
      if (named.bootstrap() == null) {
        console
            .err()
            .println("Starting Kafka, with its data in " + monitor.folder().path() + "...");
        EmbeddedBroker broker = EmbeddedBroker.start(monitor.folder().kafka(), options.kafkaPort());
        cluster = options.embeddedAt(monitor.closingLast(broker).bootstrap());
      }
      monitor.start(cluster);
      if (foreground.awaitReady()) {
        console
            .out()
            .println(
                "tstar is ready at "
                    + monitor.address()
                    + ", with Kafka at "
                    + cluster.bootstrap()
                    + ".");
        foreground.awaitStop();
      }
    }
    return Console.DONE;
  }
}
