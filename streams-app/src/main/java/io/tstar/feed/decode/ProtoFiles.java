package io.tstar.feed.decode;

import com.google.protobuf.AnyProto;
import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DurationProto;
import com.google.protobuf.StructProto;
import com.google.protobuf.TimestampProto;
import com.google.protobuf.WrappersProto;
import com.squareup.wire.schema.Field;
import com.squareup.wire.schema.Location;
import com.squareup.wire.schema.internal.parser.EnumElement;
import com.squareup.wire.schema.internal.parser.FieldElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.OneOfElement;
import com.squareup.wire.schema.internal.parser.ProtoFileElement;
import com.squareup.wire.schema.internal.parser.ProtoParser;
import com.squareup.wire.schema.internal.parser.TypeElement;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes Protobuf's descriptors from the .proto text that a registry serves.
 *
 * <p>Google's Java library reads messages but not .proto files, so Square's Wire parses the text,
 * as it does in the registry itself. Only what decoding needs is carried over: options, services
 * and extensions are left out.
 */
final class ProtoFiles {
  private static final Pattern MAP = Pattern.compile("map<\\s*(\\w+)\\s*,\\s*([\\w.]+)\\s*>");
  private static final Pattern SCALAR =
      Pattern.compile("double|float|bool|string|bytes|([su]?int|s?fixed)(32|64)");

  /** Registries have these built in, so a schema imports them with no reference to a subject. */
  private static final List<FileDescriptor> BUILT_IN =
      List.of(
          AnyProto.getDescriptor(),
          DurationProto.getDescriptor(),
          StructProto.getDescriptor(),
          TimestampProto.getDescriptor(),
          WrappersProto.getDescriptor(),
          builtIn(
              "google/type/date.proto",
              "google.type",
              "Date {int32 year = 1; int32 month = 2; int32 day = 3;}"),
          builtIn("google/type/decimal.proto", "google.type", "Decimal {string value = 1;}"),
          builtIn(
              "google/type/money.proto",
              "google.type",
              "Money {string currency_code = 1; int64 units = 2; int32 nanos = 3;}"),
          builtIn(
              "confluent/type/decimal.proto",
              "confluent.type",
              "Decimal {bytes value = 1; int32 scale = 2;}"));

  private ProtoFiles() {}

  /** The schema's file, or an {@link IllegalArgumentException} that says what is wrong in it. */
  static FileDescriptor link(RegisteredSchema schema) {
    Map<String, FileDescriptor> known = new HashMap<>();
    BUILT_IN.forEach(file -> known.put(file.getName(), file));
    schema
        .references()
        .forEach(
            (name, text) ->
                known.computeIfAbsent(name, unused -> link(name, text, Map.copyOf(known))));
    return link("registered-schema.proto", schema.text(), known);
  }

  private static FileDescriptor builtIn(String name, String inPackage, String message) {
    return link(
        name, "syntax = \"proto3\"; package " + inPackage + "; message " + message, Map.of());
  }

  private static FileDescriptor link(String name, String text, Map<String, FileDescriptor> known) {
    ProtoFileElement parsed =
        new ProtoParser(Location.get(name), text.toCharArray()).readProtoFile();
    FileDescriptorProto.Builder file = FileDescriptorProto.newBuilder().setName(name);
    if (parsed.getPackageName() != null) {
      file.setPackage(parsed.getPackageName());
    }
    file.setSyntax(Objects.toString(parsed.getSyntax(), "proto2"));
    // Every known file is offered, which also covers the imports that are passed on as public.
    List<FileDescriptor> imports = List.copyOf(known.values());
    imports.forEach(imported -> file.addDependency(imported.getName()));
    for (TypeElement type : parsed.getTypes()) {
      if (type instanceof MessageElement message) {
        file.addMessageType(message(message));
      } else {
        file.addEnumType(enumeration((EnumElement) type));
      }
    }
    try {
      // A type from a file that is not known becomes a message with no fields.
      return FileDescriptor.buildFrom(file.build(), imports.toArray(FileDescriptor[]::new), true);
    } catch (DescriptorValidationException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static DescriptorProto message(MessageElement parsed) {
    DescriptorProto.Builder message = DescriptorProto.newBuilder().setName(parsed.getName());
    for (TypeElement type : parsed.getNestedTypes()) {
      if (type instanceof MessageElement nested) {
        message.addNestedType(message(nested));
      } else {
        message.addEnumType(enumeration((EnumElement) type));
      }
    }
    for (OneOfElement choice : parsed.getOneOfs()) {
      int index = addOneOf(message, choice.getName());
      choice
          .getFields()
          .forEach(field -> message.addField(field(field, message).setOneofIndex(index)));
    }
    for (FieldElement written : parsed.getFields()) {
      FieldDescriptorProto.Builder field = field(written, message);
      if (written.getLabel() == Field.Label.OPTIONAL) {
        // A choice of one is how Protobuf itself tells an absent optional field from a zero.
        field.setOneofIndex(addOneOf(message, "_" + written.getName()));
      }
      message.addField(field);
    }
    return message.build();
  }

  private static int addOneOf(DescriptorProto.Builder message, String name) {
    message.addOneofDeclBuilder().setName(name);
    return message.getOneofDeclCount() - 1;
  }

  private static FieldDescriptorProto.Builder field(
      FieldElement parsed, DescriptorProto.Builder owner) {
    Matcher map = MAP.matcher(parsed.getType());
    if (map.matches()) {
      String entry = "MapEntry_" + parsed.getName();
      owner
          .addNestedTypeBuilder()
          .setName(entry)
          .addField(field("key", 1, map.group(1)))
          .addField(field("value", 2, map.group(2)))
          .getOptionsBuilder()
          .setMapEntry(true);
      return field(parsed.getName(), parsed.getTag(), entry)
          .setLabel(FieldDescriptorProto.Label.LABEL_REPEATED);
    }
    FieldDescriptorProto.Builder field = field(parsed.getName(), parsed.getTag(), parsed.getType());
    if (parsed.getDefaultValue() != null) {
      field.setDefaultValue(parsed.getDefaultValue());
    }
    return parsed.getLabel() == Field.Label.REPEATED
        ? field.setLabel(FieldDescriptorProto.Label.LABEL_REPEATED)
        : field;
  }

  /** Protobuf resolves a type's name when it links, and finds out whether it is an enum. */
  private static FieldDescriptorProto.Builder field(String name, int number, String type) {
    FieldDescriptorProto.Builder field =
        FieldDescriptorProto.newBuilder()
            .setName(name)
            .setNumber(number)
            .setLabel(FieldDescriptorProto.Label.LABEL_OPTIONAL);
    return SCALAR.matcher(type).matches()
        ? field.setType(FieldDescriptorProto.Type.valueOf("TYPE_" + type.toUpperCase(Locale.ROOT)))
        : field.setTypeName(type);
  }

  private static EnumDescriptorProto enumeration(EnumElement parsed) {
    EnumDescriptorProto.Builder type = EnumDescriptorProto.newBuilder().setName(parsed.getName());
    parsed
        .getConstants()
        .forEach(
            constant ->
                type.addValueBuilder().setName(constant.getName()).setNumber(constant.getTag()));
    return type.build();
  }
}
