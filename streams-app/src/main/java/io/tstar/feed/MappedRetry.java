package io.tstar.feed;

import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.event.EventWriter;
import io.tstar.feed.decode.SourceRecord;
import io.tstar.input.BadInputException;
import io.tstar.stream.RejectedRecord;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Maps rejected messages again, as if they had been understood when they first came.
 *
 * <p>Between events of one revision the later arrival wins, so a replayed event would undo whatever
 * has corrected it since, through a feed or by hand. The events topic is therefore read from the
 * oldest rejection on, and an event is left out if a rival was received after it. A replayed event
 * keeps its first time of receipt, so replays may come in any order and any number of times.
 *
 * <p>A change to a row goes back to {@link RowCorrections}, which knows whether the row has changed
 * since.
 */
final class MappedRetry implements Feed.Retry {
  private final TopicFeed feed;
  private final LaterEvents laterEvents;
  private final List<ReceivedEvent> events = new ArrayList<>();
  private final List<RowChange.Queued> changes = new ArrayList<>();
  private final Map<String, Metered> dailyReadings = new LinkedHashMap<>();

  MappedRetry(TopicFeed feed, LaterEvents laterEvents) {
    this.feed = feed;
    this.laterEvents = laterEvents;
  }

  @Override
  public boolean add(RejectedRecord rejected, LocalDate today) {
    RecordTranslator.Translation translation =
        feed.translator().translate(sourceOf(rejected), today, note -> {});
    RowChange change = translation.change();
    if (change != null) {
      changes.add(new RowChange.Queued(change, rejected.time(), true));
    }
    for (EventRule.Mapped one : translation.events()) {
      if (one.thin() && one.event() instanceof Metered reading) {
        dailyReadings.merge(
            DailyReadings.keyOf(reading), reading, (a, b) -> b.revision() < a.revision() ? a : b);
      } else {
        events.add(new ReceivedEvent(one.event(), rejected.time()));
      }
    }
    return !translation.isEmpty();
  }

  private static SourceRecord sourceOf(RejectedRecord rejected) {
    RejectedRecord.Metadata metadata = rejected.metadata();
    return metadata == null
        ? SourceRecord.ofValue(rejected.bytes())
        : new SourceRecord(
            metadata.key(),
            metadata.tombstone() ? null : rejected.bytes(),
            metadata.headers(),
            metadata.timestamp());
  }

  @Override
  public long finish(Feed.Writes writes) {
    Map<String, Instant> rivals = latestRivals();
    long superseded = 0;
    for (ReceivedEvent old : events) {
      if (ReceivedEvent.yieldsTo(old.event()).stream()
          .anyMatch(claim -> rivals.getOrDefault(claim, Instant.MIN).isAfter(old.received()))) {
        superseded++;
      } else {
        writes.write(feed.topics().events(), old.event().subject(), old.toJson(feed.name()));
      }
    }
    for (Metered reading : dailyReadings.values()) {
      writes.write(feed.topics().events(), reading.asset(), EventWriter.write(reading));
    }
    changes.forEach(queued -> writes.write(feed.rowsTopic(), feed.name(), queued.toBytes()));
    return superseded;
  }

  /** When each claim of the gathered events was last made. */
  private Map<String, Instant> latestRivals() {
    Map<String, Instant> latest = new HashMap<>();
    events.forEach(
        old ->
            ReceivedEvent.yieldsTo(old.event()).forEach(claim -> latest.put(claim, Instant.MIN)));
    events.stream()
        .map(ReceivedEvent::received)
        .min(Comparator.naturalOrder())
        .ifPresent(
            since -> laterEvents.forEach(since, (json, stamped) -> note(json, stamped, latest)));
    return latest;
  }

  private static void note(byte[] json, Instant stamped, Map<String, Instant> latest) {
    Event event;
    try {
      event = EventReader.read(json);
    } catch (BadInputException e) {
      return;
    }
    for (String claim : ReceivedEvent.claimsOf(event)) {
      latest.computeIfPresent(
          claim,
          (key, known) -> {
            Instant received = ReceivedEvent.read(event, json, stamped).received();
            return received.isAfter(known) ? received : known;
          });
    }
  }
}
