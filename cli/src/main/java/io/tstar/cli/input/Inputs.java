package io.tstar.cli.input;

import static java.util.Objects.requireNonNullElse;

import io.tstar.cli.terminal.Console;
import io.tstar.cli.terminal.Progress;
import io.tstar.event.ClassSettingsChange;
import io.tstar.event.Event;
import io.tstar.ingest.FileBatch;
import io.tstar.ingest.fleet.KnownAssets;
import io.tstar.ingest.report.FileSummary;
import io.tstar.ingest.report.RowSink;
import io.tstar.input.BadInputException;
import io.tstar.settings.Settings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files that a command reads, and the flags that go with them. */
public final class Inputs {
  @Option(
      names = "--assets",
      paramLabel = "FILE",
      description = "A list of assets: asset, class, in_service, price. Repeatable.")
  private List<Path> assets = new ArrayList<>();

  @Option(names = "--config", paramLabel = "FILE", description = "Settings, in YAML.")
  private @Nullable Path config;

  @Mixin private FileOptions flags = new FileOptions();

  @Parameters(
      paramLabel = "FILE",
      description = "Costs or events: CSV, TSV, xlsx, xls, ods, JSON or JSON Lines, also gzipped.")
  private List<Path> files = new ArrayList<>();

  public boolean isEmpty() {
    return assets.isEmpty() && files.isEmpty();
  }

  public Settings settings() {
    return Settings.load(config);
  }

  /** Reads the files only to say what was understood, and gives the exit status. */
  public int dryRun(Console console, Settings settings) {
    // Here the summary is the result, so it goes to standard output.
    try (RejectedRows rejected = new RejectedRows(console)) {
      read(
          console,
          settings,
          LocalDate.now(ZoneOffset.UTC),
          KnownAssets.none(),
          (event, origin) -> {},
          rejected,
          null);
      return rejected.exitStatus();
    }
  }

  /** Reads every file for a monitor that holds these assets, and prints what was understood. */
  public List<FileSummary> read(
      Console console,
      Settings settings,
      LocalDate today,
      KnownAssets held,
      ObjLongConsumer<Event> events,
      RejectedRows rejected) {
    try (Handover handover = new Handover(events)) {
      return read(console, settings, today, held, handover, rejected, null);
    }
  }

  /** The same, for events that are replayed by themselves and never sent to a monitor. */
  public List<FileSummary> readToReplay(
      Console console,
      Settings settings,
      LocalDate today,
      ObjLongConsumer<Event> events,
      Consumer<ClassSettingsChange> changes,
      RejectedRows rejected) {
    try (Handover handover = new Handover(events)) {
      return read(console, settings, today, KnownAssets.none(), handover, rejected, changes);
    }
  }

  /** {@code changes} is null if the events are for a monitor, which imports no class settings. */
  private List<FileSummary> read(
      Console console,
      Settings settings,
      LocalDate today,
      KnownAssets known,
      ObjLongConsumer<Event> events,
      RejectedRows rejected,
      @Nullable Consumer<ClassSettingsChange> changes) {
    boolean forMonitor = changes == null;
    if (isEmpty()) {
      throw new BadInputException("Name at least one file to read.");
    }
    PrintWriter report = forMonitor ? console.out() : console.err();
    List<Path> all = Stream.concat(assets.stream(), files.stream()).toList();
    List<FileSummary> summaries = new ArrayList<>();
    try (FileBatch batch = new FileBatch()) {
      for (int i = 0; i < all.size(); i++) {
        batch.add(all.get(i), i < assets.size(), flags.toOptions(all.get(i), all, settings, today));
      }
      List<FileBatch.Member> members = batch.inOrder();
      for (FileBatch.Member member : members) {
        FileSummary summary;
        try (Progress progress =
            new Progress(console, "Reading " + Path.of(member.name()).getFileName())) {
          RowSink sink =
              new Sink(
                  events,
                  changes,
                  rejected,
                  rejected.originOf(member.name()),
                  progress,
                  forMonitor);
          summary = member.file().read(member.options(), known, sink);
        }
        summary.describe().forEach(report::println);
        summaries.add(summary);
      }
    }
    return summaries;
  }

  /** Passes on one file's results, with each line placed among those of all files. */
  private record Sink(
      ObjLongConsumer<Event> events,
      @Nullable Consumer<ClassSettingsChange> changes,
      RejectedRows refusals,
      long origin,
      Progress bar,
      boolean mayMeetEarlierImports)
      implements RowSink {
    @Override
    public void event(Event event, long line) {
      events.accept(event, origin + line);
    }

    @Override
    public void classSettings(ClassSettingsChange change) {
      requireNonNullElse(changes, RowSink.super::classSettings).accept(change);
    }

    @Override
    public void rejected(long line, String reason) {
      refusals.add(origin + line, reason);
    }

    @Override
    public void progress(double fraction) {
      bar.update(fraction);
    }
  }
}
