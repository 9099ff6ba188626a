package io.tstar.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tstar.cli.terminal.Console;
import io.tstar.cli.terminal.Progress;
import io.tstar.event.Event;
import io.tstar.event.EventSink;
import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import io.tstar.input.UnavailableException;
import io.tstar.input.Words;
import io.tstar.sim.Disorder;
import io.tstar.sim.Fleet;
import io.tstar.sim.FleetExport;
import io.tstar.sim.FleetSpec;
import io.tstar.sim.Fleets;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tstar simulate}. */
@Command(
    name = "simulate",
    description = "Sends a simulated fleet to a monitor, or writes it to files.",
    footer = {
      "%nExample:",
      "  tstar simulate --assets 200 --out fleet",
      "  tstar analyze --assets fleet/assets.csv --config fleet/tstar.yaml \\",
      "      fleet/costs.csv fleet/events.jsonl"
    })
public final class SimulateCommand implements Callable<Integer> {
  private static final int MOST_ASSETS = 10_000_000;
  private static final int USUAL_YEARS = 12;
  private static final long FOLLOW_PAUSE_MILLIS = 500;
  private static final List<String> SENDING_OPTIONS =
      List.of("--url", "--bootstrap", "--kafka-config", "--topic-prefix", "--rate", "--follow");

  private final Console console;
  private final Clock clock = Clock.systemUTC();

  @Option(
      names = "--assets",
      paramLabel = "N",
      description = "Vehicles in service (default: ${DEFAULT-VALUE}).")
  private int assets = 100;

  @Option(
      names = "--years",
      paramLabel = "N",
      description = "Begin on 1 January this many years back (default: 12).")
  private @Nullable Integer years;

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "The first day, in place of --years.")
  private @Nullable LocalDate from;

  @Option(names = "--to", paramLabel = "DATE", description = "The last day (default: today).")
  private @Nullable LocalDate to;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same fleet (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(
      names = "--all-kinds",
      description =
          "Add groups, inspected machines, and classes under the challenger and marginal rules.")
  private boolean allKinds;

  @Option(
      names = "--late",
      paramLabel = "SHARE",
      description = "The share of events, from 0 to 1, that arrive late.")
  private double late;

  @Option(
      names = "--repeated",
      paramLabel = "SHARE",
      description = "The share of events that arrive twice.")
  private double repeated;

  @Option(
      names = "--corrected",
      paramLabel = "SHARE",
      description = "The share of costs that are wrong at first.")
  private double corrected;

  @Option(
      names = "--voided",
      paramLabel = "SHARE",
      description = "The share of costs with a double entry that is then voided.")
  private double voided;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Write assets.csv, costs.csv, events.jsonl, tstar.yaml and truth.csv here, and send nothing.")
  private @Nullable Path out;

  @Mixin private Destination destination = new Destination();

  @Option(
      names = "--rate",
      paramLabel = "N",
      description = "Send at most this many events a second.")
  private double rate = Double.POSITIVE_INFINITY;

  @Option(
      names = "--follow",
      description = "After the history, keep a gentle flow of events going for ever.")
  private boolean follow;

  @Option(
      names = "--print-settings",
      description = "Print the settings file that matches the fleet, and send nothing.")
  private boolean printSettings;

  @CommandLine.Spec private CommandLine.Model.@Nullable CommandSpec command;

  private long sent;
  private long nextSendNanos = System.nanoTime();

  public SimulateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws InterruptedException {
    LocalDate last = requireNonNullElse(to, LocalDate.now(clock));
    checkOptions(last);
    Fleet fleet = new Fleet(spec(last), seed);
    fleet.sendQuotesFrom(last.withDayOfYear(1).minusYears(1));
    if (printSettings) {
      console.out().print(fleet.trueSettingsYaml());
    } else if (out != null) {
      write(fleet, last, out);
    } else {
      try (EventSink sink = destination.open()) {
        sendHistory(fleet, last, sink);
        while (follow) {
          sendLatest(fleet, sink);
        }
      }
    }
    return Console.DONE;
  }

  private void checkOptions(LocalDate last) {
    refuseTogether("--years", List.of("--from"));
    refuseTogether("--to", List.of("--follow"));
    refuseTogether("--out", SENDING_OPTIONS);
    refuseTogether("--out", List.of("--print-settings"));
    require(assets >= 1 && assets <= MOST_ASSETS, "--assets must be from 1 to 10,000,000.");
    require(rate > 0, "--rate must be above 0.");
    require(
        years == null || (years >= 1 && years < Limits.HISTORY_YEARS),
        "--years must be from 1 to 99.");
    require(
        last.getYear() >= Limits.EARLIEST_YEAR && last.getYear() <= 9_999,
        "--to must be in the years 1900 to 9999.");
    require(
        out != null || !last.isAfter(LocalDate.now(clock).plusDays(Limits.FUTURE_DAYS)),
        "--to is in the future, which a monitor would reject; use --out for such a fleet.");
  }

  private FleetSpec spec(LocalDate last) {
    LocalDate start =
        from != null
            ? from
            : LocalDate.of(last.getYear() - requireNonNullElse(years, USUAL_YEARS), 1, 1);
    long wholeYears = ChronoUnit.YEARS.between(start, last);
    require(
        !start.isAfter(last)
            && wholeYears < Limits.HISTORY_YEARS
            && start.getYear() >= Limits.EARLIEST_YEAR,
        "The first day, "
            + start
            + ", must be in 1900 or later, and within the 100 years up to "
            + last
            + ".");
    FleetSpec spec = allKinds ? Fleets.everyKind(assets, start) : Fleets.mixed(assets, start);
    return Fleets.boughtWithin(spec, (double) wholeYears)
        .with(new Disorder(late, repeated, corrected, voided));
  }

  private void write(Fleet fleet, LocalDate last, Path folder) {
    long written;
    try (Progress progress = new Progress(console, "Simulating")) {
      written =
          FleetExport.write(fleet, last, folder, count -> progress.update(share(fleet, last)));
    } catch (IOException e) {
      String why =
          e instanceof FileAlreadyExistsException
              ? "it is not a folder"
              : e instanceof AccessDeniedException ? "permission is denied" : e.getMessage();
      throw new UnavailableException("Cannot write to " + folder + ": " + why + ".", e);
    }
    console.out().println("Wrote " + Words.count(written, "event") + " to " + folder + ".");
  }

  private void sendHistory(Fleet fleet, LocalDate last, EventSink sink) {
    try (Progress progress = new Progress(console, "Sending")) {
      while (fleet.today().isBefore(last)) {
        fleet.advanceTo(fleet.today().plusDays(1), event -> send(event, sink));
        progress.update(share(fleet, last));
      }
      fleet.settle(event -> send(event, sink));
      sink.flush();
    }
    console.out().println("Sent " + Words.count(sent, "event") + ".");
  }

  private void sendLatest(Fleet fleet, EventSink sink) throws InterruptedException {
    Thread.sleep(FOLLOW_PAUSE_MILLIS);
    fleet.advanceTo(LocalDate.now(clock), event -> send(event, sink));
    fleet.sampleReading(event -> send(event, sink));
    sink.flush();
  }

  /** Runs at most a tenth of a second ahead of the rate, and flushes before each pause. */
  private void send(Event event, EventSink sink) {
    if (Double.isFinite(rate)) {
      long slack = TimeUnit.MILLISECONDS.toNanos(100);
      long now = System.nanoTime();
      if (nextSendNanos - now > slack) {
        sink.flush();
        LockSupport.parkNanos(nextSendNanos - System.nanoTime());
      }
      nextSendNanos = Math.max(nextSendNanos, now - slack) + (long) Math.min(1e9 / rate, 1e15);
    }
    sink.send(event);
    sent++;
  }

  private static double share(Fleet fleet, LocalDate last) {
    LocalDate start = fleet.spec().start();
    return (ChronoUnit.DAYS.between(start, fleet.today()) + 1.0)
        / (ChronoUnit.DAYS.between(start, last) + 1.0);
  }

  private void refuseTogether(String option, List<String> others) {
    CommandLine.ParseResult given = requireNonNull(command).commandLine().getParseResult();
    for (String other : others) {
      require(
          !(given.hasMatchedOption(option) && given.hasMatchedOption(other)),
          option + " cannot be used with " + other + ".");
    }
  }

  private static void require(boolean condition, String complaint) {
    if (!condition) {
      throw new BadInputException(complaint);
    }
  }
}
