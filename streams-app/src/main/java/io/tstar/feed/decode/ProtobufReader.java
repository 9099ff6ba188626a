package io.tstar.feed.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import io.tstar.input.Limits;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/** Reads Protobuf. Fields keep the names that they have in the .proto file. */
final class ProtobufReader implements BodyReader {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private final FileDescriptor file;

  ProtobufReader(RegisteredSchema registered) {
    file = ProtoFiles.link(registered);
  }

  @Override
  public JsonNode read(byte[] body) throws IOException {
    CodedInputStream in = CodedInputStream.newInstance(body);
    in.setRecursionLimit(Limits.NESTING);
    Message message = DynamicMessage.parseFrom(messageType(in), in);
    in.checkLastTagWas(0);
    return message(message);
  }

  /**
   * A file may define many messages, so the body begins with the way to one: a count, then an index
   * for each level of nesting. A count of 0 is short for the file's first message.
   */
  private Descriptor messageType(CodedInputStream in) throws IOException {
    int count = in.readSInt32();
    Descriptor type = pick(file.getMessageTypes(), count == 0 ? 0 : in.readSInt32());
    for (int level = 1; level < count; level++) {
      type = pick(type.getNestedTypes(), in.readSInt32());
    }
    return type;
  }

  /** The registry counts the messages that are written in the file, and not those made for maps. */
  private static Descriptor pick(List<Descriptor> types, int index) throws IOException {
    List<Descriptor> written =
        types.stream().filter(type -> !type.getOptions().getMapEntry()).toList();
    if (index < 0 || index >= written.size()) {
      throw new IOException("its message index names no message of the schema");
    }
    return written.get(index);
  }

  private static JsonNode message(Message message) {
    ObjectNode object = NODES.objectNode();
    for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
      if (field.isMapField()) {
        ObjectNode map = object.putObject(field.getName());
        for (Object item : (List<?>) message.getField(field)) {
          JsonNode entry = message((Message) item);
          map.set(entry.path("key").asText(), entry.get("value"));
        }
      } else if (field.isRepeated()) {
        ArrayNode array = object.putArray(field.getName());
        ((List<?>) message.getField(field)).forEach(item -> array.add(value(field, item)));
      } else if (!field.hasPresence() || field.hasDefaultValue() || message.hasField(field)) {
        // A plain proto3 field is left off the wire when it is 0, and is 0 all the same.
        object.set(field.getName(), value(field, message.getField(field)));
      }
    }
    return wellKnown(message.getDescriptorForType(), object);
  }

  private static JsonNode value(FieldDescriptor field, Object value) {
    return switch (field.getType()) {
      case MESSAGE, GROUP -> message((Message) value);
      case ENUM -> NODES.textNode(((EnumValueDescriptor) value).getName());
      case STRING -> NODES.textNode((String) value);
      case BYTES -> NODES.binaryNode(((ByteString) value).toByteArray());
      case BOOL -> NODES.booleanNode((Boolean) value);
      case FLOAT -> NODES.numberNode((Float) value);
      case DOUBLE -> NODES.numberNode((Double) value);
      case INT32, SINT32, SFIXED32 -> NODES.numberNode((Integer) value);
      case INT64, SINT64, SFIXED64 -> NODES.numberNode((Long) value);
      case UINT32, FIXED32 -> NODES.numberNode(Integer.toUnsignedLong((Integer) value));
      case UINT64, FIXED64 -> NODES.numberNode(new BigInteger(Long.toUnsignedString((Long) value)));
    };
  }

  /** Turns the messages that stand for one value into that value, where they hold a valid one. */
  private static JsonNode wellKnown(Descriptor type, ObjectNode fields) {
    if (type.getFile().getName().equals("google/protobuf/wrappers.proto")) {
      return fields.path("value");
    }
    try {
      return switch (type.getFullName()) {
        case "google.protobuf.Timestamp" ->
            new InstantNode(
                Instant.ofEpochSecond(fields.path("seconds").asLong())
                    .plusNanos(fields.path("nanos").asLong()));
        case "google.type.Date" ->
            NODES.textNode(
                LocalDate.of(
                        fields.path("year").asInt(),
                        fields.path("month").asInt(),
                        fields.path("day").asInt())
                    .toString());
        case "google.type.Decimal" -> fields.path("value");
        case "confluent.type.Decimal", "io.debezium.data.VariableScaleDecimal" ->
            LogicalTypes.variableScaleDecimal(fields);
        case "google.type.Money" ->
            fields.set(
                "amount",
                DecimalNode.valueOf(
                    BigDecimal.valueOf(fields.path("nanos").asLong(), 9)
                        .stripTrailingZeros()
                        .add(BigDecimal.valueOf(fields.path("units").asLong()))));
        default -> fields;
      };
    } catch (DateTimeException e) {
      return fields;
    }
  }
}
