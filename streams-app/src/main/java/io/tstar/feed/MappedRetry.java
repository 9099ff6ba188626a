package io.tstar.feed;

import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.event.EventWriter;
import io.tstar.input.BadInputException;
import io.tstar.stream.RejectedRecord;
import io.tstar.topic.Topics;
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
 */
final class MappedRetry implements Feed.Retry {
  private final String feed;
  private final Topics topics;
  private final Mapping mapping;
  private final LaterEvents laterEvents;
  private final List<ReceivedEvent> events = new ArrayList<>();
  private final Map<String, Metered> dailyReadings = new LinkedHashMap<>();

  MappedRetry(String feed, Topics topics, Mapping mapping, LaterEvents laterEvents) {
    this.topics = topics;
    this.feed = feed;
    this.mapping = mapping;
    this.laterEvents = laterEvents;
  }

  @Override
  public boolean add(RejectedRecord rejected, LocalDate today) {
    List<EventRule.Mapped> mapped = mapping.map(rejected.bytes(), today);
    for (EventRule.Mapped one : mapped) {
      if (one.thin() && one.event() instanceof Metered reading) {
        dailyReadings.merge(
            DailyReadings.keyOf(reading), reading, (a, b) -> b.revision() < a.revision() ? a : b);
      } else {
        events.add(new ReceivedEvent(one.event(), rejected.time()));
      }
    }
    return !mapped.isEmpty();
  }

  @Override
  public long finish(Feed.Writes writes) {
    Map<String, Instant> rivals = latestRivals();
    long superseded = 0;
    for (ReceivedEvent old : events) {
      if (ReceivedEvent.claimsOf(old.event()).stream()
          .anyMatch(claim -> rivals.getOrDefault(claim, Instant.MIN).isAfter(old.received()))) {
        superseded++;
      } else {
        writes.write(topics.events(), old.event().subject(), old.toJson(feed));
      }
    }
    for (Metered reading : dailyReadings.values()) {
      writes.write(topics.events(), reading.asset(), EventWriter.write(reading));
    }
    return superseded;
  }

  /** When each claim of the gathered events was last made. */
  private Map<String, Instant> latestRivals() {
    Map<String, Instant> latest = new HashMap<>();
    events.forEach(
        old ->
            ReceivedEvent.claimsOf(old.event()).forEach(claim -> latest.put(claim, Instant.MIN)));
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
