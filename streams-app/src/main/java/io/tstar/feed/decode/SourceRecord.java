package io.tstar.feed.decode;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * A record of another system's topic.
 *
 * @param value null in a tombstone
 * @param headers the last value of each header
 * @param timestamp null if the record has none
 */
public record SourceRecord(
    byte @Nullable [] key,
    byte @Nullable [] value,
    Map<String, byte[]> headers,
    @Nullable Instant timestamp) {
  /** A record as Kafka gives it, where a negative time stands for none. */
  public static SourceRecord of(
      byte @Nullable [] key, byte @Nullable [] value, Headers headers, long millis) {
    Map<String, byte[]> last = new LinkedHashMap<>();
    for (Header header : headers) {
      last.put(header.key(), header.value() == null ? new byte[0] : header.value());
    }
    return new SourceRecord(key, value, last, millis < 0 ? null : Instant.ofEpochMilli(millis));
  }

  public static SourceRecord ofValue(byte[] value) {
    return new SourceRecord(null, value, Map.of(), null);
  }
}
