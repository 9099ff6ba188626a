package io.tstar.ingest.columns;

import static io.tstar.input.BadInputException.quote;
import static java.util.Objects.requireNonNull;

import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.input.BadInputException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;

/** Gives each field at most one column, and each column at most one field. */
public final class Columns {
  private final Head head;
  private final Map<Field, String> mapped = new EnumMap<>(Field.class);
  private final Map<Field, Header> taken = new EnumMap<>(Field.class);

  public Columns(Head head, ReadOptions options) {
    this.head = head;
    options.columns().forEach((field, name) -> mapped.put(Field.named(field), name));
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
      int rank = taken.containsValue(header) ? Field.UNRANKED : field.rank(header);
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

  public List<Header> free(Predicate<Header> test) {
    List<Header> free = new ArrayList<>();
    for (Header header : head.headers()) {
      if (!taken.containsValue(header) && test.test(header)) {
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

  public void describeIn(Report report) {
    for (Map.Entry<Field, Header> entry : taken.entrySet()) {
      report.column(entry.getKey().label(), entry.getValue().text());
    }
  }
}
