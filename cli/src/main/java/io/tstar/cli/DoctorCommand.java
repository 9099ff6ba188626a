package io.tstar.cli;

import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.cli.terminal.Console;
import io.tstar.doctor.Doctor;
import io.tstar.health.Finding;
import io.tstar.health.Finding.Level;
import io.tstar.input.Json;
import io.tstar.input.UnavailableException;
import io.tstar.input.Words;
import io.tstar.kafka.Cluster;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Checks what serve would need, and says what to do about each thing that is wrong. */
@Command(
    name = "doctor",
    description =
        "Checks the connection, login, rights, topics, feeds and receivers that serve would use with the same flags.",
    showDefaultValues = true,
    footer =
        "%nIt writes no event, creates no topic and sends no alert. It exits with 1 if it finds a problem, and with 0 if it has only warnings.")
public final class DoctorCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    JSON
  }

  private final Console console;
  private final List<Finding> findings = new ArrayList<>();

  @Mixin private ServeOptions options;

  @Option(names = "--format", paramLabel = "text|json", description = "The form of the report.")
  private Format format = Format.TEXT;

  public DoctorCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Cluster cluster = options.cluster();
    Doctor doctor = new Doctor(options.monitor(), this::report);
    reportPlugins();
    boolean running = doctor.checkMachine();
    if (cluster.bootstrap() != null) {
      doctor.checkCluster(cluster);
    } else if (running && options.kafkaPort() != 0) {
      doctor.checkCluster(options.embeddedAt("127.0.0.1:" + options.kafkaPort()));
    } else {
      report(embeddedBroker());
    }
    doctor.checkReceivers();
    console
        .out()
        .println(
            format == Format.JSON
                ? new String(Json.bytes(Map.of("items", findings)), StandardCharsets.UTF_8)
                : "%n%s, %s."
                    .formatted(
                        Words.count(count(Level.PROBLEM), "problem"),
                        Words.count(count(Level.WARNING), "warning")));
    return count(Level.PROBLEM) == 0 ? Console.DONE : Console.FAILED;
  }

  private Finding embeddedBroker() {
    try {
      EmbeddedBroker.requireFree(options.kafkaPort());
      return Finding.ok(
          "The embedded broker can have its port. Its topics and feeds can be checked while the monitor runs.");
    } catch (UnavailableException e) {
      return Finding.problem(String.valueOf(e.getMessage()));
    }
  }

  /** The launcher names the folder, and puts its jars on the class path. */
  private void reportPlugins() {
    String folder = System.getProperty("tstar.plugins");
    if (folder == null) {
      return;
    }
    List<String> jars =
        Arrays.stream(System.getProperty("java.class.path", "").split(File.pathSeparator, -1))
            .map(Path::of)
            .filter(jar -> Path.of(folder).equals(jar.getParent()))
            .map(jar -> String.valueOf(jar.getFileName()))
            .sorted()
            .toList();
    if (!jars.isEmpty()) {
      report(Finding.ok("Plugins loaded from " + folder + ": " + String.join(", ", jars) + "."));
    }
  }

  /** Prints each finding as it comes, since a check that fails can take many seconds. */
  private void report(Finding finding) {
    findings.add(finding);
    if (format == Format.TEXT) {
      String label = finding.level().name();
      console
          .out()
          .printf(
              "%-8s %s%n",
              finding.level() == Level.OK ? label.toLowerCase(Locale.ROOT) : label,
              Words.printable(finding.text()));
      String command = finding.command();
      if (command != null) {
        console.out().println();
        command.lines().forEach(line -> console.out().println("    " + line));
        console.out().println();
      }
      console.out().flush();
    }
  }

  private long count(Level level) {
    return findings.stream().filter(finding -> finding.level() == level).count();
  }
}
