package io.tstar.feed;

import io.tstar.event.Event;
import io.tstar.event.EventWriter;
import io.tstar.feed.EventRule.Mapped;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.Section;
import io.tstar.stream.RejectedRecord;
import io.tstar.topic.Topics;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/** Another system's JSON topic, read through a mapping. */
record TopicFeed(String name, String topic, Topics topics, Mapping mapping) implements Feed {
  private enum Lane {
    EVENT,
    READING,
    REJECTED
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Output(Lane lane, byte[] json) {}

  static TopicFeed traccar(String name, Section feed, Topics topics) {
    Mapping mapping = Traccar.mapping(name, feed);
    return new TopicFeed(
        name, feed.has("topic") ? topicOf(feed, topics) : "positions", topics, mapping);
  }

  static TopicFeed mapped(String name, Section feed, Topics topics) {
    feed.allowing("preset", "topic", "events", "assets", "silentAfterHours");
    List<Section> rules = feed.sections("events");
    if (rules.isEmpty()) {
      throw feed.error("events", "must list at least one event, unless the feed has a preset");
    }
    return new TopicFeed(
        name, topicOf(feed, topics), topics, new Mapping(name, rules, new AssetNames(feed)));
  }

  private static String topicOf(Section feed, Topics topics) {
    String own = topics.prefix() + ".";
    String topic = feed.text("topic");
    if (!topic.matches("[\\w.-]{1,249}") || topic.startsWith(own)) {
      throw feed.error("topic", "must be a topic's name that does not begin with \"" + own + "\"");
    }
    return topic;
  }

  @Override
  public Topology topology(Surroundings surroundings) {
    StreamsBuilder builder = new StreamsBuilder();
    KStream<String, Output> outputs =
        builder.stream(
                topic,
                Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                    .withTimestampExtractor(new WallclockTimestampExtractor())
                    .withName("messages"))
            .process(() -> new Mapper(name, mapping, surroundings), Named.as("map"));
    lane(outputs, Lane.EVENT).to(topics.events(), sink("events"));
    lane(outputs, Lane.REJECTED).to(topics.rejected(), sink("rejected"));
    if (mapping.thins()) {
      // A fixed number of partitions keeps the store valid when the source topic gains some.
      builder.addStateStore(Feed.store(DailyReadings.STORE));
      lane(outputs, Lane.READING)
          .repartition(
              Repartitioned.with(Serdes.String(), Serdes.ByteArray())
                  .withName("readings")
                  .withNumberOfPartitions(1))
          .process(DailyReadings::new, Named.as("thin"), DailyReadings.STORE)
          .to(topics.events(), sink("daily-readings"));
    }
    return builder.build();
  }

  @Override
  public Retry retry(LaterEvents laterEvents) {
    return new MappedRetry(name, topics, mapping, laterEvents);
  }

  private static KStream<String, byte[]> lane(KStream<String, Output> outputs, Lane lane) {
    return outputs
        .filter((key, output) -> output.lane() == lane, Named.as("is-" + lane))
        .mapValues(Output::json, Named.as("json-of-" + lane));
  }

  private static Produced<String, byte[]> sink(String name) {
    return Produced.with(Serdes.String(), Serdes.ByteArray()).withName(name);
  }

  private static final class Mapper extends ContextualProcessor<byte[], byte[], String, Output> {
    private final String feed;
    private final Mapping mapping;
    private final Surroundings surroundings;
    private Instant received = Instant.EPOCH;

    Mapper(String feed, Mapping mapping, Surroundings surroundings) {
      this.feed = feed;
      this.mapping = mapping;
      this.surroundings = surroundings;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
      // No two messages share a time, so that a replay can tell which of them came later.
      Instant now = surroundings.wall().instant();
      received = now.isAfter(received) ? now : received.plusNanos(1);
      List<Mapped> events;
      try {
        events =
            record.value() == null
                ? List.of()
                : mapping.map(record.value(), surroundings.today().get());
      } catch (BadInputException e) {
        var at = context().recordMetadata().orElseThrow();
        RejectedRecord rejected =
            RejectedRecord.of(String.valueOf(e.getMessage()), feed, record.value(), received);
        send(Lane.REJECTED, feed, Json.bytes(rejected.at(at.partition(), at.offset())));
        surroundings.tally().accept(Outcome.REJECTED);
        return;
      }
      for (Mapped mapped : events) {
        Event event = mapped.event();
        if (mapped.thin()) {
          send(Lane.READING, event.subject(), EventWriter.write(event));
        } else {
          send(Lane.EVENT, event.subject(), new ReceivedEvent(event, received).toJson(feed));
        }
      }
      surroundings.tally().accept(events.isEmpty() ? Outcome.SKIPPED : Outcome.MAPPED);
    }

    private void send(Lane lane, String key, byte[] json) {
      context().forward(new Record<>(key, new Output(lane, json), received.toEpochMilli()));
    }
  }
}
