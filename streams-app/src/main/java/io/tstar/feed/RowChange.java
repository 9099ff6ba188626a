package io.tstar.feed;

import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.event.EventWriter;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A change to one row of a table, already mapped.
 *
 * @param row the row's key; null in a table that has none
 * @param made the events that the row makes now
 * @param formerly the events that its old values make, if the change carried them
 */
record RowChange(@Nullable String row, Kind kind, List<Event> made, List<Event> formerly) {
  private static final int FORMAT = 2;

  enum Kind {
    WRITTEN,
    DELETED,
    /** It follows a delete, and in a compacted topic may be all that is left of it. */
    TOMBSTONE
  }

  /** A change on its way to {@link RowCorrections}, with when its message was first received. */
  record Queued(RowChange change, Instant received, boolean replayed) {
    byte[] toBytes() {
      BinaryWriter out = BinaryWriter.versioned(FORMAT).text(received.toString()).flag(replayed);
      out.optionalText(change.row()).text(change.kind().name());
      write(change.made(), out);
      write(change.formerly(), out);
      return out.toBytes();
    }

    static Queued read(byte[] bytes) {
      BinaryReader in = BinaryReader.versioned(bytes, FORMAT);
      Instant received = Instant.parse(in.text());
      boolean replayed = in.flag();
      return new Queued(
          new RowChange(in.optionalText(), Kind.valueOf(in.text()), events(in), events(in)),
          received,
          replayed);
    }
  }

  static void write(List<Event> events, BinaryWriter out) {
    out.count(events.size());
    events.forEach(event -> out.bytes(EventWriter.write(event)));
  }

  static List<Event> events(BinaryReader in) {
    List<Event> events = new ArrayList<>();
    for (long left = in.count(); left > 0; left--) {
      events.add(EventReader.read(in.bytes()));
    }
    return events;
  }
}
