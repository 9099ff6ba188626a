package io.tstar.plan;

import static io.tstar.budget.Choices.OWNED;
import static io.tstar.plan.PlanCalendar.YEARS;
import static io.tstar.plan.Schedule.cents;
import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Status;
import io.tstar.assess.Summary;
import io.tstar.budget.BudgetOptimiser;
import io.tstar.input.BadInputException;
import io.tstar.input.Words;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Settings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws up plans from a fleet's summaries, one currency at a time. Not thread-safe. */
public final class Planner {
  /** The name of the plan for assets that state no currency, in a fleet that has several. */
  public static final String NO_CURRENCY = "none";

  /** A top-up is proposed if it brings the reserve's contribution below this share of itself. */
  private static final double WORTH_A_TOP_UP = 0.8;

  private final LocalDate today;
  private final SortedMap<String, Pool> pools = new TreeMap<>();
  private long withoutCurrency;
  private @Nullable Groundwork latest;

  /** A plan, and the schedule from which its full lists can be read. */
  public record Result(Plan plan, Schedule schedule) {}

  /** The work that no budget changes, kept while a user tries one budget after another. */
  private record Groundwork(
      PlanRequest request,
      DueFleet fleet,
      BudgetOptimiser optimiser,
      Schedule unlimited,
      double levelBudget) {}

  /** Reads the rows once. */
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
    for (Pool pool : pools.values()) {
      pool.fillPrices();
      // The optimiser's choice among equals follows the order, which must not depend on the source.
      pool.candidates.sort(Comparator.comparing(Candidate::asset));
    }
  }

  /**
   * The next ten years in one currency.
   *
   * @param listed how many assets each of a year's lists may name
   */
  public Result plan(PlanRequest request, int listed) {
    String currency = request.currency() == null ? commonest() : named(request.currency());
    Pool pool = pools.getOrDefault(currency, new Pool());
    Groundwork work =
        groundwork(
            pool,
            new PlanRequest(
                currency, List.of(), request.fiscalYearStart(), request.inflation(), 0));
    boolean limited = !request.budgets().isEmpty();
    Schedule schedule =
        limited ? new Schedule(work.fleet, work.optimiser, request) : work.unlimited;
    Plan.Reserve reserve = reserve(pool, schedule, request.reserve());
    double extraCost = cents(schedule.solution().cost());
    double lowerBound = cents(Math.max(0, schedule.solution().lowerBound()));
    Plan plan =
        new Plan(
            today,
            currency.equals(NO_CURRENCY) ? null : currency,
            List.copyOf(pools.keySet()),
            limited ? Collections.max(request.budgets()) : null,
            pool.candidates.size(),
            schedule.replacements(),
            schedule.netSpend(),
            schedule.deferralCost(),
            years(work, schedule, request, reserve, listed),
            notes(currency, pool, work.fleet, request),
            request.inflation(),
            pool.candidates.stream()
                .collect(
                    Collectors.groupingBy(Candidate::ground, TreeMap::new, Collectors.counting())),
            pool.candidates.stream().filter(Candidate::dueNow).count(),
            schedule.later().count(),
            extraCost,
            lowerBound,
            (extraCost - lowerBound) / Math.max(1, schedule.netSpend() + extraCost),
            work.levelBudget,
            limited
                ? List.of(
                    alternative(0.9, scaled(work, request, 0.9)),
                    alternative(1, schedule),
                    alternative(1.1, scaled(work, request, 1.1)))
                : List.of(),
            reserve);
    return new Result(plan, schedule);
  }

  private Groundwork groundwork(Pool pool, PlanRequest request) {
    if (latest == null || !latest.request.equals(request)) {
      DueFleet fleet =
          new DueFleet(pool.candidates, PlanCalendar.of(today, request.fiscalYearStart()));
      BudgetOptimiser optimiser = Schedule.optimiserOf(fleet);
      Schedule unlimited = new Schedule(fleet, optimiser, request);
      latest =
          new Groundwork(
              request,
              fleet,
              optimiser,
              unlimited,
              LevelBudget.of(fleet, optimiser, request, unlimited));
    }
    return latest;
  }

  private static List<Plan.Year> years(
      Groundwork work, Schedule schedule, PlanRequest request, Plan.Reserve reserve, int listed) {
    List<Plan.Year> years = new ArrayList<>();
    double balance = reserve.openingBalance() + reserve.topUp();
    for (int year = 0; year < YEARS; year++) {
      Schedule.Totals totals = schedule.totals(year);
      balance += reserve.contribution() - schedule.netSpend(year);
      years.add(
          new Plan.Year(
              work.fleet.calendar().firstDay(year),
              work.fleet.calendar().lastDay(year),
              totals.replacements,
              schedule.shown(totals.purchases, year),
              schedule.shown(totals.resale, year),
              schedule.netSpend(year),
              work.unlimited.netSpend(year),
              totals.deferrals,
              schedule.shown(totals.deferralCost, year),
              schedule.replaced(year, listed),
              schedule.deferred(year, listed),
              request.budgetOf(year),
              totals.early,
              schedule.shown(totals.backlog, year),
              cents(balance)));
    }
    return years;
  }

  private static Schedule scaled(Groundwork work, PlanRequest request, double share) {
    List<Double> budgets = request.budgets().stream().map(each -> cents(each * share)).toList();
    return new Schedule(work.fleet, work.optimiser, request.withBudgets(budgets));
  }

  private static Plan.Alternative alternative(double share, Schedule schedule) {
    return new Plan.Alternative(
        share,
        schedule.replacements(),
        schedule.netSpend(),
        schedule.deferralCost(),
        cents(schedule.solution().cost()),
        IntStream.range(0, YEARS).mapToLong(year -> schedule.totals(year).deferrals).sum(),
        schedule.leftOverdue(),
        schedule.shown(schedule.totals(YEARS - 1).backlog, YEARS - 1));
  }

  /**
   * A backlog makes the first year by far the dearest, and paying that much in every year would
   * pile up money that is never needed. So the first year's excess is paid once, as a top-up.
   */
  private static Plan.Reserve reserve(Pool pool, Schedule schedule, double openingBalance) {
    double firstYear = schedule.netSpend(0) - openingBalance;
    double level = Math.max(0, firstYear);
    double afterFirstYear = 0;
    double spentLater = 0;
    for (int year = 1; year < YEARS; year++) {
      spentLater += schedule.netSpend(year);
      level = Math.max(level, (firstYear + spentLater) / (year + 1));
      afterFirstYear = Math.max(afterFirstYear, spentLater / year);
    }
    double contribution =
        Math.ceil(afterFirstYear < WORTH_A_TOP_UP * level ? afterFirstYear : level);
    double topUp = Math.ceil(Math.max(0, firstYear - contribution));
    double longRun =
        pool.candidates.stream().mapToDouble(each -> each.netPrice() / each.life()).sum();
    return new Plan.Reserve(openingBalance, contribution, cents(longRun), topUp);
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

  private List<String> notes(String currency, Pool pool, DueFleet fleet, PlanRequest request) {
    List<String> notes = new ArrayList<>();
    long others = pools.values().stream().mapToLong(each -> each.inUse).sum() - pool.inUse;
    note(notes, "Left out", others, "in other currencies, each of which has its own plan");
    note(notes, "Left out", pool.undecided, "with too little data for a planned date");
    note(notes, "Left out", pool.undated, "with no replacement date in sight");
    note(notes, "Included", pool.pricedByClass, "with no price, at the average of the class");
    note(notes, "Counted at no cost", pool.unpriced, "in a class with no price at all");
    note(notes, "Included", withoutCurrency, "with no stated currency, taken as " + currency);
    note(notes, "Included", pool.stale, "with stale data, taken to be still in use");
    note(
        notes,
        "Included",
        pool.candidates.stream().filter(Candidate::underused).count(),
        "with little use, marked \"consider not replacing\"");
    if (!request.budgets().isEmpty()) {
      List<Candidate> due =
          IntStream.range(0, fleet.size())
              .filter(asset -> fleet.dueYear(asset, OWNED) < YEARS)
              .mapToObj(fleet::candidate)
              .toList();
      double most = Collections.max(request.budgets()) + 0.005;
      note(
          notes,
          "Too dear",
          due.stream().filter(each -> each.netSpend(0, false) >= most).count(),
          "whose net price alone is more than any year's budget");
      note(
          notes,
          "Not in the cost of deferring",
          due.stream().filter(each -> !each.isMeasured()).count(),
          "whose costs do not show one. To rank them, the plan assumes the cost of ageing that"
              + " would make their planned age the best");
    }
    if (!fleet.calendar().start().equals(today)) {
      notes.add(
          "The first year began on "
              + fleet.calendar().start()
              + ". It holds what is due from today on, so its budget is what is left of it.");
    }
    return notes;
  }

  private static void note(List<String> notes, String fate, long count, String why) {
    if (count > 0) {
      notes.add(fate + ": " + Words.count(count, "asset") + " " + why + ".");
    }
  }
}
