package io.tstar.cli;

import io.tstar.cli.input.Inputs;
import io.tstar.cli.input.RejectedRows;
import io.tstar.cli.terminal.Console;
import io.tstar.cli.terminal.Progress;
import io.tstar.imports.ImportRun;
import io.tstar.ingest.fleet.KnownAssets;
import io.tstar.ingest.report.FileSummary;
import io.tstar.input.UnavailableException;
import io.tstar.input.Words;
import io.tstar.monitor.MonitorOptions;
import io.tstar.replay.EventSpool;
import io.tstar.settings.Settings;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sends files to a running monitor. */
@Command(
    name = "import",
    description = {
      "Sends files to a running monitor, in date order.",
      "Importing a file again leaves later edits alone, and overlapping exports count each row once."
    },
    footer =
        "%nExample:%n  tstar import --assets examples/files/assets.csv examples/files/costs.csv")
public final class ImportCommand implements Callable<Integer> {
  private static final int PROGRESS_STEP = 4_096;

  private final Console console;

  @Mixin private Inputs inputs = new Inputs();

  @Mixin private Destination destination = new Destination();

  @Option(
      names = "--dry-run",
      description = "Says what was understood of the files, and sends nothing.")
  private boolean dryRun;

  public ImportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Settings settings = inputs.settings();
    if (dryRun) {
      return inputs.dryRun(console, settings);
    }
    try (RejectedRows rejected = new RejectedRows(console);
        EventSpool spool = new EventSpool()) {
      // Every file is read before anything is sent, so an unusable one leaves the monitor as it
      // was.
      List<FileSummary> files = read(settings, spool, rejected);
      double size = spool.size();
      ImportRun run = new ImportRun(InstantSource.system(), files, null);
      try (Sender sender = destination.open(rejected::add);
          Progress progress = new Progress(console, "Sending")) {
        sender.send(run.began(spool.size()), 0);
        console.out().println("This import can be taken back with: tstar imports undo " + run.id());
        spool.replay(
            (event, number, origin) -> {
              sender.send(run.label(event), origin);
              if (run.events() % PROGRESS_STEP == 0) {
                progress.update((double) run.events() / size);
              }
            },
            rejected::add);
        sender.flush();
        sender.send(run.ended(rejected.count()), 0);
      }
      console
          .out()
          .println(
              "Sent "
                  + Words.count(run.events(), "event")
                  + "; "
                  + Words.count(rejected.count(), "row")
                  + " rejected.");
      return rejected.exitStatus();
    }
  }

  private List<FileSummary> read(Settings settings, EventSpool spool, RejectedRows rejected) {
    KnownAssets held;
    try {
      held = destination.heldAssets();
    } catch (UnavailableException e) {
      // What is wrong with the files is said first, since the user can mend it without a monitor.
      inputs.dryRun(console, settings);
      throw e;
    }
    return inputs.read(console, settings, MonitorOptions.todayInUtc(), held, spool::add, rejected);
  }
}
