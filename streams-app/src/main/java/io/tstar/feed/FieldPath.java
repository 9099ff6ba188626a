package io.tstar.feed;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.input.BadInputException;
import io.tstar.input.Section;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A place in a message, written {@code a.b[0].c}, or as a JSON Pointer where a key holds a dot. A
 * path that begins with {@code $key}, {@code $headers} or {@code $timestamp} reads the record that
 * carried the message.
 *
 * @param inItem whether it starts from the current item of a list, as {@code lines[].amount} does
 */
record FieldPath(String written, JsonPointer pointer, boolean inItem) {
  static final String KEY = "$key";
  static final String HEADERS = "$headers";
  static final String TIMESTAMP = "$timestamp";

  /** The whole of a Debezium change event, around the row. */
  static final String CHANGE = "$change";

  /** {@code list} is the path whose items are mapped one by one, if there is one. */
  static FieldPath of(String written, @Nullable String list, Section owner, String key) {
    boolean inItem = list != null && written.startsWith(list + "[]");
    String rest = inItem ? written.substring(written.indexOf("[]") + "[]".length()) : written;
    if (inItem && rest.isEmpty()) {
      return new FieldPath(written, JsonPointer.empty(), true);
    }
    if (rest.startsWith("/") && !rest.contains("[]")) {
      return new FieldPath(written, JsonPointer.compile(rest), inItem);
    }
    String steps = inItem ? rest : "." + rest;
    if (!steps.matches("(\\.[^.\\[\\]]+|\\[\\d+])+")) {
      throw owner.error(
          key,
          "must be a path such as vehicle.id or lines[0].amount, or begin with the list that each names and [], not "
              + BadInputException.quote(written));
    }
    String pointer =
        steps.replace("~", "~0").replace("/", "~1").replace("]", "").replaceAll("[.\\[]", "/");
    return new FieldPath(written, JsonPointer.compile(pointer), inItem);
  }

  JsonNode find(Scope scope) {
    if (inItem) {
      return scope.item().at(pointer);
    }
    // A message's own field of such a name comes first.
    String first = pointer.getMatchingProperty();
    Supplier<JsonNode> part = scope.message().has(first) ? null : scope.around().get(first);
    return part == null ? scope.message().at(pointer) : part.get().at(pointer.tail());
  }

  @Nullable String text(Scope scope) {
    return Values.text(find(scope), written);
  }
}
