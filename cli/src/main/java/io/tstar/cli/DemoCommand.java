package io.tstar.cli;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.tstar.alert.Alert;
import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.cli.terminal.Console;
import io.tstar.event.AssetEvent;
import io.tstar.event.Envelope;
import io.tstar.event.Event;
import io.tstar.event.ImportContents;
import io.tstar.event.ImportMarker;
import io.tstar.input.UnavailableException;
import io.tstar.input.Words;
import io.tstar.kafka.Cluster;
import io.tstar.kafka.TopicWriter;
import io.tstar.monitor.Monitor;
import io.tstar.monitor.MonitorOptions;
import io.tstar.settings.Settings;
import io.tstar.sim.Fleet;
import io.tstar.sim.Fleets;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs everything at once on a simulated fleet. */
@Command(
    name = "demo",
    description = {
      "Runs Kafka, the monitor and a simulated fleet, and prints the dashboard's address and each alert.",
      "It loads years of history, then moves the calendar on by a day each second. Nothing is kept."
    })
public final class DemoCommand implements Callable<Integer> {
  private static final Duration DAY = Duration.ofSeconds(1);
  private static final Duration POLL = Duration.ofMillis(200);
  private static final String HISTORY_IMPORT = "demo-history";
  private static final int USUAL_PORT = 8080;
  private static final int USUAL_KAFKA_PORT = 9092;

  /** A first sentence shorter than this, such as "Keep.", is printed with the next. */
  private static final int SHORTEST_VERDICT = 20;

  private final Console console;

  /**
   * The incidents that are open, until the history has loaded; null from then on. Groups, lines and
   * the published rules alert all through a history, and only what is still open is news.
   */
  private @Nullable Map<String, Alert> openWhileLoading = new LinkedHashMap<>();

  @Option(
      names = "--port",
      description = "The dashboard's port. Default: 8080, or any free one if that is taken.")
  private @Nullable Integer port;

  @Option(
      names = "--kafka-port",
      paramLabel = "<port>",
      description = "The broker's port. Default: 9092, or any free one if that is taken.")
  private @Nullable Integer kafkaPort;

  public DemoCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    AtomicReference<LocalDate> today = new AtomicReference<>(MonitorOptions.todayInUtc());
    Fleet fleet = Fleets.demo(requireNonNull(today.get()));
    Path folder = Files.createTempDirectory("tstar-demo");
    Monitor monitor;
    try {
      monitor =
          new Monitor(
              new MonitorOptions(
                  Settings.parse(fleet.settingsYaml()),
                  folder,
                  "127.0.0.1",
                  port != null ? port : usualOrAny(USUAL_PORT),
                  null,
                  MonitorOptions.Tuning.DEFAULT,
                  name -> null,
                  () -> requireNonNull(today.get()),
                  this::announce));
    } catch (RuntimeException e) {
      delete(folder);
      throw e;
    }
    try (Foreground foreground = new Foreground(monitor)) {
      monitor.closingLast(() -> delete(folder));
      console.err().println("Starting Kafka and the monitor...");
      EmbeddedBroker broker =
          monitor.closingLast(
              EmbeddedBroker.start(
                  monitor.folder().kafka(),
                  kafkaPort != null ? kafkaPort : usualOrAny(USUAL_KAFKA_PORT)));
      Cluster cluster = Cluster.of(broker.bootstrap(), null);
      monitor.start(cluster);
      console
          .out()
          .println(
              "The dashboard is at "
                  + monitor.address()
                  + " and Kafka at "
                  + broker.bootstrap()
                  + ". Ctrl-C stops the demo.");
      try (TopicWriter writer = new TopicWriter(cluster, Topics.DEFAULT, Duration.ofMinutes(1))) {
        run(fleet, writer.batch(), today, foreground, monitor.registry());
      }
    }
    return Console.DONE;
  }

  private void run(
      Fleet fleet,
      TopicWriter.Batch events,
      AtomicReference<LocalDate> today,
      Foreground foreground,
      MeterRegistry meters) {
    int sent = importHistory(fleet, requireNonNull(today.get()), events);
    console.err().println("Loading the fleet's history...");
    boolean running = foreground.awaitReady();
    while (running && !isAssessed(sent, meters)) {
      running = foreground.pause(POLL);
    }
    if (running) {
      announceOpenIncidents();
      console.err().println("The history is loaded. From here on each second is a day.");
    }
    while (running && foreground.pause(DAY)) {
      fleet.advanceTo(requireNonNull(today.updateAndGet(day -> day.plusDays(1))), events::send);
      events.flush();
    }
  }

  /**
   * As an import, so that the dashboard can show its progress and alerts follow its end at once.
   */
  private static int importHistory(Fleet fleet, LocalDate today, TopicWriter.Batch events) {
    List<Event> history = new ArrayList<>();
    fleet.advanceTo(today, history::add);
    BigDecimal total =
        history.stream()
            .map(event -> event instanceof AssetEvent.Cost cost ? cost.amount() : BigDecimal.ZERO)
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    int size = history.size();
    ImportContents.File file = new ImportContents.File("the simulator", "events", size, 0, total);
    ImportContents contents = new ImportContents(List.of(file), 1, size, 0, total, null);

    events.sendMessage(ImportMarker.began(HISTORY_IMPORT, Instant.now(), size, contents));
    history.forEach(event -> events.sendMessage(new Envelope(event, HISTORY_IMPORT)));
    events.sendMessage(ImportMarker.ended(HISTORY_IMPORT, Instant.now(), size, contents));
    events.flush();
    return size;
  }

  private static boolean isAssessed(int sent, MeterRegistry meters) {
    return meters.get("tstar.records").counter().count() >= sent
        && meters.get("tstar.assessments").counter().count() > 0
        && meters.get("tstar.assessments.pending").gauge().value() == 0;
  }

  private synchronized void announce(Alert alert) {
    if (openWhileLoading == null) {
      print(alert);
    } else if (alert.type() == Alert.Type.CLEARED) {
      openWhileLoading.remove(alert.incident());
    } else {
      openWhileLoading.put(alert.incident(), alert);
    }
  }

  private synchronized void announceOpenIncidents() {
    requireNonNull(openWhileLoading).values().forEach(this::print);
    openWhileLoading = null;
  }

  private void print(Alert alert) {
    int sentenceEnd = alert.reason().indexOf(". ", SHORTEST_VERDICT);
    String verdict =
        sentenceEnd < 0 ? alert.reason() : alert.reason().substring(0, sentenceEnd + 1);
    console
        .out()
        .println(
            Words.printable(
                String.format(
                    Locale.ROOT,
                    "%s  %-12s  %-10s  %s",
                    alert.date(),
                    alert.type(),
                    alert.asset(),
                    verdict)));
  }

  private static int usualOrAny(int port) {
    try {
      return EmbeddedBroker.requireFree(port);
    } catch (UnavailableException e) {
      return 0;
    }
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    }
  }
}
