package io.tstar.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.input.Json;
import io.tstar.settings.Settings;
import io.tstar.stream.RejectedRecord;
import io.tstar.topic.Topics;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;

/** One feed's topology on a test driver, with a clock that moves only when told. */
final class FeedDriver implements AutoCloseable {
  static final Instant START = Instant.parse("2025-06-10T12:00:00Z");
  static final LocalDate TODAY = LocalDate.parse("2025-06-10");

  final Feed feed;
  final List<Feed.Outcome> outcomes = new ArrayList<>();

  private final TopologyTestDriver driver;
  private final TestInputTopic<String, byte[]> input;
  private Instant now = START;

  FeedDriver(String yaml) {
    feed = feed(yaml);
    Properties config = new Properties();
    config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    config.put(StreamsConfig.APPLICATION_ID_CONFIG, Topics.DEFAULT.feedApplication("f"));
    driver =
        new TopologyTestDriver(
            feed.topology(new Feed.Surroundings(() -> now, () -> TODAY, outcomes::add)),
            config,
            START);
    input =
        driver.createInputTopic(
            feed.topic(),
            new StringSerializer(),
            new ByteArraySerializer(),
            Instant.EPOCH,
            Duration.ZERO);
  }

  /** The feed "f", from its keys in YAML's flow style. The environment variable K holds "key". */
  static Feed feed(String yaml) {
    return Feeds.read(
        Settings.parse("feeds: {f: {" + yaml + "}}").feeds(),
        "f",
        Topics.DEFAULT,
        Map.of("K", "key")::get);
  }

  /** JSON written with single quotes. */
  static byte[] json(String text) {
    return text.replace('\'', '"').getBytes(UTF_8);
  }

  static Event event(String text) {
    return EventReader.read(json(text));
  }

  void send(String message) {
    send(json(message));
  }

  void send(byte[] message) {
    input.pipeInput("any", message);
  }

  void send(String key, byte[] message) {
    input.pipeInput(key, message);
  }

  void send(TestRecord<String, byte[]> record) {
    input.pipeInput(record);
  }

  /** Writes to one of the feed's own topics, as a replay does. */
  void sendInternal(String topic, String key, byte[] value) {
    driver
        .createInputTopic(
            topic, new StringSerializer(), new ByteArraySerializer(), now, Duration.ZERO)
        .pipeInput(key, value);
  }

  void pass(Duration time) {
    now = now.plus(time);
    driver.advanceWallClockTime(time);
  }

  List<TestRecord<String, byte[]>> records(String topic) {
    return driver
        .createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
        .readRecordsToList();
  }

  /** The events since the last call, each of which must be keyed by asset and not backdated. */
  List<Event> events() {
    List<Event> events = new ArrayList<>();
    for (TestRecord<String, byte[]> record : records(Topics.DEFAULT.events())) {
      Event event = EventReader.read(record.value());
      assertThat(record.key()).isEqualTo(event.subject());
      assertThat(record.getRecordTime()).isBetween(START, now);
      events.add(event);
    }
    return events;
  }

  List<RejectedRecord> rejected() {
    return records(Topics.DEFAULT.rejected()).stream()
        .map(record -> Json.read(record.value(), RejectedRecord.class))
        .toList();
  }

  @Override
  public void close() {
    driver.close();
  }
}
