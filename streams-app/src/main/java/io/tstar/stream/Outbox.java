package io.tstar.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tstar.alert.Alert;
import io.tstar.assess.Assessment;
import io.tstar.input.Json;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Writes a processor's results, stamped with the time of writing and never with a fleet's date. */
final class Outbox {
  private final ProcessorContext<String, byte[]> context;
  private final StreamContext stream;
  private final Map<Route, String> children = new EnumMap<>(Route.class);

  Outbox(ProcessorContext<String, byte[]> context, String stage, StreamContext stream) {
    for (Route route : Route.values()) {
      children.put(route, route.childOf(stage));
    }
    this.context = context;
    this.stream = stream;
  }

  /** {@code causedAt} is when the first event behind it was sent, or 0 if none was. */
  void assessment(Assessment assessment, long causedAt) {
    send(Route.ASSESSMENTS, assessment.asset(), Json.bytes(assessment), causedAt);
    stream.metrics().assessment();
  }

  /** Takes the asset out of every list, with a record that has no value. */
  void tombstone(String asset) {
    context.forward(
        new Record<>(asset, null, stream.wall().millis()), children.get(Route.ASSESSMENTS));
  }

  void alerts(List<Alert> alerts, long causedAt) {
    for (Alert alert : alerts) {
      send(Route.ALERTS, alert.asset(), Json.bytes(alert), causedAt);
      stream.metrics().alert(alert);
    }
  }

  /** Rejects the record being processed, naming its offset. */
  void rejectAtOffset(byte @Nullable [] bytes, String reason) {
    RejectedRecord rejected =
        RejectedRecord.of(reason, stream.topics().events(), bytes, stream.wall().instant());
    reject(
        context
            .recordMetadata()
            .map(at -> rejected.at(at.partition(), at.offset()))
            .orElse(rejected));
  }

  /** Rejects an event that has been re-keyed, and so has lost its first offset. */
  void reject(byte[] bytes, String reason) {
    reject(RejectedRecord.of(reason, stream.topics().events(), bytes, stream.wall().instant()));
  }

  /** Passes an event on under its sender's time, and with none of its sender's headers. */
  void passOn(Route route, String key, byte[] value, long sentAt) {
    context.forward(new Record<>(key, value, sentAt), children.get(route));
  }

  void send(Route route, String key, byte @Nullable [] value) {
    send(route, key, value, 0);
  }

  private void reject(RejectedRecord rejected) {
    send(Route.REJECTED, rejected.source(), Json.bytes(rejected));
    stream.metrics().rejected(1);
  }

  private void send(Route route, String key, byte @Nullable [] value, long causedAt) {
    Record<String, byte[]> record = new Record<>(key, value, stream.wall().millis());
    if (causedAt > 0) {
      record
          .headers()
          .add(MonitorTopology.CAUSED_AT_HEADER, Long.toString(causedAt).getBytes(UTF_8));
    }
    context.forward(record, children.get(route));
  }
}
