package io.tstar.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.tstar.alert.Alert;
import io.tstar.assess.Assessment;
import io.tstar.assess.Rulebook;
import io.tstar.event.Event;
import io.tstar.event.EventWriter;
import io.tstar.input.Json;
import io.tstar.settings.Settings;
import io.tstar.topic.Topics;
import io.tstar.unit.UnitAssessment;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;

/** The topology under TopologyTestDriver, on a clock that the test moves. */
final class DrivenTopology implements AutoCloseable {
  /** What a step of work takes here, on any machine. Long enough that a sweep needs many turns. */
  private static final Duration STEP = Duration.ofMillis(5);

  final List<Alert> alerts = new ArrayList<>();
  final List<RejectedRecord> rejected = new ArrayList<>();
  final Map<String, Assessment> assessments = new TreeMap<>();
  final Map<String, UnitAssessment> units = new TreeMap<>();
  final TopologyTestDriver driver;
  int assessmentsPublished;
  LocalDate today = LocalDate.of(2026, 6, 30);
  Instant now = Instant.parse("2026-06-30T08:00:00Z");

  private final TestInputTopic<byte[], byte[]> events;
  private long nanos;

  DrivenTopology(String settings) {
    Workings workings =
        Workings.of(
            Topics.DEFAULT,
            new Rulebook(Settings.parse(settings)),
            new SimpleMeterRegistry(),
            () -> now,
            () -> nanos += STEP.toNanos(),
            () -> today);
    StreamsBuilder builder = new StreamsBuilder();
    MonitorTopology.addTo(builder, workings, 1);
    Properties config = new Properties();
    config.put(StreamsConfig.APPLICATION_ID_CONFIG, "tstar");
    config.put(StreamsConfig.STATE_DIR_CONFIG, "target/state/" + UUID.randomUUID());
    driver = new TopologyTestDriver(builder.build(), config, now);
    events =
        driver.createInputTopic(
            Topics.DEFAULT.events(), new ByteArraySerializer(), new ByteArraySerializer());
  }

  void send(List<? extends Event> batch) {
    batch.forEach(event -> events.pipeInput(null, EventWriter.write(event), now));
    collect();
  }

  void sendKeyed(List<? extends Event> batch) {
    batch.forEach(
        event -> events.pipeInput(event.subject().getBytes(UTF_8), EventWriter.write(event), now));
    collect();
  }

  /** Lets so much time pass. */
  void pass(Duration time) {
    now = now.plus(time);
    nanos += time.toNanos();
    driver.advanceWallClockTime(time);
    collect();
  }

  void sendRaw(byte[] value) {
    events.pipeInput("any key".getBytes(UTF_8), value, now);
    collect();
  }

  /** Lets time pass until nothing more is published. */
  void settle() {
    for (int quiet = 0; quiet < 30; quiet++) {
      int before = assessmentsPublished;
      pass(Duration.ofMillis(300));
      quiet = assessmentsPublished == before ? quiet : 0;
    }
  }

  private void collect() {
    for (TestRecord<String, byte[]> record : records(Topics.DEFAULT.assessments())) {
      if (record.value() == null) {
        assessments.remove(record.key());
      } else {
        assessments.put(record.key(), Json.read(record.value(), Assessment.class));
      }
      assessmentsPublished++;
    }
    read(Topics.DEFAULT.units(), UnitAssessment.class).forEach(unit -> units.put(unit.id(), unit));
    alerts.addAll(read(Topics.DEFAULT.alerts(), Alert.class));
    rejected.addAll(read(Topics.DEFAULT.rejected(), RejectedRecord.class));
  }

  private <T> List<T> read(String topic, Class<T> type) {
    return records(topic).stream().map(record -> Json.read(record.value(), type)).toList();
  }

  private List<TestRecord<String, byte[]>> records(String topic) {
    List<TestRecord<String, byte[]>> records =
        driver
            .createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
            .readRecordsToList();
    assertThat(records).allMatch(record -> record.getRecordTime().equals(now));
    return records;
  }

  @Override
  public void close() {
    driver.close();
  }
}
