package io.tstar.feed.decode;

import java.util.Map;

/**
 * A schema as the registry holds it.
 *
 * @param type AVRO, PROTOBUF or JSON
 * @param references the texts of the schemas that it needs by name, each after those that it needs
 */
record RegisteredSchema(String type, String text, Map<String, String> references) {}
