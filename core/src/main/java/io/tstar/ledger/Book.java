package io.tstar.ledger;

import static java.util.Objects.requireNonNull;

import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Condition;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Downtime;
import io.tstar.event.AssetEvent.Quoted;
import io.tstar.event.AssetEvent.Valued;
import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The running totals of one asset's ledger, with the row of its latest period. It is small, since
 * it is written on every event, and it depends on the set of events and not on their order.
 *
 * <p>An event is booked by taking out the version that it replaces and adding its own. Only six
 * things need the whole ledger again: new {@link Terms}, a change to a reading that stood for
 * others in its period's sample, the withdrawal of all of the last few days' events, the end of one
 * of very many open quotes, {@link #revise} and {@link #recover}.
 */
public final class Book {
  /** The result of a posting that changed no figure. */
  public static final int UNCHANGED = Integer.MAX_VALUE;

  /** The result of a posting that changed only the open quotes, and so no period. */
  private static final int NO_PERIOD = UNCHANGED - 1;

  /**
   * Fleets give an old vehicle's number to a new one, so what is dated this long before an asset's
   * service, or after its sale, is taken to be another's. Fitting out takes less time.
   */
  public static final int DAYS_TO_ANOTHER_VEHICLE = 183;

  private static final Comparator<String> KEY_ORDER =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  private long termsStamp;
  private BigDecimal totalCost = BigDecimal.ZERO;
  private long costCount;
  private long costsBeforeService;
  private long resets;
  private LatestDays days = new LatestDays();
  private List<String> categories = new ArrayList<>(4);
  private final SortedMap<String, Long> costsByCurrency = new TreeMap<>();
  private PeriodRow latestRow = new PeriodRow(0);
  private boolean hasEarlierRows;
  private OpenQuotes quotes = new OpenQuotes();

  /**
   * The ledger's highest cost key. Invoice numbers mostly rise, so most new ones need no search.
   */
  private String highestCostKey = "";

  /**
   * The latest day of any reading that has no id. Such a reading's key holds its date, so one of a
   * later day needs no search either.
   */
  private int latestReadingDay;

  private boolean hasEntries;
  private boolean hasDirectVoid;

  /** Every counted cost, exactly, with at least two decimals and no other trailing zero. */
  public BigDecimal totalCost() {
    BigDecimal shortest = totalCost.stripTrailingZeros();
    return shortest.scale() < 2 ? shortest.setScale(2, RoundingMode.UNNECESSARY) : shortest;
  }

  public boolean hasEntries() {
    return hasEntries;
  }

  /** Whether a void was sent by hand or by a feed. An import's own voids do not count. */
  public boolean hasDirectVoid() {
    return hasDirectVoid;
  }

  public long costCount() {
    return costCount;
  }

  /**
   * How many of the costs are from long before its service. They are in the total and no period.
   */
  public long costsBeforeService() {
    return costsBeforeService;
  }

  public @Nullable LocalDate latestDate() {
    return days.latest();
  }

  /** The newest open quotes, newest first. They are in no total, and do not move the clock. */
  public List<OpenQuote> quotes() {
    return quotes.newest();
  }

  /** The currencies that costs name, when the asset names none. */
  public Set<String> currencies() {
    return costsByCurrency.keySet();
  }

  /** How many periods reach to the latest event's. */
  public int periods() {
    return latestRow.period + 1;
  }

  /** The series of the first {@code periods} periods. */
  public PeriodTotals totals(int periods, boolean withReadings, LedgerStore store) {
    PeriodTotals totals = new PeriodTotals(periods, categories, withReadings);
    earlierRows(store).addTo(totals);
    latestRow.addTo(totals);
    return totals;
  }

  /** Draws the book up again if its terms have changed, and says whether they had. */
  public boolean adopt(Terms terms, LedgerStore store) {
    boolean changed = terms.stamp() != termsStamp;
    if (changed && hasEntries) {
      redraw(terms, store);
    }
    termsStamp = terms.stamp();
    return changed;
  }

  /**
   * Enters an event in the ledger and books it. One that is past a limit is refused with nothing
   * changed.
   *
   * @param importNumber of the import that brought it, or {@link Entry#DIRECT}
   * @return the earliest period whose figures changed, or {@link #UNCHANGED}
   */
  public int post(AssetEvent event, int importNumber, Terms terms, LedgerStore store) {
    if (store.keepsEntries()) {
      return enter(event, importNumber, terms, store);
    }
    if (event instanceof AssetEvent.Voided
        || Entry.currencyFault(event, terms.currency()) != null) {
      return UNCHANGED;
    }
    requireWithinLimits(event, terms);
    hasEntries = true;
    return exchange(null, event, terms, store);
  }

  /**
   * Changes every entry, as undoing an import or removing the asset does, and draws the book up
   * again if need be.
   *
   * @return whether a figure may have changed
   */
  public boolean revise(UnaryOperator<Entry> change, Terms terms, LedgerStore store) {
    if (!hasEntries) {
      return false;
    }
    Set<String> keys = new HashSet<>();
    store.forEachEntry(
        entry -> {
          if (!change.apply(entry).equals(entry)) {
            entry.history().forEach(said -> keys.addAll(Entry.keysOf(said.event())));
          }
        });
    // A void is in no total, so only drawing the book up again shows whether any is left.
    boolean changed = hasDirectVoid && !keys.isEmpty();
    for (String key : keys) {
      Entry before = store.entry(key);
      Entry after = change.apply(before);
      store.putEntry(key, after);
      changed |= !Objects.equals(before.counted(terms.currency()), after.counted(terms.currency()));
    }
    if (changed) {
      redraw(terms, store);
    }
    return changed;
  }

  /** Draws the book up again from a ledger that has gained entries of which it knows nothing. */
  public void recover(Terms terms, LedgerStore store) {
    store.forEachEntry(
        entry -> {
          hasEntries = true;
          for (Statement said : entry.history()) {
            Entry.keysOf(said.event()).forEach(key -> noteKey(key, said.event()));
          }
        });
    redraw(terms, store);
  }

  /** Whether the key lies beyond all of its kind in the ledger. */
  private boolean isSurelyNew(String key, AssetEvent event) {
    if (event instanceof AssetEvent.Metered reading && reading.id() == null) {
      return reading.date().toEpochDay() > latestReadingDay;
    }
    return Entry.isCostKey(key) && KEY_ORDER.compare(key, highestCostKey) > 0;
  }

  private void noteKey(String key, AssetEvent event) {
    if (!isSurelyNew(key, event)) {
      return;
    }
    if (event instanceof AssetEvent.Metered reading) {
      latestReadingDay = (int) reading.date().toEpochDay();
    } else {
      highestCostKey = key;
    }
  }

  private int enter(AssetEvent event, int importNumber, Terms terms, LedgerStore store) {
    int earliest = UNCHANGED;
    for (String key : Entry.keysOf(event)) {
      Entry before = isSurelyNew(key, event) ? Entry.EMPTY : store.entry(key);
      Entry after = before.with(event, importNumber);
      if (after.equals(before)) {
        continue;
      }
      AssetEvent out = before.counted(terms.currency());
      AssetEvent in = after.counted(terms.currency());
      requireWithinLimits(in, terms);
      store.putEntry(key, after);
      hasEntries = true;
      hasDirectVoid |= after.hasDirectVoid();
      noteKey(key, event);
      if (!Objects.equals(out, in)) {
        earliest = Math.min(earliest, exchange(out, in, terms, store));
      }
    }
    return earliest;
  }

  private int exchange(
      @Nullable AssetEvent out, @Nullable AssetEvent in, Terms terms, LedgerStore store) {
    boolean readingMoved = out == null || !Objects.equals(Reading.of(out), Reading.of(in));
    int earliest = UNCHANGED;
    boolean exact = true;
    // In before out, so that a corrected amount never leaves its day without events.
    for (int sign = 1; sign >= -1; sign -= 2) {
      AssetEvent event = sign > 0 ? in : out;
      if (event instanceof Quoted quote) {
        earliest = Math.min(earliest, NO_PERIOD);
        if (sign > 0) {
          quotes.add(OpenQuote.of(quote));
        } else {
          exact &= quotes.remove(OpenQuote.of(quote));
        }
      } else if (event != null) {
        PeriodRow row = rowFor(terms.calendar().periodOf(requireNonNull(event.date())), store);
        exact &= add(row, event, sign, readingMoved, terms);
        if (row.period < latestRow.period) {
          putEarlierRows(earlierRows(store).with(row), store);
        }
        earliest = Math.min(earliest, row.period);
        if (event instanceof Cost cost && cost.from() != null) {
          earliest = Math.min(earliest, terms.calendar().periodOf(cost.from()));
        }
      }
    }
    if (!exact) {
      redraw(terms, store);
    }
    return earliest;
  }

  private PeriodRow rowFor(int period, LedgerStore store) {
    if (period > latestRow.period) {
      if (days.latest() != null) {
        putEarlierRows(earlierRows(store).append(latestRow), store);
      }
      latestRow = new PeriodRow(period);
    }
    return period == latestRow.period ? latestRow : earlierRows(store).get(period);
  }

  /** Adds an event to the totals or, with a sign of -1, takes it out; false if that was inexact. */
  private boolean add(PeriodRow row, AssetEvent event, int sign, boolean withReading, Terms terms) {
    LocalDate day = requireNonNull(event.date());
    boolean beforeService =
        row.period == 0
            && day.isBefore(terms.calendar().start().minusDays(DAYS_TO_ANOTHER_VEHICLE));
    if (event instanceof Cost cost) {
      totalCost = sign > 0 ? totalCost.add(cost.amount()) : totalCost.subtract(cost.amount());
      costCount += sign;
      int category = indexOf(terms.categories().of(cost.category()));
      LocalDate from = cost.from();
      if (beforeService) {
        costsBeforeService += sign;
      } else if (from != null && terms.calendar().periodOf(from) < row.period) {
        row.addCost(Span.of(from, cost.date(), category, terms.calendar()), cost.amount(), sign);
      } else {
        row.addCost(category, cost.amount(), sign);
      }
      if (cost.currency() != null && terms.currency() == null) {
        costsByCurrency.merge(cost.currency(), (long) sign, (a, b) -> a + b == 0 ? null : a + b);
      }
    } else if (event instanceof Downtime downtime) {
      row.downtime += sign * Math.round(downtime.days() * PeriodRow.UNIT);
    } else if (event instanceof Valued valued && sign > 0) {
      row.note(valued);
    } else if (event instanceof Condition condition && sign > 0) {
      row.note(condition);
    }
    boolean exact = true;
    Reading reading = withReading && !beforeService ? Reading.of(event) : null;
    if (reading != null) {
      resets += reading.reset() ? sign : 0;
      exact = sign > 0 ? row.sample.add(reading) : row.sample.remove(reading);
    }
    if (sign > 0) {
      days.add(day);
      return exact;
    }
    return days.remove(day) && exact;
  }

  private void redraw(Terms terms, LedgerStore store) {
    totalCost = BigDecimal.ZERO;
    costCount = 0;
    costsBeforeService = 0;
    resets = 0;
    days = new LatestDays();
    categories = new ArrayList<>();
    costsByCurrency.clear();
    quotes = new OpenQuotes();
    hasDirectVoid = false;
    NavigableMap<Integer, PeriodRow> rows = new TreeMap<>();
    // A new meter's first reading splits its period's sample, so those readings go in first.
    for (boolean resetsOnly : new boolean[] {true, false}) {
      store.forEachEntry(
          entry -> {
            hasDirectVoid |= entry.hasDirectVoid();
            AssetEvent event = entry.booked(terms.currency());
            if (event instanceof Quoted quote) {
              if (resetsOnly) {
                quotes.add(OpenQuote.of(quote));
              }
            } else if (event != null && isReset(event) == resetsOnly) {
              int period = terms.calendar().periodOf(requireNonNull(event.date()));
              add(rows.computeIfAbsent(period, PeriodRow::new), event, 1, true, terms);
            }
          });
    }
    latestRow = rows.isEmpty() ? new PeriodRow(0) : rows.pollLastEntry().getValue();
    PeriodRows earlier = PeriodRows.NONE;
    for (PeriodRow row : rows.values()) {
      earlier = earlier.append(row);
    }
    putEarlierRows(earlier, store);
  }

  private void requireWithinLimits(@Nullable AssetEvent event, Terms terms) {
    if (event instanceof Cost cost) {
      if (categories.size() >= Limits.CATEGORIES_PER_ASSET
          && !categories.contains(terms.categories().of(cost.category()))) {
        throw pastLimit(Limits.CATEGORIES_PER_ASSET, "cost categories");
      }
      if (costsByCurrency.size() >= Limits.CURRENCIES_PER_ASSET
          && cost.currency() != null
          && !costsByCurrency.containsKey(cost.currency())) {
        throw pastLimit(Limits.CURRENCIES_PER_ASSET, "currencies");
      }
    } else if (isReset(event) && resets >= Limits.METER_RESETS_PER_ASSET) {
      throw pastLimit(Limits.METER_RESETS_PER_ASSET, "new meters");
    }
  }

  private static BadInputException pastLimit(int limit, String what) {
    return new BadInputException("The asset already has the limit of " + limit + " " + what + ".");
  }

  private static boolean isReset(@Nullable AssetEvent event) {
    return event instanceof AssetEvent.Metered metered && metered.reset();
  }

  private int indexOf(String category) {
    int index = categories.indexOf(category);
    if (index < 0) {
      categories.add(category);
      return categories.size() - 1;
    }
    return index;
  }

  private PeriodRows earlierRows(LedgerStore store) {
    return hasEarlierRows ? store.periods() : PeriodRows.NONE;
  }

  private void putEarlierRows(PeriodRows rows, LedgerStore store) {
    store.putPeriods(rows);
    hasEarlierRows = true;
  }

  public void writeTo(BinaryWriter out) {
    out.fixed(termsStamp).decimal(totalCost).count(costCount).count(resets).texts(categories);
    out.count(costsByCurrency.size());
    costsByCurrency.forEach((currency, count) -> out.text(currency).count(count));
    days.writeTo(out);
    out.flag(hasEarlierRows).flag(hasEntries).text(highestCostKey).count(latestRow.period);
    latestRow.writeTo(out);
    quotes.writeTo(out);
    out.count(costsBeforeService);
    out.whole(latestReadingDay).flag(hasDirectVoid);
  }

  public void readFrom(BinaryReader in) {
    termsStamp = in.fixed();
    totalCost = in.decimal();
    costCount = in.count();
    resets = in.count();
    categories = in.texts();
    for (int left = in.length(); left > 0; left--) {
      costsByCurrency.put(in.text(), in.count());
    }
    days.readFrom(in);
    hasEarlierRows = in.flag();
    hasEntries = in.flag();
    highestCostKey = in.text();
    latestRow = PeriodRow.read(in.below(PeriodRows.MOST_PERIODS), in);
    if (in.version() > 1) {
      quotes = OpenQuotes.read(in);
      costsBeforeService = in.count();
    } else {
      // The first format has such costs in the first period, so the book is drawn up again.
      termsStamp = 0;
    }
    // The first format did not record this day, so every reading of such an asset is looked up.
    latestReadingDay = in.version() > 1 ? (int) in.whole() : Integer.MAX_VALUE;
    // Only a void could leave the first format with entries and no date.
    hasDirectVoid = in.version() > 1 ? in.flag() : hasEntries && days.latest() == null;
  }
}
