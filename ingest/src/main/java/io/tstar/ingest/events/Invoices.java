package io.tstar.ingest.events;

import static java.util.Objects.requireNonNull;

import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Voided;
import io.tstar.ingest.report.Report;
import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import io.tstar.input.Words;
import io.tstar.settings.Categories;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Settings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the lines of a file that share an asset and an id.
 *
 * <p>The survey counts each run of adjacent lines. An invoice with one run is sent when the run
 * ends. One with several is held to the end of a pass, and where there are too many to hold, they
 * are shared out by hash among further passes.
 *
 * <p>Lines of a category that is left out of the fit, such as an accident, must not merge with the
 * rest, so they form a part with the id "INV-1#accident". An earlier import may have made a part
 * that the corrected invoice lacks, so absent parts are voided.
 */
final class Invoices {
  private static final int MOST_HELD = 100_000;

  /** In larger files a lone ordinary line voids nothing, as that would double the events. */
  private static final int MOST_ROWS_TO_VOID_ALL = 100_000;

  private record Key(String asset, String id) {}

  private record Line(Cost cost, long number, boolean counts) {}

  private final Categories categories;
  private final Report report;
  private final SortedSet<String> apart = new TreeSet<>(Set.of(Categories.ACCIDENT));
  private final Tally runs = new Tally();
  private final Map<Key, Invoice> held = new LinkedHashMap<>();
  private final boolean categorised;
  private long previousKey;
  private long scattered;
  private long lines;
  private int pass;
  private @Nullable Line lone;
  private @Nullable Invoice running;
  private long mixed;

  Invoices(Settings settings, boolean categorised, Report report) {
    categories = settings.categories();
    this.categorised = categorised;
    this.report = report;
    for (ClassSettings each : settings.all()) {
      apart.addAll(each.excludeCategories());
    }
  }

  /** Notes a row's key, which is 0 for a row with no id. */
  void survey(long key) {
    lines++;
    if (key != 0 && key != previousKey && runs.add(key) == 2) {
      scattered++;
    }
    previousKey = key;
  }

  int passes() {
    return 1 + (int) (scattered / MOST_HELD);
  }

  /** Whether the row with this key is read in this pass. */
  boolean isDue(long key) {
    return pass == (passes() > 1 && isScattered(key) ? (key >>> 40) % passes() : 0);
  }

  private boolean isScattered(long key) {
    return scattered > 0 && key != 0 && runs.isRepeated(key);
  }

  /** Whether the survey met a line with this key. */
  boolean has(long key) {
    return runs.contains(key);
  }

  /** Adds a line. An invoice none of whose lines counts, as when it was cancelled, is voided. */
  void add(Cost cost, long key, long number, boolean counts) {
    if (!isDue(key)) {
      return;
    }
    Line line = new Line(cost, number, counts);
    if (isScattered(key)) {
      held.computeIfAbsent(new Key(cost.asset(), cost.id()), unused -> new Invoice(line)).add(line);
    } else if (lone != null
        && lone.cost.id().equals(cost.id())
        && lone.cost.asset().equals(cost.asset())) {
      if (running == null) {
        running = new Invoice(lone);
        running.add(lone);
      }
      running.add(line);
    } else {
      endRun();
      lone = line;
    }
  }

  void endRun() {
    if (running != null) {
      running.send();
    } else if (lone != null && !lone.counts) {
      new Invoice(lone).send();
    } else if (lone != null) {
      report.send(lone.cost, lone.number);
      if (categorised && mayHaveHadParts(categories.of(lone.cost.category()))) {
        voidParts(lone, Set.of());
      }
    }
    running = null;
    lone = null;
  }

  private boolean mayHaveHadParts(String category) {
    return lines <= MOST_ROWS_TO_VOID_ALL
        ? !Categories.isSteady(category) || apart.contains(category)
        : apart.contains(category);
  }

  private void voidParts(Line line, Set<String> present) {
    for (String category : apart) {
      String id = partId(line.cost, category);
      if (!present.contains(category) && id.length() <= Limits.ID_LENGTH) {
        report.send(new Voided(line.cost.asset(), id, 0), line.number);
      }
    }
  }

  /** Voids the part that a line of this category made of an invoice, if it made one. */
  void voidPart(String asset, String id, String word, long number) {
    String category = word.isEmpty() ? "" : categories.of(word);
    if (apart.contains(category) && id.length() + category.length() < Limits.ID_LENGTH) {
      report.send(new Voided(asset, id + "#" + category, 0), number);
    }
  }

  private static String partId(Cost cost, String category) {
    return cost.id() + "#" + category;
  }

  void endPass() {
    endRun();
    for (Invoice invoice : held.values()) {
      invoice.send();
    }
    held.clear();
    if (++pass == passes() && mixed > 0) {
      report.note(
          "Lines of different categories were added up in "
              + Words.count(mixed, "invoice")
              + ", each under its largest; only "
              + String.join(", ", apart)
              + " is kept apart.");
    }
  }

  private final class Invoice {
    private final Line first;
    private final SortedMap<String, Cost> byCategory = new TreeMap<>();
    private @Nullable String currency;

    Invoice(Line first) {
      this.first = first;
    }

    void add(Line line) {
      if (!line.counts) {
        return;
      }
      Cost cost = line.cost;
      if (currency != null && cost.currency() != null && !currency.equals(cost.currency())) {
        throw new BadInputException(
            "The line is in "
                + cost.currency()
                + " and the rest of its invoice in "
                + currency
                + ".");
      }
      byCategory.merge(categories.of(cost.category()), cost, Invoices::sum);
      currency = currency == null ? cost.currency() : currency;
    }

    void send() {
      if (byCategory.isEmpty()) {
        report.send(new Voided(first.cost.asset(), first.cost.id(), 0), first.number);
        if (categorised) {
          voidParts(first, Set.of());
        }
        return;
      }
      List<Cost> ordinary = new ArrayList<>();
      SortedMap<String, Cost> parts = new TreeMap<>();
      for (Map.Entry<String, Cost> entry : byCategory.entrySet()) {
        if (apart.contains(entry.getKey())) {
          parts.put(entry.getKey(), entry.getValue());
        } else {
          ordinary.add(entry.getValue());
        }
      }
      if (ordinary.isEmpty()) {
        ordinary.add(requireNonNull(parts.remove(parts.firstKey())));
      }
      mixed += ordinary.size() > 1 ? 1 : 0;
      ordinary.sort((a, b) -> b.amount().abs().compareTo(a.amount().abs()));
      List<Cost> costs = new ArrayList<>();
      try {
        costs.add(ordinary.stream().reduce(Invoices::sum).orElseThrow());
        parts.forEach(
            (category, c) ->
                costs.add(
                    new Cost(
                        c.asset(),
                        partId(c, category),
                        c.date(),
                        c.amount(),
                        c.category(),
                        c.meter(),
                        c.currency(),
                        0,
                        c.from())));
      } catch (BadInputException e) {
        report.reject(first.number, "In this invoice as a whole, " + e.getMessage());
        return;
      }
      for (Cost cost : costs) {
        report.send(cost, first.number);
      }
      if (categorised) {
        voidParts(first, parts.keySet());
      }
    }
  }

  /**
   * The first's category with the later date and the higher reading, in whichever order they come.
   */
  private static Cost sum(Cost a, Cost b) {
    Double meter = a.meter();
    Double other = b.meter();
    LocalDate from = a.from();
    return new Cost(
        a.asset(),
        a.id(),
        a.date().isAfter(b.date()) ? a.date() : b.date(),
        a.amount().add(b.amount()),
        a.category(),
        meter == null || (other != null && other > meter) ? other : meter,
        a.currency() == null ? b.currency() : a.currency(),
        0,
        from == null || (b.from() != null && b.from().isBefore(from)) ? b.from() : from);
  }
}
