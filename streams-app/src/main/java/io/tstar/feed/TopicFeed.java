package io.tstar.feed;

import io.tstar.feed.RecordProcessor.Lane;
import io.tstar.feed.RecordProcessor.Output;
import io.tstar.feed.decode.Decoder;
import io.tstar.feed.decode.SchemaRegistry;
import io.tstar.input.Section;
import io.tstar.remote.Secrets;
import io.tstar.topic.Topics;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.jspecify.annotations.Nullable;

/** Another system's topic, read through a mapping. */
record TopicFeed(
    String name,
    String topic,
    Topics topics,
    @Nullable SchemaRegistry registry,
    RecordTranslator translator)
    implements Feed {
  /** Stands for a record's missing timestamp, since Kafka Streams drops those with a negative. */
  static final long NO_TIMESTAMP = 0;

  private static final String ROWS = "rows";

  static TopicFeed traccar(String name, Section feed, Topics topics) {
    RecordTranslator translator =
        new RecordTranslator(new Decoder(null), false, null, Traccar.mapping(name, feed));
    return new TopicFeed(
        name, feed.has("topic") ? topicOf(feed, topics) : "positions", topics, null, translator);
  }

  static TopicFeed mapped(String name, Section feed, Topics topics, Secrets secrets) {
    feed.allowing(
        "preset",
        "topic",
        "events",
        "assets",
        "silentAfterHours",
        "registry",
        "envelope",
        "deletes");
    List<Section> rules = feed.sections("events");
    if (rules.isEmpty()) {
      throw feed.error("events", "must list at least one event, unless the feed has a preset");
    }
    String topic = topicOf(feed, topics);
    SchemaRegistry registry =
        feed.has("registry") ? new SchemaRegistry(feed.section("registry"), secrets) : null;
    String envelope = feed.choice("envelope", "none", List.of("none", "connect", "debezium"));
    boolean ignoresDeletes =
        feed.choice("deletes", "withdraw", List.of("withdraw", "ignore")).equals("ignore");
    DebeziumEnvelope debezium =
        envelope.equals("debezium") ? new DebeziumEnvelope(name, ignoresDeletes) : null;
    if (debezium == null && feed.has("deletes")) {
      throw feed.error("deletes", "goes only with envelope: debezium");
    }
    Mapping mapping = new Mapping(name, rules, new AssetNames(feed), debezium != null);
    return new TopicFeed(
        name,
        topic,
        topics,
        registry,
        new RecordTranslator(new Decoder(registry), !envelope.equals("none"), debezium, mapping));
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
                    .withTimestampExtractor(
                        (record, unused) -> Math.max(NO_TIMESTAMP, record.timestamp()))
                    .withName("messages"))
            .process(() -> new RecordProcessor(name, translator, surroundings), Named.as("map"));
    lane(outputs, Lane.EVENT).to(topics.events(), sink("events"));
    lane(outputs, Lane.REJECTED).to(topics.rejected(), sink("rejected"));
    if (translator.mapping().thins()) {
      builder.addStateStore(Feed.store(DailyReadings.STORE));
      gathered(lane(outputs, Lane.READING), "readings")
          .process(DailyReadings::new, Named.as("thin"), DailyReadings.STORE)
          .to(topics.events(), sink("daily-readings"));
    }
    if (translator.debezium() != null) {
      builder.addStateStore(Feed.store(RowProcessor.STORE));
      gathered(lane(outputs, Lane.ROW), ROWS)
          .process(() -> new RowProcessor(name), Named.as("correct"), RowProcessor.STORE)
          .to(topics.events(), sink("corrections"));
    }
    return builder.build();
  }

  @Override
  public void requireResumable() {
    if (registry != null) {
      registry.requireRecovered();
    }
  }

  @Override
  public Retry retry(LaterEvents laterEvents) {
    return new MappedRetry(this, laterEvents);
  }

  /** Where changes to rows wait for {@link RowProcessor}, by Kafka Streams' rule for its name. */
  String rowsTopic() {
    return topics.feedApplication(name) + "-" + ROWS + "-repartition";
  }

  /** One partition keeps a store valid when the source topic gains some. */
  private static KStream<String, byte[]> gathered(KStream<String, byte[]> lane, String name) {
    return lane.repartition(
        Repartitioned.with(Serdes.String(), Serdes.ByteArray())
            .withName(name)
            .withNumberOfPartitions(1));
  }

  private static KStream<String, byte[]> lane(KStream<String, Output> outputs, Lane lane) {
    return outputs
        .filter((key, output) -> output.lane() == lane, Named.as("is-" + lane))
        .mapValues(Output::bytes, Named.as("json-of-" + lane));
  }

  private static Produced<String, byte[]> sink(String name) {
    return Produced.with(Serdes.String(), Serdes.ByteArray()).withName(name);
  }
}
