package io.tstar.cli;

import io.tstar.event.Event;
import io.tstar.ingest.FleetFiles;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.FileSummary;
import io.tstar.ingest.report.RowSink;
import io.tstar.input.BadInputException;
import io.tstar.replay.EventSpool;
import io.tstar.settings.Settings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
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
      description = "The list of assets: asset, class, in_service, price.")
  private @Nullable Path assets;

  @Option(names = "--config", paramLabel = "FILE", description = "Settings, in YAML.")
  private @Nullable Path config;

  @Mixin private FileOptions flags = new FileOptions();

  @Parameters(
      paramLabel = "FILE",
      description = "Costs or events: CSV, TSV, xlsx, JSON or JSON Lines, also gzipped.")
  private List<Path> files = new ArrayList<>();

  public boolean isEmpty() {
    return assets == null && files.isEmpty();
  }

  public Settings settings() {
    return Settings.load(config);
  }

  /** Reads the files only to say what was understood, and gives the exit status. */
  int dryRun(Console console, Settings settings) {
    // Here the summary is the result, so it goes to standard output.
    try (RejectedRows rejected = new RejectedRows(console)) {
      read(
          console,
          console.out(),
          settings,
          LocalDate.now(ZoneOffset.UTC),
          (event, origin) -> {},
          rejected);
      return rejected.exitStatus();
    }
  }

  /** Reads every file, the assets first, and tells {@code report} what was understood of each. */
  public List<FileSummary> read(
      Console console,
      PrintWriter report,
      Settings settings,
      LocalDate today,
      ObjLongConsumer<Event> events,
      RejectedRows rejected) {
    return read(console, report, settings, today, events, rejected, true);
  }

  /** The same, for events that are replayed by themselves and never sent to a monitor. */
  public List<FileSummary> readToReplay(
      Console console,
      Settings settings,
      LocalDate today,
      ObjLongConsumer<Event> events,
      RejectedRows rejected) {
    try (Handover handover = new Handover(events)) {
      return read(console, console.err(), settings, today, handover, rejected, false);
    }
  }

  private List<FileSummary> read(
      Console console,
      PrintWriter report,
      Settings settings,
      LocalDate today,
      ObjLongConsumer<Event> events,
      RejectedRows rejected,
      boolean mayMeetOthers) {
    if (isEmpty()) {
      throw new BadInputException("Name at least one file to read.");
    }
    ReadOptions options = flags.toOptions(settings, today);
    List<FileSummary> summaries = new ArrayList<>();
    for (Path file : Stream.concat(Stream.ofNullable(assets), files.stream()).toList()) {
      long origin = rejected.originOf(file.toString());
      boolean onlyCosts =
          files.size() == 1
              && file == files.get(0)
              && summaries.stream().allMatch(before -> before.content().equals("assets"));
      FileSummary summary;
      try (Progress progress = new Progress(console, "Reading " + file.getFileName())) {
        RowSink sink =
            new RowSink() {
              @Override
              public void event(Event event, long line) {
                events.accept(event, origin + line);
              }

              @Override
              public void rejected(long line, String reason) {
                rejected.add(origin + line, reason);
              }

              @Override
              public @Nullable String idOfUnnamedRows() {
                return onlyCosts && !mayMeetOthers ? EventSpool.UNNAMED : null;
              }

              @Override
              public void progress(double fraction) {
                progress.update(fraction);
              }
            };
        summary =
            FleetFiles.read(
                file, file.toString(), assets != null && summaries.isEmpty(), options, sink);
      }
      summary.describe().forEach(report::println);
      summaries.add(summary);
    }
    return summaries;
  }
}
