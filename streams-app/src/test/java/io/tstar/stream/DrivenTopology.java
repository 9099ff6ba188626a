package io.tstar.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.tstar.alert.Alert;
import io.tstar.assess.Assessment;
import io.tstar.assess.Rulebook;
import io.tstar.event.Envelope;
import io.tstar.event.Event;
import io.tstar.event.EventWriter;
import io.tstar.event.ImportContents;
import io.tstar.event.ImportMarker;
import io.tstar.fleet.FleetIndex;
import io.tstar.fleet.FleetStores;
import io.tstar.input.Json;
import io.tstar.settings.Settings;
import io.tstar.topic.Topics;
import io.tstar.unit.UnitAssessment;
import java.math.BigDecimal;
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
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.test.TestRecord;

/** The topology under TopologyTestDriver, on a clock that the test moves. */
final class DrivenTopology implements AutoCloseable {
  /** What a step of work takes here, on any machine. Long enough that a sweep needs many turns. */
  private static final Duration STEP = Duration.ofMillis(5);

  private static final Duration TURN = Duration.ofMillis(500);
  private static final List<String> TASK_STORES =
      List.of(
          AssetStores.STATES,
          AssetStores.DETAILS,
          AssetStores.LEDGER,
          AlertGate.STORE,
          ClassSums.STORE,
          UnitProcessor.STORE);

  final List<Alert> alerts = new ArrayList<>();
  final List<RejectedRecord> rejected = new ArrayList<>();
  final Map<String, Assessment> assessments = new TreeMap<>();
  final Map<String, UnitAssessment> units = new TreeMap<>();
  TopologyTestDriver driver;
  StreamContext stream;
  int unitsPublished;
  int assessmentsPublished;
  LocalDate today = LocalDate.of(2026, 6, 30);
  Instant now = Instant.parse("2026-06-30T08:00:00Z");

  private final List<TestRecord<String, byte[]>> reports = new ArrayList<>();
  private SimpleMeterRegistry registry;
  private TestInputTopic<byte[], byte[]> events;
  private long nanos;

  DrivenTopology(String settings) {
    this(new Rulebook(Settings.parse(settings)));
  }

  DrivenTopology(Rulebook rulebook) {
    start(rulebook, Map.of());
  }

  /** Stops at once and starts again, with what had been stored and published. */
  void restart(Rulebook rulebook) {
    Map<String, List<KeyValue<String, byte[]>>> stored = new TreeMap<>();
    for (String name : TASK_STORES) {
      try (KeyValueIterator<String, byte[]> all = store(name).all()) {
        all.forEachRemaining(stored.computeIfAbsent(name, unused -> new ArrayList<>())::add);
      }
    }
    start(rulebook, stored, List.copyOf(reports));
  }

  /** Starts under a new application id, which keeps nothing but the published alerts. */
  void startAfresh(Rulebook rulebook) {
    reports.clear();
    start(rulebook, Map.of(), List.of());
  }

  KeyValueStore<String, byte[]> store(String name) {
    return driver.getKeyValueStore(name);
  }

  double metric(String name) {
    return registry.get(name).meters().stream()
        .mapToDouble(meter -> meter.measure().iterator().next().getValue())
        .sum();
  }

  private void start(
      Rulebook rulebook,
      Map<String, List<KeyValue<String, byte[]>>> stored,
      List<TestRecord<String, byte[]>> formerReports) {
    driver.close();
    now = now.plusSeconds(1);
    start(rulebook, stored);
    TestInputTopic<String, byte[]> topic = input(Topics.DEFAULT.classSums());
    formerReports.forEach(report -> topic.pipeInput(report.key(), report.value()));
    stream.models().adoptAll();
    TestInputTopic<String, byte[]> log = input(Topics.DEFAULT.alerts());
    alerts.forEach(alert -> log.pipeInput(alert.asset(), Json.bytes(alert)));
  }

  TestInputTopic<String, byte[]> input(String topic) {
    return driver.createInputTopic(topic, new StringSerializer(), new ByteArraySerializer());
  }

  private void start(Rulebook rulebook, Map<String, List<KeyValue<String, byte[]>>> stored) {
    registry = new SimpleMeterRegistry();
    stream =
        new StreamContext(
            Topics.DEFAULT,
            rulebook,
            registry,
            () -> now,
            () -> nanos += STEP.toNanos(),
            () -> today);
    Properties config = new Properties();
    config.put(StreamsConfig.APPLICATION_ID_CONFIG, "tstar");
    config.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, "unused:1");
    config.put(StreamsConfig.STATE_DIR_CONFIG, "target/state/" + UUID.randomUUID());
    config.put(StreamsConfig.PROCESSOR_WRAPPER_CLASS_CONFIG, RestoringWrapper.class);
    config.put(RestoringWrapper.SETTING, new RestoringWrapper.Stored(stored));
    StreamsBuilder builder = new StreamsBuilder(new TopologyConfig(new StreamsConfig(config)));
    MonitorTopology.addTo(builder, stream, 1);
    new FleetStores(new FleetIndex(), registry, () -> now, alert -> {})
        .addTo(builder, Topics.DEFAULT);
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

  /** Sends events as an import does, between its markers. */
  void importAll(String id, List<? extends Event> batch) {
    beginImport(id, "fleet.csv", batch.size());
    sendAs(id, batch);
    endImport(id);
  }

  void beginImport(String id, String file, long size) {
    ImportContents.File listed = new ImportContents.File(file, "costs", size, 0, BigDecimal.ZERO);
    ImportContents contents =
        new ImportContents(List.of(listed), 1, size, 0, BigDecimal.ZERO, null);
    sendRaw(EventWriter.write(ImportMarker.began(id, now, size, contents)));
  }

  void sendAs(String importId, List<? extends Event> batch) {
    for (Event event : batch) {
      byte[] json = EventWriter.write(new Envelope(event, importId));
      events.pipeInput(event.subject().getBytes(UTF_8), json, now);
    }
    collect();
  }

  void endImport(String id) {
    sendRaw(EventWriter.write(endOf(id)));
  }

  ImportMarker endOf(String id) {
    return ImportMarker.ended(
        id, now, 0, new ImportContents(List.of(), 0, 0, 0, BigDecimal.ZERO, null));
  }

  /** Lets so much time pass, with the tasks taking their turns. */
  void pass(Duration time) {
    for (Duration left = time; left.compareTo(Duration.ZERO) > 0; left = left.minus(TURN)) {
      pause(left.compareTo(TURN) < 0 ? left : TURN);
    }
  }

  /** Lets so much time pass with the tasks standing still, and then gives them one turn. */
  void pause(Duration time) {
    now = now.plus(time);
    nanos += time.toNanos();
    driver.advanceWallClockTime(time);
    collect();
  }

  void sendRaw(byte[] value) {
    events.pipeInput("any key".getBytes(UTF_8), value, now);
    collect();
  }

  /** Lets time pass until no load is under way and nothing more is published. */
  void settle() {
    for (int quiet = 0; quiet < 30; quiet++) {
      int before = assessmentsPublished;
      pass(Duration.ofMillis(300));
      quiet = assessmentsPublished == before && stream.progress().pending() == 0 ? quiet : 0;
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
    for (TestRecord<String, byte[]> record : records(Topics.DEFAULT.units())) {
      String id = record.key().substring(record.key().indexOf(':') + 1);
      if (record.value() == null) {
        units.remove(id);
      } else {
        units.put(id, Json.read(record.value(), UnitAssessment.class));
      }
      unitsPublished++;
    }
    reports.addAll(records(Topics.DEFAULT.classSums()));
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
