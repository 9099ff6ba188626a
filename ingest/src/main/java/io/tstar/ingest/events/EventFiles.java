package io.tstar.ingest.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.ClassSettingsChange;
import io.tstar.event.Envelope;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.event.Message;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.JsonRecords;
import io.tstar.ingest.rows.JsonRecords.Item;
import io.tstar.ingest.rows.Source;
import io.tstar.ingest.values.Cells;
import io.tstar.input.BadInputException;
import io.tstar.input.DecodedText;
import java.io.IOException;

/** Reads a JSON file of tstar's own events. */
public final class EventFiles {
  private static final int RECORDS_BETWEEN_REPORTS = 1 << 14;

  private EventFiles() {}

  public static void read(JsonRecords records, Run run) throws IOException {
    Source source = run.source();
    Report report = run.report();
    requireWhole(source, records);
    TopicDump dump = TopicDump.of(records);
    if (dump != null) {
      dump.read(run.options().today(), report, (event, line) -> take(event, line, run));
      return;
    }
    try (JsonRecords.Cursor items = records.open()) {
      long count = 0;
      for (Item item = items.next(); item != null; item = items.next()) {
        try {
          // An import's marker names its import, so a file with one is read as a dump.
          Message message = EventReader.readMessage(item.json().getBytes(UTF_8));
          if (message instanceof Envelope sent) {
            sent.event().requireNotFuture(run.options().today());
            take(sent.event(), item.line(), run);
          } else if (message instanceof ClassSettingsChange change) {
            report.classSettings(change, run.options().today(), item.line());
          }
        } catch (BadInputException e) {
          report.reject(item.line(), e);
        }
        if (++count % RECORDS_BETWEEN_REPORTS == 0) {
          report.progress(source.fraction());
        }
      }
    }
  }

  private static void take(Event event, long line, Run run) {
    run.report().send(event, line);
    run.known().learn(event);
    run.report().take(event.date(), event instanceof Cost cost ? cost.amount() : null);
  }

  /**
   * Finds what would stop the reading halfway: broken syntax, a cut archive, an unknown encoding.
   */
  private static void requireWhole(Source source, JsonRecords records) throws IOException {
    if (records.isLines()) {
      source.readThrough();
      if (!source.guessedEncoding()) {
        return;
      }
    }
    try (JsonRecords.Cursor items = records.open()) {
      for (Item item = items.next(); item != null; item = items.next()) {
        if (source.guessedEncoding() && !DecodedText.looksWestern(item.json())) {
          throw Cells.unknownEncoding("line " + item.line());
        }
      }
    }
  }
}
