package io.tstar.feed.decode;

import io.tstar.input.BadInputException;
import java.nio.ByteBuffer;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Bytes in the wire format of Confluent's serializers: a zero and a four-byte schema id, or a one
 * and a sixteen-byte GUID, and then the body. Newer serializers can put that prefix in a header.
 */
record Frame(SchemaId schema, byte[] body) {
  /** A schema's id or GUID, and where the registry serves it. */
  record SchemaId(String name, String path) {}

  /** Null if the bytes are not framed. */
  static @Nullable Frame of(byte[] bytes, byte @Nullable [] header) {
    if (header == null) {
      return split(ByteBuffer.wrap(bytes));
    }
    Frame frame =
        split(ByteBuffer.allocate(header.length + bytes.length).put(header).put(bytes).flip());
    if (frame == null) {
      throw new BadInputException("The header that should name the message's schema holds no id.");
    }
    return frame;
  }

  private static @Nullable Frame split(ByteBuffer bytes) {
    int magic = bytes.hasRemaining() ? bytes.get() : -1;
    SchemaId schema;
    if (magic == 0 && bytes.remaining() >= Integer.BYTES && bytes.getInt(1) > 0) {
      String id = Integer.toString(bytes.getInt());
      schema = new SchemaId(id, "/schemas/ids/" + id);
    } else if (magic == 1 && bytes.remaining() >= 2 * Long.BYTES) {
      String guid = new UUID(bytes.getLong(), bytes.getLong()).toString();
      schema = new SchemaId(guid, "/schemas/guids/" + guid);
    } else {
      return null;
    }
    byte[] body = new byte[bytes.remaining()];
    bytes.get(body);
    return new Frame(schema, body);
  }
}
