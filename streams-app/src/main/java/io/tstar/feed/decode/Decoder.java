package io.tstar.feed.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tstar.input.BadInputException;
import io.tstar.input.UnavailableException;
import io.tstar.input.Words;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Reads the parts of a record as JSON trees, whichever format they came in. Unusable bytes give a
 * {@link BadInputException}, and a registry that is away an {@link UnavailableException}.
 */
public final class Decoder {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private final @Nullable SchemaRegistry registry;

  public Decoder(@Nullable SchemaRegistry registry) {
    this.registry = registry;
  }

  /** The value; a null node for a tombstone. Plain JSON is read with a registry too. */
  public JsonNode value(SourceRecord record) {
    byte[] bytes = record.value();
    if (bytes == null) {
      return NODES.nullNode();
    }
    JsonText.requireSize(bytes);
    Frame frame = Frame.of(bytes, record.headers().get("__value_schema_id"));
    if (frame != null && registry != null) {
      return read(frame, registry, "message");
    }
    try {
      return JsonText.read(bytes);
    } catch (BadInputException e) {
      // JSON in UTF-16 can begin with a zero too, so it was given its chance first.
      throw frame == null ? e : needsRegistry(frame, "message");
    }
  }

  /** The key: framed, or a JSON object, list or string, or else plain text such as 007. */
  public JsonNode key(SourceRecord record) {
    byte[] bytes = record.key();
    if (bytes == null) {
      return NODES.nullNode();
    }
    Frame frame = Frame.of(bytes, record.headers().get("__key_schema_id"));
    if (frame != null) {
      if (registry == null) {
        throw needsRegistry(frame, "key");
      }
      return read(frame, registry, "key");
    }
    JsonNode text = text(bytes);
    if (!text.isTextual()) {
      throw new BadInputException("The key is neither text nor framed for a schema registry.");
    }
    try {
      return text.asText().matches("(?s)[{\\[\"].*") ? JsonText.read(bytes) : text;
    } catch (BadInputException e) {
      return text;
    }
  }

  /** Each header as text, or as Base64 if it is not text. */
  public JsonNode headers(SourceRecord record) {
    ObjectNode headers = NODES.objectNode();
    record.headers().forEach((name, bytes) -> headers.set(name, text(bytes)));
    return headers;
  }

  public JsonNode timestamp(SourceRecord record) {
    Instant time = record.timestamp();
    return time == null ? NODES.nullNode() : new InstantNode(time);
  }

  private static JsonNode read(Frame frame, SchemaRegistry registry, String part) {
    BodyReader reader = registry.readerOf(frame.schema());
    try {
      return reader.read(frame.body());
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      String why =
          e instanceof EOFException
              ? "it ends too soon"
              : Words.printable(String.valueOf(e.getMessage()));
      throw new BadInputException(
          "The "
              + part
              + " does not fit its schema, "
              + frame.schema().name()
              + ": "
              + why.replaceAll("\\.?$", "")
              + ".",
          e);
    }
  }

  private static BadInputException needsRegistry(Frame frame, String part) {
    return new BadInputException(
        "The %s is framed for a schema registry, with schema %s; give the feed registry: {url: ...}."
            .formatted(part, frame.schema().name()));
  }

  private static JsonNode text(byte[] bytes) {
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      // A binary number is often valid UTF-8, but its leading zeros give it away.
      return text.indexOf('\0') < 0 ? NODES.textNode(text) : NODES.binaryNode(bytes);
    } catch (CharacterCodingException e) {
      return NODES.binaryNode(bytes);
    }
  }
}
