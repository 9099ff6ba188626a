package io.tstar.feed;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.event.EventWriter;
import io.tstar.feed.RowChange.Kind;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns changes to a table's rows into events and their corrections, so that the ledger always
 * holds what the table's present rows make.
 *
 * <p>The ledger knows a cost by its asset and id, but a delete often carries only the row's key,
 * and an update does not say which asset the row was booked to before. So two things are kept:
 *
 * <ul>
 *   <li>For each row, the events that it made. Whichever of them a change no longer makes is
 *       withdrawn. A deleted row keeps an empty list, so that a replay of one of its older,
 *       rejected messages is seen to be out of date.
 *   <li>For each place in the ledger, the row that wrote it last, and the highest revision written
 *       there. A row withdraws only what is still its own: when a primary key changes, the insert
 *       may overtake the delete on another partition. And no revision goes down, because the order
 *       of the changes is the truth, even when a row is deleted and inserted anew as version 1.
 * </ul>
 */
final class RowCorrections {
  private static final int FORMAT = 2;
  private static final String ROW = "r";
  private static final String PLACE = "p";

  /** The types that one void withdraws together, and that therefore share a place. */
  private static final Set<String> VOIDED = Set.of("cost", "meter", "quote", "void");

  private record Row(Instant received, List<Event> made) {}

  private record Writer(@Nullable String row, long revision) {}

  private final Function<String, byte @Nullable []> get;
  private final BiConsumer<String, byte[]> put;
  private final Consumer<String> warnings;

  /** {@code get} and {@code put} reach the store. */
  RowCorrections(
      Function<String, byte @Nullable []> get,
      BiConsumer<String, byte[]> put,
      Consumer<String> warnings) {
    this.get = get;
    this.put = put;
    this.warnings = warnings;
  }

  /** The events to send, in order: withdrawals first, since a void may share a new event's id. */
  List<Event> apply(RowChange.Queued queued) {
    RowChange change = queued.change();
    Row known = change.row() == null ? null : row(change.row());
    if (queued.replayed() && known != null && known.received().isAfter(queued.received())) {
      return List.of();
    }
    Set<String> kept =
        change.made().stream()
            .map(RowCorrections::fields)
            .map(RowCorrections::identity)
            .collect(Collectors.toSet());
    List<Event> events = new ArrayList<>();
    for (Event old : known != null ? known.made() : change.formerly()) {
      ObjectNode fields = fields(old);
      if (!kept.contains(identity(fields))) {
        withdraw(fields, change, events);
      }
    }
    change.made().forEach(event -> events.add(claim(fields(event), change.row())));
    if (change.row() != null) {
      BinaryWriter out = BinaryWriter.versioned(FORMAT).text(queued.received().toString());
      RowChange.write(change.made(), out);
      put.accept(ROW + change.row(), out.toBytes());
    }
    return events;
  }

  private void withdraw(ObjectNode made, RowChange change, List<Event> into) {
    Writer writer = writer(made);
    if (writer != null && !Objects.equals(writer.row(), change.row())) {
      return;
    }
    String type = made.path("type").asText();
    ObjectNode opposite =
        switch (type) {
          case "cost", "meter", "quote" -> made.has("id") ? made.put("type", "void") : null;
          case "downtime" -> made.put("days", 0);
          case "failure" -> made.put("count", 0);
          case "retired" -> made.put("type", "reinstated");
          // Removing an asset erases its costs too, which no mere update of its row should do.
          case "asset" -> change.kind() == Kind.WRITTEN ? null : made.put("type", "removed");
          default -> null;
        };
    if (opposite != null) {
      Event event = claim(opposite, change.row());
      if (!into.contains(event)) {
        into.add(event);
      }
    } else {
      warnings.accept(
          "The row %s no longer makes its %s event for %s, which cannot be withdrawn and still stands."
              .formatted(
                  BadInputException.quote(Objects.toString(change.row(), "")),
                  type,
                  BadInputException.quote(subject(made))));
    }
  }

  /** Notes the row as the last to write in the event's place, and raises the revision to match. */
  private Event claim(ObjectNode event, @Nullable String row) {
    Writer last = writer(event);
    long revision = event.path("revision").asLong();
    if (last != null && last.revision() > revision) {
      revision = last.revision();
      event.put("revision", revision);
    }
    put.accept(
        PLACE + place(event),
        BinaryWriter.versioned(FORMAT).optionalText(row).whole(revision).toBytes());
    return EventReader.read(Json.bytes(event));
  }

  private @Nullable Row row(String key) {
    byte[] stored = get.apply(ROW + key);
    if (stored == null) {
      return null;
    }
    BinaryReader in = BinaryReader.versioned(stored, FORMAT);
    return new Row(Instant.parse(in.text()), RowChange.events(in));
  }

  private @Nullable Writer writer(ObjectNode event) {
    byte[] stored = get.apply(PLACE + place(event));
    if (stored == null) {
      return null;
    }
    BinaryReader in = BinaryReader.versioned(stored, FORMAT);
    return new Writer(in.optionalText(), in.whole());
  }

  /** Two events with one identity are versions of the same thing: the later replaces the other. */
  private static String identity(ObjectNode event) {
    return event.path("type").asText() + '\0' + place(event);
  }

  private static String place(ObjectNode event) {
    String type = event.path("type").asText();
    String which =
        switch (type) {
          case "asset", "retired" -> "";
          default -> event.has("id") ? event.path("id").asText() : event.path("date").asText();
        };
    return (VOIDED.contains(type) ? "void" : type) + '\0' + subject(event) + '\0' + which;
  }

  private static String subject(ObjectNode event) {
    return event.path(event.has("group") ? "group" : "asset").asText();
  }

  private static ObjectNode fields(Event event) {
    return Json.read(EventWriter.write(event), ObjectNode.class);
  }
}
