package io.tstar.stream;

import org.apache.kafka.streams.processor.api.Record;

/** A processor's output, and where it goes. */
record Routed(Route route, byte[] value) {
  enum Route {
    BY_ASSET,
    BY_UNIT,
    ASSESSMENTS,
    UNITS,
    ALERTS,
    REJECTED,
    CLASS_SUMS
  }

  /** A new record, which takes no header from the one being processed. */
  static Record<String, Routed> to(Route route, String key, byte[] value, long timestamp) {
    return new Record<>(key, new Routed(route, value), timestamp);
  }
}
