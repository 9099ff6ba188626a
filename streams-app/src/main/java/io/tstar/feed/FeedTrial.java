package io.tstar.feed;

import io.tstar.event.Event;
import io.tstar.feed.RecordTranslator.Translation;
import io.tstar.feed.decode.SourceRecord;
import io.tstar.input.BadInputException;
import io.tstar.input.Section;
import io.tstar.settings.Settings;
import io.tstar.topic.Topics;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Passes sample messages through a feed, and writes nothing. It remembers a table's rows from one
 * message to the next as the running feed does. It does not thin readings.
 */
public final class FeedTrial {
  /**
   * What one message gives.
   *
   * @param reasons why it is rejected, or why some rule makes nothing of it
   */
  public record Result(boolean rejected, List<Event> events, List<String> reasons) {
    /** The word that the feed's metrics would count it under. */
    public String outcome() {
      return (rejected
              ? Feed.Outcome.REJECTED
              : events.isEmpty() ? Feed.Outcome.SKIPPED : Feed.Outcome.MAPPED)
          .word();
    }
  }

  private interface Step {
    List<Event> take(SourceRecord record, Set<String> reasons);
  }

  private final Step step;
  private final @Nullable String topic;

  private FeedTrial(Step step, @Nullable String topic) {
    this.step = step;
    this.topic = topic;
  }

  /** Reads only the named feed's settings, so that no other feed's secrets need be at hand. */
  public static FeedTrial of(
      Settings settings,
      String name,
      Topics topics,
      Function<String, @Nullable String> environment,
      LocalDate today) {
    Section listed = settings.feeds();
    if (!listed.has(name)) {
      throw new BadInputException(
          "The settings have no feed "
              + BadInputException.quote(name)
              + "; they have "
              + (listed.keys().isEmpty() ? "none" : String.join(", ", listed.keys()))
              + ".");
    }
    if (listed.section(name).text("preset", "").strip().equalsIgnoreCase("fleetio")) {
      return ofWebhook(new FleetioMessages(listed.section(name)), today);
    }
    return of((TopicFeed) Feeds.read(listed, name, topics, environment), today);
  }

  static FeedTrial of(TopicFeed feed, LocalDate today) {
    Map<String, byte[]> rows = new HashMap<>();
    return new FeedTrial(
        (record, reasons) -> {
          Translation translation = feed.translator().translate(record, today, reasons::add);
          List<Event> events = new ArrayList<>();
          translation.events().forEach(mapped -> events.add(mapped.event()));
          RowChange change = translation.change();
          if (change != null) {
            events.addAll(
                new RowCorrections(rows::get, rows::put, reasons::add)
                    .apply(new RowChange.Queued(change, Instant.EPOCH, false)));
            if (events.isEmpty() && change.kind() != RowChange.Kind.WRITTEN) {
              reasons.add(
                  "It deletes a row, and no earlier message here made an event of that row which still stands.");
            }
          }
          return events;
        },
        feed.topic());
  }

  private static FeedTrial ofWebhook(FleetioMessages messages, LocalDate today) {
    return new FeedTrial(
        (record, reasons) -> {
          byte[] body = record.value();
          List<FleetioChange> changes = messages.read(body == null ? new byte[0] : body, today);
          if (changes.isEmpty()) {
            reasons.add("It is about no cost, and no reading of a primary meter.");
          }
          List<Event> events = new ArrayList<>();
          for (FleetioChange change : changes) {
            if (change.asset() != null) {
              events.add(change.eventFor(change.asset()));
            } else {
              reasons.add(
                  change.id()
                      + " names no asset; the running feed finds it from earlier messages.");
            }
          }
          return events;
        },
        null);
  }

  /** The topic of another system that the feed reads; null for a webhook. */
  public @Nullable String topic() {
    return topic;
  }

  /** Throws an {@link UnavailableException} where the running feed would wait for its registry. */
  public Result take(SourceRecord record) {
    Set<String> reasons = new LinkedHashSet<>();
    try {
      List<Event> events = step.take(record, reasons);
      return new Result(false, events, List.copyOf(reasons));
    } catch (BadInputException e) {
      return new Result(true, List.of(), List.of(String.valueOf(e.getMessage())));
    }
  }
}
