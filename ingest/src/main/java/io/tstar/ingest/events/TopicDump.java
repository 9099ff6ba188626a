package io.tstar.ingest.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tstar.event.AssetEvent;
import io.tstar.event.ClassSettingsChange;
import io.tstar.event.Envelope;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.event.ImportMarker;
import io.tstar.event.Message;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.JsonRecords;
import io.tstar.ingest.rows.JsonRecords.Item;
import io.tstar.input.BadInputException;
import io.tstar.ledger.DumpLedger;
import java.io.IOException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A file of events that name their imports, as a dump of the events topic does. It gives the events
 * that count in the monitor that it came from: none of an undone import, and no repeated row that
 * an edit holds against. Where they do not fit in memory, the assets are shared among passes.
 */
final class TopicDump {
  private static final long HEAP_BYTES_PER_RECORD = 2_000;

  private final JsonRecords records;
  private final Set<String> undone = new HashSet<>();
  private boolean namesImports;
  private long size;

  private TopicDump(JsonRecords records) {
    this.records = records;
  }

  /** Null for an ordinary file of events. */
  static @Nullable TopicDump of(JsonRecords records) throws IOException {
    TopicDump dump = new TopicDump(records);
    try (JsonRecords.Cursor items = records.open()) {
      for (Item item = items.next(); item != null; item = items.next()) {
        dump.survey(item.json());
      }
    }
    return dump.namesImports ? dump : null;
  }

  private void survey(String json) {
    size++;
    if (json.contains(Message.IMPORT_FIELD)) {
      namesImports = true;
      if (json.contains(ImportMarker.Kind.UNDONE.type())
          && readable(json) instanceof ImportMarker marker
          && marker.kind() == ImportMarker.Kind.UNDONE) {
        undone.add(marker.importId());
      }
    }
  }

  /** A record that cannot be read is rejected later, by the first pass. */
  private static @Nullable Message readable(String json) {
    try {
      return EventReader.readMessage(json.getBytes(UTF_8));
    } catch (BadInputException e) {
      return null;
    }
  }

  void read(LocalDate today, Report report, ObjLongConsumer<Event> take) throws IOException {
    report.note(
        "The events name their imports, so only those that count are taken;"
            + " tstar restore sends a dump as it is.");
    long passes = 1 + size * HEAP_BYTES_PER_RECORD / Runtime.getRuntime().maxMemory();
    for (long pass = 0; pass < passes; pass++) {
      DumpLedger ledger = new DumpLedger();
      try (JsonRecords.Cursor items = records.open()) {
        for (Item item = items.next(); item != null; item = items.next()) {
          Envelope sent = standing(item, today, pass == 0 ? report : null);
          if (sent != null && Math.floorMod(sent.event().subject().hashCode(), passes) == pass) {
            book(sent, item.line(), ledger, report, take);
          }
        }
      }
      ledger.forEach(take::accept);
      report.progress((pass + 1.0) / passes);
    }
  }

  /** The record's event, unless it has none, is unusable, or was undone. */
  private @Nullable Envelope standing(Item item, LocalDate today, @Nullable Report report) {
    try {
      Message message = EventReader.readMessage(item.json().getBytes(UTF_8));
      if (message instanceof Envelope sent && !undone.contains(sent.importId())) {
        sent.event().requireNotFuture(today);
        return sent;
      }
      if (message instanceof ClassSettingsChange change && report != null) {
        report.classSettings(change, today, item.line());
      }
    } catch (BadInputException e) {
      if (report != null) {
        report.reject(item.line(), e);
      }
    }
    return null;
  }

  private static void book(
      Envelope sent, long line, DumpLedger ledger, Report report, ObjLongConsumer<Event> take) {
    try {
      if (sent.event() instanceof AssetEvent event) {
        ledger.add(event, sent.importId() != null, line);
      } else {
        take.accept(sent.event(), line);
      }
    } catch (BadInputException e) {
      report.reject(line, e);
    }
  }
}
