package io.tstar.plan;

import static io.tstar.plan.Schedule.cents;
import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Status;
import io.tstar.assess.Summary;
import io.tstar.input.BadInputException;
import io.tstar.input.Words;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Settings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws up plans from a fleet's summaries, one currency at a time. */
public final class Planner {
  /** The name of the plan for assets that state no currency, in a fleet that has several. */
  public static final String NO_CURRENCY = "none";

  public static final long LARGEST_BUDGET = 999_999_999_999_999L;

  private static final int YEARS = 10;

  private final LocalDate today;
  private final SortedMap<String, Pool> pools = new TreeMap<>();
  private long withoutCurrency;

  /** One currency's assets in use. */
  private static final class Pool {
    final List<Candidate> candidates = new ArrayList<>();
    long inUse;
    long undecided;
    long ageless;
    long unpriced;
    long stale;

    void add(Summary row, @Nullable NamedSuccessor named, LocalDate today) {
      inUse++;
      double price =
          named == null ? requireNonNullElse(row.replacementPrice(), 0.0) : named.price();
      if (row.status() == Status.NEEDS_DATA) {
        undecided++;
      } else if (row.replaceBy() == null && !row.isDue()) {
        ageless++;
      } else if (price <= 0) {
        unpriced++;
      } else {
        candidates.add(Candidate.of(row, price, named, today));
        stale += row.stale() ? 1 : 0;
      }
    }

    Pool join(Pool other) {
      candidates.addAll(other.candidates);
      inUse += other.inUse;
      undecided += other.undecided;
      ageless += other.ageless;
      unpriced += other.unpriced;
      stale += other.stale;
      return this;
    }
  }

  /** Reads the rows once. Assets of equal priority keep the order in which they come. */
  public Planner(Stream<Summary> rows, Settings settings, LocalDate today) {
    this.today = today;
    IdentityHashMap<ClassSettings, NamedSuccessor> named = new IdentityHashMap<>();
    settings
        .all()
        .forEach(each -> NamedSuccessor.of(each).ifPresent(model -> named.put(each, model)));
    rows.filter(row -> row.status() != Status.RETIRED)
        .forEach(
            row ->
                pools
                    .computeIfAbsent(
                        requireNonNullElse(row.currency(), NO_CURRENCY), unused -> new Pool())
                    .add(row, named.get(settings.of(row.assetClass())), today));
    Pool unstated = pools.size() == 2 ? pools.remove(NO_CURRENCY) : null;
    if (unstated != null) {
      withoutCurrency = unstated.candidates.size();
      pools.merge(pools.firstKey(), unstated, Pool::join);
    }
  }

  /**
   * The next ten years in one currency.
   *
   * @param currency null for the one that most assets have
   * @param budget the most that a year may spend, net of resale; null for no limit
   * @param listed how many assets each of a year's lists may name
   */
  public Plan plan(@Nullable String currency, @Nullable Double budget, int listed) {
    if (budget != null && !(budget >= 0 && budget <= (double) LARGEST_BUDGET)) {
      throw new BadInputException("The budget must be an amount from 0 to " + LARGEST_BUDGET + ".");
    }
    String chosen = currency == null ? commonest() : named(currency);
    Pool pool = pools.getOrDefault(chosen, new Pool());
    List<Plan.Year> years = years(pool.candidates, budget, listed);
    return new Plan(
        today,
        chosen.equals(NO_CURRENCY) ? null : chosen,
        List.copyOf(pools.keySet()),
        budget,
        pool.candidates.size(),
        years.stream().mapToLong(Plan.Year::replacements).sum(),
        cents(years.stream().mapToDouble(Plan.Year::netSpend).sum()),
        cents(years.stream().mapToDouble(Plan.Year::deferralCost).sum()),
        years,
        notes(chosen, pool, budget));
  }

  private List<Plan.Year> years(List<Candidate> candidates, @Nullable Double budget, int listed) {
    Schedule limited = new Schedule(candidates);
    Schedule unlimited = budget == null ? null : new Schedule(candidates);
    List<Plan.Year> years = new ArrayList<>();
    for (int year = 0; year < YEARS; year++) {
      Schedule.Outcome outcome =
          limited.settle(year, requireNonNullElse(budget, Double.POSITIVE_INFINITY), listed);
      Schedule.Outcome free =
          unlimited == null ? outcome : unlimited.settle(year, Double.POSITIVE_INFINITY, 0);
      years.add(
          new Plan.Year(
              today.plusYears(year),
              today.plusYears(year + 1L).minusDays(1),
              outcome.replacements,
              cents(outcome.purchases),
              cents(outcome.resale),
              cents(outcome.netSpend()),
              cents(free.netSpend()),
              outcome.deferrals,
              cents(outcome.deferralCost),
              outcome.replaced,
              outcome.deferred));
    }
    return years;
  }

  private String commonest() {
    return pools.entrySet().stream()
        .max(Comparator.comparingLong(entry -> entry.getValue().inUse))
        .map(Map.Entry::getKey)
        .orElse(NO_CURRENCY);
  }

  private String named(String currency) {
    return pools.keySet().stream()
        .filter(currency::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "No asset in use has the currency "
                        + BadInputException.quote(currency)
                        + (pools.isEmpty()
                            ? ""
                            : "; there are " + String.join(", ", pools.keySet()))
                        + "."));
  }

  private List<String> notes(String currency, Pool pool, @Nullable Double budget) {
    List<String> notes = new ArrayList<>();
    long others = pools.values().stream().mapToLong(each -> each.inUse).sum() - pool.inUse;
    note(notes, "Left out", others, "in other currencies, each of which has its own plan");
    note(notes, "Left out", pool.undecided, "with too little data for a decision");
    note(notes, "Left out", pool.ageless, "with no replacement date in sight");
    note(notes, "Left out", pool.unpriced, "with no price for a successor");
    note(notes, "Included", withoutCurrency, "with no stated currency, taken as " + currency);
    note(notes, "Included", pool.stale, "with stale data, taken to be still in use");
    List<Candidate> due = pool.candidates.stream().filter(each -> each.dueAt() < YEARS).toList();
    if (budget != null) {
      note(
          notes,
          "Never replaced",
          due.stream().filter(each -> each.price() - each.resale() >= budget + 0.005).count(),
          "whose net price alone is more than a year's budget");
      note(
          notes,
          "Put first",
          due.stream().filter(each -> Float.isNaN(each.firstYear())).count(),
          "whose rule gives no cost of deferring");
    }
    return notes;
  }

  private static void note(List<String> notes, String fate, long count, String why) {
    if (count > 0) {
      notes.add(fate + ": " + Words.count(count, "asset") + " " + why + ".");
    }
  }
}
