package io.tstar.feed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.event.EventWriter;
import io.tstar.event.GroupEvent;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.ledger.Entry;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** An event, with the time at which tstar first received the message that it came from. */
record ReceivedEvent(Event event, Instant received) {
  private static final String REMOVAL = "\0removal ";
  private static final String ANYTHING = "\0anything ";

  /** Reads a record of the events topic, which was received when stamped unless it says so. */
  static ReceivedEvent read(Event event, byte[] json, Instant stamped) {
    try {
      JsonNode fields = Values.message(json);
      return new ReceivedEvent(
          event, fields.has("feed") ? Instant.parse(fields.path("received").asText()) : stamped);
    } catch (DateTimeException | BadInputException e) {
      return new ReceivedEvent(event, stamped);
    }
  }

  /** The event's JSON with two more fields, which the monitor passes over. */
  byte[] toJson(String feed) {
    ObjectNode json = Json.read(EventWriter.write(event), ObjectNode.class);
    return Json.bytes(json.put("feed", feed).put("received", received.toString()));
  }

  /** What the event lays claim to, against older events that are replayed after it. */
  static List<String> claimsOf(Event event) {
    List<String> claims = new ArrayList<>(placesOf(event));
    if (event instanceof AssetEvent about) {
      claims.add((event instanceof AssetEvent.Removed ? REMOVAL : ANYTHING) + about.asset());
    }
    return claims;
  }

  /**
   * The later claims that keep the event from being replayed. Nothing may bring a removed asset
   * back, and an old removal may not erase what has come since.
   */
  static List<String> yieldsTo(Event event) {
    List<String> claims = new ArrayList<>(placesOf(event));
    if (event instanceof AssetEvent about) {
      claims.add((event instanceof AssetEvent.Removed ? ANYTHING : REMOVAL) + about.asset());
    }
    return claims;
  }

  /** Of two events for one place, the later arrival wins. */
  private static List<String> placesOf(Event event) {
    List<String> keys = event instanceof AssetEvent about ? Entry.keysOf(about) : List.of();
    long revision = event instanceof AssetEvent about ? Entry.revisionOf(about) : 0;
    if (event instanceof GroupEvent.Failure failure) {
      keys = List.of("failure " + failure.id());
      revision = failure.revision();
    } else if (event instanceof AssetEvent.Retired || event instanceof AssetEvent.Reinstated) {
      keys = List.of("standing");
    } else if (event instanceof AssetEvent.Registered) {
      keys = List.of("asset");
    }
    String owner = event.subject() + '\0' + revision + '\0';
    return keys.stream().map(key -> owner + key).toList();
  }
}
