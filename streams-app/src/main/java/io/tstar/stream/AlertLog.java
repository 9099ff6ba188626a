package io.tstar.stream;

import io.tstar.alert.Alert;
import io.tstar.input.Json;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The alerts that have been published, as every instance copies them from the alerts topic. That
 * topic outlives reprocessing, so it tells a fresh store what its receivers already know.
 */
public final class AlertLog {
  public static final String STORE = "fleet-alerts";

  private final KeyValueStore<String, byte[]> store;

  AlertLog(ProcessorContext<?, ?> context) {
    store = context.getStateStore(STORE);
  }

  /** What the keys of the alerts about one asset, group or line begin with. */
  public static String keyPrefix(String subject) {
    return "a" + subject + '\0';
  }

  /** The alerts about one asset, group or line, the oldest first. */
  List<Alert> about(String kind, String subject) {
    List<Alert> alerts = new ArrayList<>();
    try (StringSerializer keys = new StringSerializer();
        KeyValueIterator<String, byte[]> stored = store.prefixScan(keyPrefix(subject), keys)) {
      stored.forEachRemaining(entry -> alerts.add(Json.read(entry.value, Alert.class)));
    }
    alerts.removeIf(alert -> !kind.equals(alert.kind()));
    return alerts;
  }
}
