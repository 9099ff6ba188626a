package io.tstar.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.tstar.alert.Alert;
import io.tstar.assess.Assessment;
import io.tstar.assess.Summary;
import io.tstar.input.Json;
import io.tstar.stream.AlertLog;
import io.tstar.stream.MonitorTopology;
import io.tstar.topic.Topics;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies the committed output topics into global stores, so that every instance answers for the
 * whole fleet by itself and never shows a result that might be rolled back.
 */
public final class FleetStores {
  static final String ASSESSMENTS = "fleet-assessments";
  static final String ALERTS = AlertLog.STORE;
  static final String REJECTED = "fleet-rejected";
  static final String UNITS = "fleet-units";
  static final String IMPORTS = "fleet-imports";

  /** Alerts are kept in order of time, again in order under their asset, and marked by id. */
  static final String BY_TIME = "t";

  private static final String BY_ID = "i";
  private static final Logger LOG = LoggerFactory.getLogger(FleetStores.class);

  private interface Copy {
    void accept(Record<String, byte[]> record, long offset, KeyValueStore<String, byte[]> store);
  }

  private final FleetIndex index;
  private final Timer delay;
  private final InstantSource wall;
  private final long startedAt;
  private final Consumer<Alert> onAlert;

  /** {@code onAlert} is told of each alert committed from now on. */
  public FleetStores(
      FleetIndex index, MeterRegistry registry, InstantSource wall, Consumer<Alert> onAlert) {
    this.index = index;
    this.wall = wall;
    this.onAlert = onAlert;
    startedAt = wall.millis();
    delay =
        Timer.builder("tstar.delay")
            .description("Time from sending an event to its committed assessment")
            .serviceLevelObjectives(
                IntStream.of(250, 500, 1_000, 2_000, 5_000, 15_000, 60_000, 300_000, 1_800_000)
                    .mapToObj(Duration::ofMillis)
                    .toArray(Duration[]::new))
            .register(registry);
  }

  static Summary summaryOf(byte[] assessment) {
    return Summary.of(Json.read(assessment, Assessment.class));
  }

  static String byAsset(String asset) {
    return AlertLog.keyPrefix(asset);
  }

  static String bySource(String source) {
    return "s" + source + '\0';
  }

  public void addTo(StreamsBuilder builder, Topics topics) {
    add(builder, ASSESSMENTS, topics.assessments(), this::copyAssessment);
    add(builder, ALERTS, topics.alerts(), this::copyAlert);
    add(builder, REJECTED, topics.rejected(), FleetStores::copyRejected);
    add(
        builder,
        UNITS,
        topics.units(),
        (record, offset, store) -> store.put(requireNonNull(record.key()), record.value()));
    add(
        builder,
        IMPORTS,
        topics.imports(),
        (record, offset, store) -> ImportCopies.copy(record.value(), store));
  }

  private void copyAssessment(
      Record<String, byte[]> record, long offset, KeyValueStore<String, byte[]> store) {
    if (record.value() == null) {
      store.delete(record.key());
      index.remove(record.key());
      return;
    }
    Summary summary = summaryOf(record.value());
    store.put(summary.asset(), record.value());
    index.put(summary);
    Header causedAt = record.headers().lastHeader(MonitorTopology.CAUSED_AT_HEADER);
    if (causedAt != null && record.timestamp() >= startedAt) {
      delay.record(
          Duration.ofMillis(wall.millis() - Long.parseLong(new String(causedAt.value(), UTF_8))));
    }
  }

  /** The first release raised old alerts again when it reprocessed, and each is listed once. */
  private void copyAlert(
      Record<String, byte[]> record, long offset, KeyValueStore<String, byte[]> store) {
    Alert alert = Json.read(record.value(), Alert.class);
    if (store.get(BY_ID + alert.id()) == null) {
      String place = placeOf(record, offset);
      store.put(BY_TIME + place, record.value());
      store.put(byAsset(alert.asset()) + place, record.value());
      store.put(BY_ID + alert.id(), new byte[] {1});
      if (record.timestamp() >= startedAt) {
        onAlert.accept(alert);
      }
    }
  }

  /** A rejected record is outstanding until an empty record comes whose key is its id. */
  private static void copyRejected(
      Record<String, byte[]> record, long offset, KeyValueStore<String, byte[]> store) {
    if (record.value() == null || record.value().length == 0) {
      byte[] settled = store.delete(BY_TIME + record.key());
      if (settled != null) {
        store.delete(bySource(sourceOf(Json.read(settled, ObjectNode.class))) + record.key());
      }
      return;
    }
    ObjectNode rejected = Json.read(record.value(), ObjectNode.class);
    String source = sourceOf(rejected);
    String id = placeOf(record, offset);
    byte[] listed = Json.bytes(rejected.put("id", id));
    store.put(BY_TIME + id, listed);
    store.put(bySource(source) + id, listed);
  }

  private static String sourceOf(ObjectNode rejected) {
    return requireNonNull(rejected.path("source").textValue());
  }

  /** Text that sorts by time, and is the same on every instance and on every reading. */
  private static String placeOf(Record<String, byte[]> record, long offset) {
    HexFormat hex = HexFormat.of();
    return hex.toHexDigits(record.timestamp(), 12) + hex.toHexDigits(offset);
  }

  private void add(StreamsBuilder builder, String name, String topic, Copy copy) {
    builder.addGlobalStore(
        Stores.keyValueStoreBuilder(
            Stores.persistentKeyValueStore(name), Serdes.String(), Serdes.ByteArray()),
        topic,
        Consumed.with(Serdes.String(), Serdes.ByteArray()).withName(name + "-source"),
        () ->
            new ContextualProcessor<String, byte[], Void, Void>() {
              @Override
              public void process(Record<String, byte[]> record) {
                try {
                  copy.accept(
                      record,
                      context().recordMetadata().orElseThrow().offset(),
                      context().getStateStore(name));
                  index.changed();
                } catch (UncheckedIOException | IllegalArgumentException | NullPointerException e) {
                  LOG.warn("Passed over a record on {} that tstar did not write.", topic);
                }
              }
            });
  }
}
