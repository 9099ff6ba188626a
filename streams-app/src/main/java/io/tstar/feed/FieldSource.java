package io.tstar.feed;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.input.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where one field of an event comes from, and how it is converted. */
final class FieldSource {
  private final List<FieldPath> paths;
  private final List<FieldPath> parts;
  private final @Nullable String constant;
  private final ValueSet blanks;
  private final Conversion conversion;
  private final boolean skipIfMissing;

  FieldSource(Section rule, String field, @Nullable String list) {
    boolean bare = !rule.json().path(field).isObject();
    Section source =
        (bare ? Section.of(null, "") : rule.section(field))
            .allowing(
                "path",
                "join",
                "value",
                "blank",
                "scale",
                "factor",
                "divisor",
                "epoch",
                "zone",
                "ifMissing");
    paths = bare ? paths(rule, field, list) : paths(source, "path", list);
    parts = paths(source, "join", list);
    constant = source.has("value") ? source.text("value") : null;
    if (paths.isEmpty() == parts.isEmpty() && (constant == null || !parts.isEmpty())) {
      throw rule.error(field, "needs a path, a join or a value, and never both path and join");
    }
    blanks = new ValueSet(source, "blank");
    conversion = new Conversion(source, field);
    skipIfMissing = source.choice("ifMissing", "reject", List.of("reject", "skip")).equals("skip");
  }

  /** Whether a message without this field gives no event, and is no fault. */
  boolean skipIfMissing() {
    return skipIfMissing;
  }

  /** The converted value; else the constant; else null. */
  @Nullable String read(Scope scope) {
    for (FieldPath path : paths) {
      JsonNode found = path.find(scope);
      if (found.isTextual() && blanks.contains(found.asText())) {
        continue;
      }
      JsonNode value = conversion.decode(found, path.written(), scope);
      String text = Values.text(value, path.written());
      if (text != null && !blanks.contains(text)) {
        return conversion.convert(value, path.written(), scope);
      }
    }
    List<String> joined = new ArrayList<>();
    for (FieldPath part : parts) {
      String text = part.text(scope);
      if (text == null || blanks.contains(text)) {
        return constant;
      }
      joined.add(text);
    }
    return joined.isEmpty() ? constant : join(joined);
  }

  /** Escaped, so that a:b and c never share an id with a and b:c. */
  static String join(List<String> parts) {
    return parts.stream()
        .map(part -> part.replace("\\", "\\\\").replace(":", "\\:"))
        .collect(Collectors.joining(":"));
  }

  /** A clause that says where nothing was found. */
  String absence() {
    List<String> places =
        (paths.isEmpty() ? parts : paths).stream().map(FieldPath::written).toList();
    return "the message has no " + String.join(" or ", places);
  }

  private static List<FieldPath> paths(Section owner, String key, @Nullable String list) {
    return owner.texts(key).stream().map(path -> FieldPath.of(path, list, owner, key)).toList();
  }
}
