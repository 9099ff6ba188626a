package io.tstar.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;

/** The one JSON configuration: exact decimals, ISO dates, bounded nesting. */
public final class Json {
  /** For streaming, which starts far sooner than the mapper. */
  public static final JsonFactory FACTORY = newFactory();

  private static final Pattern SOURCE_OF_LIMIT = Pattern.compile(", from `[^`]*`");
  private static final List<String> ASIDES =
      List.of(" (start marker", " (for ", ": enable `", ": was expecting (");

  private Json() {}

  private static JsonFactory newFactory() {
    return JsonFactory.builder()
        .streamReadConstraints(
            StreamReadConstraints.builder().maxNestingDepth(Limits.NESTING).build())
        .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
        .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
        .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
        .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
        .build();
  }

  private static final class Lazy {
    static final ObjectMapper MAPPER =
        JsonMapper.builder(newFactory())
            .addModule(new JavaTimeModule())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .build();
  }

  public static ObjectMapper mapper() {
    return Lazy.MAPPER;
  }

  public static byte[] bytes(Object value) {
    try {
      return mapper().writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads JSON that tstar wrote itself. */
  public static <T> T read(byte[] json, Class<T> type) {
    try {
      return mapper().readValue(json, type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The parser's complaint without its references to Jackson's own options. */
  public static String complaint(JsonProcessingException e) {
    String message = String.valueOf(e.getOriginalMessage());
    if (e instanceof StreamConstraintsException) {
      // It reads "... exceeds the maximum allowed (32, from `StreamReadConstraints...`)".
      return Words.printable(SOURCE_OF_LIMIT.matcher(message).replaceAll(""));
    }
    int end = message.length();
    for (String aside : ASIDES) {
      int at = message.indexOf(aside);
      end = at < 0 ? end : Math.min(end, at);
    }
    return Words.printable(message.substring(0, end));
  }
}
