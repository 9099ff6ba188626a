package io.tstar.ingest.columns;

import static io.tstar.input.BadInputException.quote;
import static java.util.Objects.requireNonNull;

import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.Preview;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.input.BadInputException;
import io.tstar.settings.Categories;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives each field at most one column, and each column at most one field. */
public final class Columns {
  /** The value of {@code --map asset=} which says that every heading is an asset's id. */
  public static final String HEADINGS = "headings";

  private final Head head;
  private final Map<Field, String> mapped = new EnumMap<>(Field.class);
  private final Map<Field, Set<String>> words = new EnumMap<>(Field.class);
  private final Map<Field, Header> taken = new EnumMap<>(Field.class);

  private final Map<Header, String> alsoUsed = new HashMap<>();
  private final Map<Header, String> ignored = new HashMap<>();
  private final Set<Header> barred = new HashSet<>();
  private final ToIntBiFunction<Field, Header> ranks;

  public Columns(Head head, ReadOptions options) {
    this(head, options.columns(), Field::rank);
    for (String name : options.ignored()) {
      named(name).forEach(header -> bar(header, "as you said"));
    }
  }

  public Columns(Head head, Map<String, String> mappings, ToIntBiFunction<Field, Header> ranks) {
    this.head = head;
    this.ranks = ranks;
    mappings.forEach((field, name) -> mapped.put(Field.named(field), name));
    for (Field flag : List.of(Field.CANCELLED, Field.REFUND)) {
      String mapping = mapping(flag);
      String column = withoutWords(mapping);
      if (!column.equals(mapping)) {
        mapped.put(flag, column);
        words.put(
            flag,
            Stream.of(mapping.substring(column.length() + 1).split(",", -1))
                .map(Categories::fold)
                .collect(Collectors.toSet()));
      }
    }
  }

  /** The column in a mapping such as "Stage:CAN,REJ". */
  private String withoutWords(String mapping) {
    int colon = mapping.lastIndexOf(':');
    return colon > 0 && named(mapping).isEmpty() ? mapping.substring(0, colon) : mapping;
  }

  /** The folded words that the user gave after the column of a flag, as in "Stage:CAN,REJ". */
  public Set<String> wordsOf(Field flag) {
    return words.getOrDefault(flag, Set.of());
  }

  public Head head() {
    return head;
  }

  /** The field's column number, or -1. */
  public int of(Field field) {
    Header header = taken.get(field);
    return header == null ? -1 : header.column();
  }

  public Header header(Field field) {
    return requireNonNull(taken.get(field));
  }

  public boolean has(Field field) {
    return taken.containsKey(field);
  }

  /** Whether the user has spoken for the field, if only to say that it has no column. */
  public boolean isMapped(Field field) {
    return mapped.containsKey(field);
  }

  public String mapping(Field field) {
    return mapped.getOrDefault(field, "");
  }

  public void unmap(Field field) {
    mapped.remove(field);
  }

  /** Takes the columns that {@code --map} names for these fields. */
  public void takeMapped(Field... fields) {
    for (Field field : fields) {
      if (!mapping(field).isEmpty()) {
        taken.put(field, requireNamed(field, mapping(field)));
      }
    }
  }

  public Header requireNamed(Field field, String name) {
    List<Header> found = named(name);
    if (found.size() != 1) {
      throw new BadInputException(
          "--map "
              + field.label()
              + " names "
              + quote(name)
              + (found.isEmpty()
                  ? ", which is not among the columns " + head.listed() + "."
                  : ", which several columns are called; give the column's number."));
    }
    return found.get(0);
  }

  /** The columns with this name as written, else in any spelling, else with this number. */
  public List<Header> named(String name) {
    List<Header> all = head.headers();
    String key = Header.keyOf(name);
    List<Header> found = all.stream().filter(h -> h.text().equals(name)).toList();
    found = found.isEmpty() ? all.stream().filter(h -> h.key().equals(key)).toList() : found;
    return found.isEmpty()
        ? all.stream().filter(h -> name.equals(String.valueOf(h.column() + 1))).toList()
        : found;
  }

  /** The free columns whose names rank best for the field. */
  public List<Header> best(Field field) {
    List<Header> best = new ArrayList<>();
    int bestRank = Field.UNRANKED;
    for (Header header : head.headers()) {
      int rank = isFree(header) ? ranks.applyAsInt(field, header) : Field.UNRANKED;
      if (rank < bestRank) {
        best.clear();
        bestRank = rank;
      }
      if (rank == bestRank && rank != Field.UNRANKED) {
        best.add(header);
      }
    }
    return best;
  }

  private boolean isFree(Header header) {
    return !taken.containsValue(header)
        && !alsoUsed.containsKey(header)
        && !barred.contains(header);
  }

  /** Gives a column to a field that may have several, as an amount may. */
  public void use(Header header, Field field) {
    alsoUsed.put(header, field.label());
  }

  /** Says why a column is not used, should it stay free. The first reason stands. */
  public void explain(Header header, String why) {
    ignored.putIfAbsent(header, why);
  }

  /** Keeps a column from every field. */
  public void bar(Header header, String why) {
    barred.add(header);
    explain(header, why);
  }

  public List<Header> free(Predicate<Header> test) {
    List<Header> free = new ArrayList<>();
    for (Header header : head.headers()) {
      if (isFree(header) && test.test(header)) {
        free.add(header);
      }
    }
    return free;
  }

  public void take(Field... fields) {
    for (Field field : fields) {
      offer(field, best(field));
    }
  }

  /** Takes the one candidate, unless the field is settled already. */
  public void offer(Field field, List<Header> candidates) {
    if (has(field) || isMapped(field) || candidates.isEmpty()) {
      return;
    }
    if (candidates.size() > 1) {
      StringJoiner names = new StringJoiner(" or ");
      candidates.forEach(header -> names.add(header.quoted()));
      String label = field.label();
      throw new BadInputException(
          "The " + label + " could be " + names + "; choose with --map " + label + "=COLUMN.");
    }
    taken.put(field, candidates.get(0));
  }

  public void release(Field... fields) {
    for (Field field : fields) {
      taken.remove(field);
    }
  }

  public BadInputException missing(Field field, String otherwise) {
    return new BadInputException(
        "None of the columns "
            + head.listed()
            + " is known as the "
            + field.label()
            + "; name it with --map "
            + field.label()
            + "=COLUMN"
            + otherwise
            + ".");
  }

  public int[] numbers() {
    int[] numbers = new int[taken.size()];
    int i = 0;
    for (Header header : taken.values()) {
      numbers[i++] = header.column();
    }
    return numbers;
  }

  /** Forgets the mappings whose columns this table lacks, as they are meant for another. */
  public void unmapAbsent() {
    mapped
        .entrySet()
        .removeIf(
            entry ->
                !entry.getValue().isEmpty()
                    && entry.getKey() != Field.YEAR
                    && !entry.getValue().equals(HEADINGS)
                    && !hasAll(entry.getValue()));
  }

  /** Whether it has the column, or all those of a sum, that a mapping names. */
  public boolean hasAll(String mapping) {
    return !named(withoutWords(mapping)).isEmpty()
        || Stream.of(mapping.split("[+*]", -1))
            .allMatch(name -> !named(name.strip().replaceFirst("^-", "")).isEmpty());
  }

  public boolean hasAnyOf(Field... fields) {
    return Stream.of(fields).anyMatch(field -> !best(field).isEmpty());
  }

  /** Runs the step that takes the columns, and reports them even if it ends in a question. */
  public <T> T describing(Report report, Supplier<T> step) {
    T result = describingIfAsked(report, step);
    describeIn(report, false);
    return result;
  }

  public <T> T describingIfAsked(Report report, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException question) {
      describeIn(report, true);
      throw question;
    }
  }

  /** Tells the report what each column was taken for, or why it was not used. */
  private void describeIn(Report report, boolean failed) {
    Map<Header, String> meanings = new HashMap<>(alsoUsed);
    head.headers().stream()
        .filter(alsoUsed::containsKey)
        .filter(h -> !Set.of("amount", "meter").contains(alsoUsed.get(h)))
        .forEach(h -> report.column(requireNonNull(alsoUsed.get(h)), h.text()));
    taken.forEach(
        (field, header) -> {
          meanings.put(header, field.label());
          // The amount is reported as its formula, which names these columns.
          if (!alsoUsed.containsKey(header)) {
            report.column(field.label(), header.text());
          }
        });
    List<Preview.Column> described = new ArrayList<>();
    for (Header header : head.headers()) {
      String meaning = meanings.get(header);
      String why = meaning == null ? ignored.get(header) : null;
      if (why != null) {
        report.ignored(header.text().isEmpty() ? header.quoted() : header.text(), why);
      }
      List<String> samples = head.values(header).stream().limit(3).toList();
      described.add(new Preview.Column(header.column() + 1, header.text(), meaning, why, samples));
    }
    report.meanings(described, failed);
  }
}
