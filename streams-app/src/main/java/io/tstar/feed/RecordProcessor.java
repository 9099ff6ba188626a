package io.tstar.feed;

import io.tstar.event.Event;
import io.tstar.event.EventWriter;
import io.tstar.feed.EventRule.Mapped;
import io.tstar.feed.Feed.Outcome;
import io.tstar.feed.Feed.Surroundings;
import io.tstar.feed.RecordTranslator.Translation;
import io.tstar.feed.decode.SourceRecord;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.stream.RejectedRecord;
import java.time.Instant;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Translates each record of a feed's topic, and sorts what comes of it into lanes.
 *
 * <p>When the schema registry is away, the exception is let through. Kafka Streams then rolls back
 * to its last commit and stops, and {@link FeedRunner} starts it again once the registry is back.
 * Waiting here would keep a transaction open, and hold up every reader of the events topic.
 */
final class RecordProcessor
    extends ContextualProcessor<byte[], byte[], String, RecordProcessor.Output> {
  enum Lane {
    EVENT,
    READING,
    ROW,
    REJECTED
  }

  record Output(Lane lane, byte[] bytes) {}

  private final String feed;
  private final RecordTranslator translator;
  private final Surroundings surroundings;
  private Instant received = Instant.EPOCH;

  RecordProcessor(String feed, RecordTranslator translator, Surroundings surroundings) {
    this.feed = feed;
    this.translator = translator;
    this.surroundings = surroundings;
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    // No two messages share a time, so that a replay can tell which of them came later.
    Instant now = surroundings.wall().instant();
    received = now.isAfter(received) ? now : received.plusNanos(1);
    long millis = record.timestamp() == TopicFeed.NO_TIMESTAMP ? -1 : record.timestamp();
    SourceRecord source = SourceRecord.of(record.key(), record.value(), record.headers(), millis);
    Translation translation;
    try {
      translation = translator.translate(source, surroundings.today().get(), note -> {});
    } catch (BadInputException e) {
      reject(source, String.valueOf(e.getMessage()));
      return;
    }
    for (Mapped mapped : translation.events()) {
      Event event = mapped.event();
      if (mapped.thin()) {
        send(Lane.READING, event.subject(), EventWriter.write(event));
      } else {
        send(Lane.EVENT, event.subject(), new ReceivedEvent(event, received).toJson(feed));
      }
    }
    RowChange change = translation.change();
    if (change != null) {
      send(Lane.ROW, feed, new RowChange.Queued(change, received, false).toBytes());
    }
    surroundings.tally().accept(translation.isEmpty() ? Outcome.SKIPPED : Outcome.MAPPED);
  }

  private void reject(SourceRecord source, String reason) {
    var at = context().recordMetadata().orElseThrow();
    RejectedRecord rejected =
        RejectedRecord.of(reason, feed, source.value(), received)
            .at(at.partition(), at.offset())
            .with(
                new RejectedRecord.Metadata(
                    source.key(), source.headers(), source.timestamp(), source.value() == null));
    send(Lane.REJECTED, feed, Json.bytes(rejected));
    surroundings.tally().accept(Outcome.REJECTED);
  }

  private void send(Lane lane, String key, byte[] bytes) {
    context().forward(new Record<>(key, new Output(lane, bytes), received.toEpochMilli()));
  }
}
