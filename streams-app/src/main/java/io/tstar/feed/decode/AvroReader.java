package io.tstar.feed.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tstar.input.Limits;
import java.io.EOFException;
import java.io.IOException;
import java.util.Map;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/**
 * Reads Avro by the schema that it was written with, so each version of a schema needs no other.
 *
 * <p>It walks the schema itself, in place of Avro's generic reader, to bound what a message can
 * make it allocate: a few damaged bytes can claim a list of two billion items.
 */
final class AvroReader implements BodyReader {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private final Schema schema;

  AvroReader(RegisteredSchema registered) {
    // The registry has accepted the schema, and its rules for names and defaults may be looser.
    Schema.Parser parser =
        new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
    registered.references().values().forEach(parser::parse);
    schema = parser.parse(registered.text());
  }

  @Override
  public JsonNode read(byte[] body) throws IOException {
    BinaryDecoder in = DecoderFactory.get().binaryDecoder(body, null);
    JsonNode value = new Walk(in, body.length).value(schema, 0);
    if (!in.isEnd()) {
      throw new IOException("bytes are left over at its end");
    }
    return value;
  }

  /** One pass over one message. */
  private static final class Walk {
    private final BinaryDecoder in;
    private final int size;
    private int values;

    Walk(BinaryDecoder in, int size) {
      this.in = in;
      this.size = size;
    }

    JsonNode value(Schema type, int depth) throws IOException {
      if (depth > Limits.NESTING || ++values > JsonText.MESSAGE_BYTES) {
        throw new IOException("it is nested too deeply, or holds too many values");
      }
      JsonNode value =
          switch (type.getType()) {
            case RECORD -> record(type, depth + 1);
            case ARRAY -> array(type, depth + 1);
            case MAP -> map(type, depth + 1);
            case UNION -> value(type.getTypes().get(in.readIndex()), depth);
            case ENUM -> NODES.textNode(type.getEnumSymbols().get(in.readEnum()));
            case STRING -> NODES.textNode(text());
            case BYTES -> NODES.binaryNode(bytes(in.readLong()));
            case FIXED -> NODES.binaryNode(bytes(type.getFixedSize()));
            case INT -> NODES.numberNode(in.readInt());
            case LONG -> NODES.numberNode(in.readLong());
            case FLOAT -> NODES.numberNode(in.readFloat());
            case DOUBLE -> NODES.numberNode(in.readDouble());
            case BOOLEAN -> NODES.booleanNode(in.readBoolean());
            case NULL -> NODES.nullNode();
          };
      String logical = type.getProp("logicalType");
      String name = logical != null ? logical : type.getProp("connect.name");
      return name == null ? value : LogicalTypes.convert(name, scaleOf(type), value);
    }

    private JsonNode record(Schema type, int depth) throws IOException {
      ObjectNode record = NODES.objectNode();
      for (Schema.Field field : type.getFields()) {
        JsonNode value = value(field.schema(), depth);
        record.set(field.name(), value);
        // A field that was renamed still answers to the names that mappings know it by.
        field.aliases().forEach(alias -> record.putIfAbsent(alias, value));
      }
      return record;
    }

    private JsonNode array(Schema type, int depth) throws IOException {
      ArrayNode array = NODES.arrayNode();
      for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
        for (long i = 0; i < count; i++) {
          array.add(value(type.getElementType(), depth));
        }
      }
      return array;
    }

    private JsonNode map(Schema type, int depth) throws IOException {
      ObjectNode map = NODES.objectNode();
      for (long count = in.readMapStart(); count > 0; count = in.mapNext()) {
        for (long i = 0; i < count; i++) {
          map.set(text(), value(type.getValueType(), depth));
        }
      }
      return map;
    }

    private String text() throws IOException {
      return new String(bytes(in.readLong()), UTF_8);
    }

    private byte[] bytes(long length) throws IOException {
      if (length < 0 || length > size) {
        throw new EOFException();
      }
      byte[] bytes = new byte[(int) length];
      in.readFixed(bytes);
      return bytes;
    }

    private static int scaleOf(Schema type) {
      Object scale = type.getObjectProp("scale");
      if (scale == null
          && type.getObjectProp("connect.parameters") instanceof Map<?, ?> parameters) {
        scale = parameters.get("scale");
      }
      return scale == null ? 0 : Integer.parseInt(scale.toString());
    }
  }
}
