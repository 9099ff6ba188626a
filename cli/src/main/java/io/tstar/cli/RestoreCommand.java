package io.tstar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tstar.cli.input.RejectedRows;
import io.tstar.cli.terminal.Console;
import io.tstar.cli.terminal.Progress;
import io.tstar.event.EventReader;
import io.tstar.event.ImportMarker;
import io.tstar.event.Message;
import io.tstar.ingest.rows.JsonRecords;
import io.tstar.ingest.rows.Source;
import io.tstar.input.BadInputException;
import io.tstar.input.SmallFiles;
import io.tstar.input.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Sends a dump of the events topic to a monitor, record for record. */
@Command(
    name = "restore",
    description = {
      "Sends a dump of the events topic to an empty monitor, in the order of the file.",
      "Unlike import, it keeps the list of imports, and which events were edits."
    })
public final class RestoreCommand implements Callable<Integer> {
  private static final int PROGRESS_STEP = 4_096;

  private final Console console;

  @Parameters(paramLabel = "FILE", description = "One record a line; it may be gzipped.")
  private Path file = Path.of("");

  @Mixin private Destination destination = new Destination();

  public RestoreCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    try (Source source = new Source(file);
        RejectedRows rejected = new RejectedRows(console)) {
      JsonRecords records = JsonRecords.of(source);
      if (records == null || !records.isLines()) {
        throw new BadInputException(
            file + " is not a dump, which has one JSON record a line; use tstar import.");
      }
      // An archive that is cut short is found before anything is sent.
      source.readThrough();
      long sent = send(source, records, rejected);
      console
          .out()
          .println(
              "Sent %s; %s rejected."
                  .formatted(Words.count(sent, "record"), Words.count(rejected.count(), "line")));
      return rejected.exitStatus();
    } catch (IOException e) {
      throw SmallFiles.unreadable(file.toString(), e);
    }
  }

  private long send(Source source, JsonRecords records, RejectedRows rejected) throws IOException {
    long origin = rejected.originOf(file.toString());
    long sent = 0;
    try (Sender sender = destination.open(rejected::add);
        Progress progress = new Progress(console, "Sending");
        JsonRecords.Cursor lines = records.open()) {
      for (JsonRecords.Item line = lines.next(); line != null; line = lines.next()) {
        Message message;
        try {
          message = EventReader.readMessage(line.json().getBytes(UTF_8));
        } catch (BadInputException e) {
          rejected.add(origin + line.line(), String.valueOf(e.getMessage()));
          continue;
        }
        // The dump holds a marker once for each partition, and sending one makes those copies anew.
        if (!(message instanceof ImportMarker marker) || marker.part() == 0) {
          sender.send(message, origin + line.line());
          if (++sent % PROGRESS_STEP == 0) {
            progress.update(source.fraction());
          }
        }
      }
    }
    return sent;
  }
}
