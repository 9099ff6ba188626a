package io.tstar.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.tstar.input.Json;
import io.tstar.input.Limits;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A record that could not be used, as written to the rejected topic.
 *
 * @param source the topic that it came from, or "api", or a feed's or file's name
 * @param record its bytes as text, if they are UTF-8
 * @param recordBase64 its bytes, if they are not
 * @param truncated whether it was cut at the size limit; the whole is then at its offset
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record RejectedRecord(
    String reason,
    String source,
    @Nullable Integer partition,
    @Nullable Long offset,
    Instant time,
    @Nullable String record,
    @Nullable String recordBase64,
    boolean truncated,
    @Nullable Metadata metadata) {

  /** What a feed's Kafka record had besides its value, which a replay needs. Bytes are Base64. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Metadata(
      byte @Nullable [] key,
      Map<String, byte[]> headers,
      @Nullable Instant timestamp,
      boolean tombstone) {}

  public static RejectedRecord of(
      String reason, String source, byte @Nullable [] bytes, Instant time) {
    byte[] whole = bytes == null ? new byte[0] : bytes;
    boolean truncated = whole.length > Limits.RECORD_BYTES;
    byte[] kept = truncated ? Arrays.copyOf(whole, Limits.RECORD_BYTES) : whole;
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(kept)).toString();
      return new RejectedRecord(reason, source, null, null, time, text, null, truncated, null);
    } catch (CharacterCodingException e) {
      return new RejectedRecord(
          reason,
          source,
          null,
          null,
          time,
          null,
          Base64.getEncoder().encodeToString(kept),
          truncated,
          null);
    }
  }

  public RejectedRecord at(int partition, long offset) {
    return new RejectedRecord(
        reason, source, partition, offset, time, record, recordBase64, truncated, metadata);
  }

  /** Metadata past the size limit is left out, so that the rejected topic is sure to take it. */
  public RejectedRecord with(Metadata kept) {
    return Json.bytes(kept).length > Limits.RECORD_BYTES
        ? this
        : new RejectedRecord(
            reason, source, partition, offset, time, record, recordBase64, truncated, kept);
  }

  public byte[] bytes() {
    return record != null
        ? record.getBytes(UTF_8)
        : Base64.getDecoder().decode(requireNonNullElse(recordBase64, ""));
  }
}
