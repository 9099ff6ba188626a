package io.tstar.plan;

import static io.tstar.budget.Choices.OWNED;
import static io.tstar.plan.PlanCalendar.YEARS;

import io.tstar.budget.BudgetOptimiser;
import io.tstar.budget.Choices;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every asset's replacement years, read year by year in each year's own money. */
public final class Schedule {
  /** How many exchanges the optimiser tries for each asset, and at most. */
  private static final int TRIALS_AN_ASSET = 100;

  private static final int MOST_TRIALS = 3_000;

  private static final Comparator<Stay> PRIORITY =
      Comparator.comparingDouble(Stay::priority).reversed().thenComparingInt(stay -> stay.asset);

  private final DueFleet fleet;
  private final PlanRequest request;
  private final BudgetOptimiser.Solution solution;

  /** One year's sums, at today's prices. */
  static final class Totals {
    int replacements;
    int early;
    int deferrals;
    double purchases;
    double resale;
    double deferralCost;
    double backlog;

    double netSpend() {
      return purchases - resale;
    }
  }

  private final List<Totals> totals = Stream.generate(Totals::new).limit(YEARS).toList();

  /** The asset or successor that is in service when a year begins. */
  private record Stay(int asset, Candidate candidate, int bought, int yearsLate) {
    boolean successor() {
      return bought != OWNED;
    }

    double netSpend() {
      return candidate.netSpend(yearsLate, successor());
    }

    double costOfDeferring() {
      return yearsLate < 0 ? 0 : candidate.costOfDeferring(yearsLate, successor());
    }

    double priority() {
      return costOfDeferring() / Math.max(1, netSpend());
    }
  }

  static BudgetOptimiser optimiserOf(DueFleet fleet) {
    return new BudgetOptimiser(
        fleet, YEARS, (int) Math.min(MOST_TRIALS, (long) TRIALS_AN_ASSET * fleet.size()));
  }

  Schedule(DueFleet fleet, BudgetOptimiser optimiser, PlanRequest request) {
    this.fleet = fleet;
    this.request = request;
    double[] budgets = new double[YEARS];
    for (int year = 0; year < YEARS; year++) {
      Double budget = request.budgetOf(year);
      // Amounts are shown to the cent, so one that rounds to the budget fits it.
      budgets[year] = budget == null ? 0 : (budget + 0.004) / request.priceLevel(year);
    }
    solution = request.budgets().isEmpty() ? optimiser.unlimited() : optimiser.solve(budgets);
    for (int asset = 0; asset < fleet.size(); asset++) {
      int bought = OWNED;
      int due = fleet.dueYear(asset, bought);
      for (int year = 0; year < YEARS; year++) {
        boolean replaced = isReplaced(asset, year);
        add(
            new Stay(asset, fleet.candidate(asset), bought, year - due),
            replaced,
            totals.get(year));
        if (replaced) {
          bought = year;
          due = fleet.dueYear(asset, bought);
        }
      }
    }
  }

  private static void add(Stay stay, boolean replaced, Totals year) {
    if (replaced) {
      year.replacements++;
      year.early += stay.yearsLate < 0 ? 1 : 0;
      year.purchases += stay.candidate.price();
      year.resale += stay.candidate.resale(stay.yearsLate, stay.successor());
    } else if (stay.yearsLate >= 0) {
      year.deferrals++;
      year.backlog += stay.netSpend();
      year.deferralCost += stay.candidate.isMeasured() ? stay.costOfDeferring() : 0;
    }
  }

  Totals totals(int year) {
    return totals.get(year);
  }

  BudgetOptimiser.Solution solution() {
    return solution;
  }

  /** An amount at today's prices, in a year's own money and to the cent. */
  double shown(double amount, int year) {
    return cents(amount * request.priceLevel(year));
  }

  double netSpend(int year) {
    return shown(totals(year).netSpend(), year);
  }

  double netSpend() {
    return cents(IntStream.range(0, YEARS).mapToDouble(this::netSpend).sum());
  }

  double deferralCost() {
    return cents(
        IntStream.range(0, YEARS).mapToDouble(y -> shown(totals(y).deferralCost, y)).sum());
  }

  long replacements() {
    return totals.stream().mapToLong(year -> year.replacements).sum();
  }

  /** How many assets are overdue when the plan ends. */
  int leftOverdue() {
    return totals(YEARS - 1).deferrals;
  }

  /** Up to {@code most} of a year's replacements, the dearest to defer for their money first. */
  public List<Plan.Item> replaced(int year, int most) {
    return first(stays(year).filter(stay -> isReplaced(stay.asset, year)), year, most);
  }

  /** The same for the assets that are due by a year's end and wait. */
  public List<Plan.Item> deferred(int year, int most) {
    return first(
        stays(year).filter(stay -> stay.yearsLate >= 0 && !isReplaced(stay.asset, year)),
        year,
        most);
  }

  /** The assets that are neither due nor replaced within the plan, at today's prices. */
  public Stream<Plan.Item> later() {
    return IntStream.range(0, fleet.size())
        .filter(asset -> solution.schedules()[asset] == 0 && fleet.dueYear(asset, OWNED) >= YEARS)
        .mapToObj(asset -> item(new Stay(asset, fleet.candidate(asset), OWNED, 0), 0));
  }

  private List<Plan.Item> first(Stream<Stay> stays, int year, int most) {
    if (most == 0) {
      return List.of();
    }
    PriorityQueue<Stay> kept = new PriorityQueue<>(PRIORITY.reversed());
    stays.forEach(
        stay -> {
          if (kept.size() < most) {
            kept.add(stay);
          } else if (PRIORITY.compare(stay, kept.element()) < 0) {
            kept.remove();
            kept.add(stay);
          }
        });
    List<Stay> sorted = new ArrayList<>(kept);
    sorted.sort(PRIORITY);
    return sorted.stream().map(stay -> item(stay, year)).toList();
  }

  private Stream<Stay> stays(int year) {
    return IntStream.range(0, fleet.size()).mapToObj(asset -> stay(asset, year));
  }

  private Stay stay(int asset, int year) {
    int earlier = solution.schedules()[asset] & ((1 << year) - 1);
    int bought = earlier == 0 ? OWNED : 31 - Integer.numberOfLeadingZeros(earlier);
    return new Stay(asset, fleet.candidate(asset), bought, year - fleet.dueYear(asset, bought));
  }

  private boolean isReplaced(int asset, int year) {
    return Choices.replacesIn(solution.schedules()[asset], year);
  }

  private Plan.Item item(Stay stay, int year) {
    Candidate candidate = stay.candidate;
    return new Plan.Item(
        candidate.asset(),
        candidate.name(),
        candidate.assetClass(),
        stay.successor(),
        Math.max(0, stay.yearsLate),
        shown(stay.netSpend(), year),
        candidate.isMeasured() ? shown(stay.costOfDeferring(), year) : null,
        Math.max(0, -stay.yearsLate),
        stay.successor()
            ? fleet.calendar().dateOf(fleet.dueAt(stay.asset, stay.bought))
            : candidate.plannedDate(),
        candidate.ground(),
        shown(candidate.price(), year),
        candidate.underused());
  }

  static double cents(double amount) {
    return Math.rint(amount * 100) / 100 + 0.0;
  }
}
