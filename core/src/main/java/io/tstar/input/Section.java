package io.tstar.input;

import static io.tstar.input.BadInputException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/**
 * One object of a settings file or problem, read by key. Every error names the key's full path. A
 * key whose value is null counts as absent.
 */
public final class Section {
  private final JsonNode node;
  private final String path;

  private Section(JsonNode node, String path) {
    this.node = node;
    this.path = path;
  }

  /** Wraps an object; {@code path} is empty at the top of a document. */
  public static Section of(@Nullable JsonNode node, String path) {
    if (node == null || node.isNull() || node.isMissingNode()) {
      return new Section(JsonNodeFactory.instance.objectNode(), path);
    }
    if (!node.isObject()) {
      throw new BadInputException(
          (path.isEmpty() ? "The document" : path) + " must hold keys and values.");
    }
    return new Section(node, path);
  }

  /** Refuses any other key, naming the nearest known one. */
  public Section allowing(String... known) {
    for (String key : keys()) {
      if (!Arrays.asList(known).contains(key)) {
        throw error(key, "is not a known key; the nearest is " + nearest(key, List.of(known)));
      }
    }
    return this;
  }

  /** The candidate that takes the fewest edits to reach, whatever the letter case. */
  public static String nearest(String text, Collection<String> candidates) {
    String lower = text.toLowerCase(Locale.ROOT);
    return Collections.min(
        candidates,
        Comparator.comparingDouble(
            candidate -> {
              String other = candidate.toLowerCase(Locale.ROOT);
              double edits = LevenshteinDistance.getDefaultInstance().apply(lower, other);
              boolean contained = other.contains(lower) || lower.contains(other);
              return contained ? edits / 4 : edits;
            }));
  }

  public List<String> keys() {
    List<String> keys = new ArrayList<>();
    node.fieldNames().forEachRemaining(keys::add);
    return keys;
  }

  public boolean has(String key) {
    return node.hasNonNull(key);
  }

  public JsonNode json() {
    return node;
  }

  /**
   * Its keys as JSON. Printing a tree loads Jackson's mapper, which an empty one need not wait for.
   */
  public String written() {
    return json().isEmpty() ? "{}" : json().toString();
  }

  public String pathOf(String key) {
    return path.isEmpty() ? Words.printable(key) : path + "." + Words.printable(key);
  }

  /** An error that reads "path.key problem." */
  public BadInputException error(String key, String problem) {
    return new BadInputException(pathOf(key) + " " + problem + ".");
  }

  /** A nested object, empty when absent. */
  public Section section(String key) {
    return of(node.get(key), pathOf(key));
  }

  /** A list of objects, empty when absent. */
  public List<Section> sections(String key) {
    List<Section> sections = new ArrayList<>();
    if (has(key)) {
      for (JsonNode item : list(required(key), key)) {
        sections.add(of(item, pathOf(key) + "[" + sections.size() + "]"));
      }
    }
    return sections;
  }

  public String text(String key) {
    return textOf(required(key), key);
  }

  public String text(String key, String fallback) {
    return has(key) ? text(key) : fallback;
  }

  /** A list of texts, empty when absent; a lone text is a list of one. */
  public List<String> texts(String key) {
    List<String> texts = new ArrayList<>();
    if (has(key)) {
      JsonNode value = required(key);
      for (JsonNode item : value.isArray() ? value : List.of(value)) {
        texts.add(textOf(item, key));
      }
    }
    return texts;
  }

  /** One of the choices, in any letter case. */
  public String choice(String key, String fallback, Collection<String> choices) {
    String text = text(key, fallback);
    return choices.stream()
        .filter(text.strip()::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                error(
                    key, "must be one of " + String.join(", ", choices) + ", not " + quote(text)));
  }

  public boolean flag(String key, boolean fallback) {
    return choice(key, String.valueOf(fallback), List.of("true", "false")).equals("true");
  }

  /** A finite number. */
  public double number(String key) {
    return numberOf(required(key), key);
  }

  /** A number from {@code least} to {@code most}, or the fallback when absent. */
  public double number(String key, double fallback, double least, double most) {
    if (!has(key)) {
      return fallback;
    }
    double value = number(key);
    if (value < least || value > most) {
      throw error(
          key, "must be from " + plain(least) + " to " + plain(most) + ", not " + plain(value));
    }
    return value;
  }

  public int integer(String key) {
    double value = number(key);
    if (value != (int) value) {
      throw error(key, "must be a whole number below 2^31, not " + required(key).asText());
    }
    return (int) value;
  }

  public int integer(String key, int fallback, int least, int most) {
    number(key, fallback, least, most);
    return has(key) ? integer(key) : fallback;
  }

  public double[] numbers(String key) {
    return numbersOf(required(key), key);
  }

  public double[][] matrix(String key) {
    return matrixOf(required(key), key);
  }

  public double[][][] matrices(String key) {
    JsonNode items = list(required(key), key);
    double[][][] matrices = new double[items.size()][][];
    Arrays.setAll(matrices, i -> matrixOf(items.get(i), key + "[" + i + "]"));
    return matrices;
  }

  public @Nullable LocalDate date(String key) {
    try {
      return has(key) ? LocalDate.parse(text(key)) : null;
    } catch (DateTimeException e) {
      throw error(key, "must be a date such as 2024-03-31, not " + quote(text(key)));
    }
  }

  private double[][] matrixOf(JsonNode value, String key) {
    double[][] rows = new double[list(value, key).size()][];
    Arrays.setAll(rows, i -> numbersOf(value.get(i), key + "[" + i + "]"));
    return rows;
  }

  private double[] numbersOf(JsonNode value, String key) {
    double[] numbers = new double[list(value, key).size()];
    Arrays.setAll(numbers, i -> numberOf(value.get(i), key + "[" + i + "]"));
    return numbers;
  }

  private double numberOf(JsonNode value, String key) {
    double number = value.isNumber() ? value.doubleValue() : Double.NaN;
    if (value.isTextual() && value.asText().strip().matches("[-+]?\\d*\\.?\\d+")) {
      number = Double.parseDouble(value.asText());
    }
    if (!Double.isFinite(number)) {
      String shown = value.isValueNode() ? value.asText() : value.toString();
      throw error(key, "must be a number such as 0.15, not " + quote(shown));
    }
    return number;
  }

  private String textOf(JsonNode value, String key) {
    if (!value.isValueNode() || value.isNull()) {
      throw error(key, "must be text");
    }
    return value.asText();
  }

  private JsonNode list(JsonNode value, String key) {
    if (!value.isArray()) {
      throw error(key, "must be a list");
    }
    return value;
  }

  private JsonNode required(String key) {
    if (!has(key)) {
      throw error(key, "is missing");
    }
    return node.get(key);
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
