package io.tstar.ingest.options;

import static io.tstar.input.BadInputException.quote;

import io.tstar.input.BadInputException;
import io.tstar.settings.Settings;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What settles the questions that a file leaves open. Null means "decide from the file".
 *
 * @param columns the header to use for a field, from {@code --map field=Column}
 * @param ignored the columns not to use, from {@code --map ignore=Column}
 * @param matches the asset that a name in the file stands for, from {@code --match name=ID}
 * @param asset the asset of every row, for a file with no column for it
 * @param sheet the name or number of a workbook's sheet, or "all"
 */
public record ReadOptions(
    Settings settings,
    LocalDate today,
    @Nullable DateOrder dateOrder,
    @Nullable DecimalMark decimalMark,
    Map<String, String> columns,
    List<String> ignored,
    Map<String, String> matches,
    @Nullable String asset,
    @Nullable Charset encoding,
    @Nullable String sheet) {

  private static final String IGNORE = "ignore=";

  public ReadOptions {
    columns = Map.copyOf(columns);
    ignored = List.copyOf(ignored);
    matches = Map.copyOf(matches);
  }

  /** The same options with other answers about columns. */
  public ReadOptions withColumns(Map<String, String> columns, List<String> ignored) {
    return new ReadOptions(
        settings, today, dateOrder, decimalMark, columns, ignored, matches, asset, encoding, sheet);
  }

  public static ReadOptions defaults(Settings settings, LocalDate today) {
    return fromParameters(Map.of(), settings, today);
  }

  /**
   * Options from the flags' names without their dashes: date-order, decimal-mark, map, match,
   * asset, encoding and sheet. Other names and blank values are ignored.
   */
  public static ReadOptions fromParameters(
      Map<String, List<String>> query, Settings settings, LocalDate today) {
    List<String> maps = query.getOrDefault("map", List.of());
    return new ReadOptions(
        settings,
        today,
        choice(query, "date-order", DateOrder.values()),
        choice(query, "decimal-mark", DecimalMark.values()),
        pairs(
            maps.stream().filter(pair -> !pair.startsWith(IGNORE)).toList(),
            "--map takes field=Column, such as amount=Total"),
        maps.stream()
            .filter(pair -> pair.startsWith(IGNORE))
            .map(pair -> pair.substring(IGNORE.length()).strip())
            .toList(),
        pairs(query.getOrDefault("match", List.of()), "--match takes name=ID, such as 7=007"),
        last(query, "asset"),
        charset(last(query, "encoding")),
        last(query, "sheet"));
  }

  private static @Nullable String last(Map<String, List<String>> query, String name) {
    List<String> values = query.getOrDefault(name, List.of());
    String value = values.isEmpty() ? "" : values.get(values.size() - 1).strip();
    return value.isEmpty() ? null : value;
  }

  private static <T extends Enum<T>> @Nullable T choice(
      Map<String, List<String>> query, String name, T[] choices) {
    String value = last(query, name);
    if (value == null) {
      return null;
    }
    StringJoiner known = new StringJoiner(", ");
    for (T choice : choices) {
      if (choice.name().equalsIgnoreCase(value)) {
        return choice;
      }
      known.add(choice.name().toLowerCase(Locale.ROOT));
    }
    throw new BadInputException(
        "--" + name + " must be one of " + known + ", not " + quote(value) + ".");
  }

  private static Map<String, String> pairs(List<String> pairs, String usage) {
    Map<String, String> columns = new HashMap<>();
    for (String pair : pairs) {
      int equals = pair.indexOf('=');
      if (equals > 0) {
        columns.put(pair.substring(0, equals).strip(), pair.substring(equals + 1).strip());
      } else if (!pair.isBlank()) {
        throw new BadInputException(usage + ", not " + quote(pair) + ".");
      }
    }
    return columns;
  }

  private static @Nullable Charset charset(@Nullable String name) {
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "--encoding must name an encoding, such as utf-8 or windows-1250, not "
              + quote(String.valueOf(name))
              + ".",
          e);
    }
  }
}
