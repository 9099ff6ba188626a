package io.tstar.plan;

import static io.tstar.budget.Choices.OWNED;
import static io.tstar.plan.PlanCalendar.YEARS;

import io.tstar.budget.Choices;
import io.tstar.budget.Fleet;
import java.util.ArrayList;
import java.util.List;

/**
 * Assessed assets as the optimiser sees them. A replacement made in the year in which it is due
 * costs nothing, so with no budget the plan follows the planned dates. Not thread-safe.
 */
final class DueFleet implements Fleet {
  /** A fleet of up to this many keeps its choices, at 2 KB an asset. */
  static final int MOST_KEPT = 5_000;

  /**
   * What is still overdue when the plan ends goes on waiting. It is charged this share of its net
   * price, so that a budget that can clear the backlog does.
   */
  private static final double LEFT_OVERDUE = 0.1;

  /** Breaks ties in favour of the due year. */
  private static final double LEAST_COST = 0.001;

  private static final int FARTHEST = 1_000;

  private final List<Candidate> candidates;
  private final PlanCalendar calendar;
  private final double[] dueAt;
  private final List<Choices> kept = new ArrayList<>();
  private final double[] costByOffset = new double[2 * YEARS];
  private final double[] spendByOffset = new double[2 * YEARS];

  DueFleet(List<Candidate> candidates, PlanCalendar calendar) {
    this.candidates = candidates;
    this.calendar = calendar;
    dueAt =
        candidates.stream()
            .mapToDouble(
                each -> calendar.timeOf(each.dueNow() ? calendar.today() : each.plannedDate()))
            .toArray();
    if (candidates.size() <= MOST_KEPT) {
      for (int asset = 0; asset < candidates.size(); asset++) {
        kept.add(describe(asset, new Choices(YEARS)));
      }
    }
  }

  Candidate candidate(int asset) {
    return candidates.get(asset);
  }

  PlanCalendar calendar() {
    return calendar;
  }

  @Override
  public int size() {
    return candidates.size();
  }

  @Override
  public double typicalSpend(int asset) {
    return candidates.get(asset).price();
  }

  @Override
  public Choices choices(int asset, Choices scratch) {
    return kept.isEmpty() ? describe(asset, scratch) : kept.get(asset);
  }

  /** When the asset, or the successor bought in this year, is due, in years from the start. */
  double dueAt(int asset, int bought) {
    double life = Math.min(FARTHEST, candidates.get(asset).life());
    if (bought == OWNED) {
      return dueAt[asset];
    }
    // A purchase that the plan moves keeps the day in the year of the nearest one that was due.
    // Lives of three and a half years then alternate between three of the plan's years and four.
    long turn = Math.max(0, Math.round((bought + 0.5 - dueAt[asset]) / life));
    double nearest = dueAt[asset] + turn * life;
    return bought + (nearest - Math.floor(nearest)) + life;
  }

  int dueYear(int asset, int bought) {
    return Math.max(bought + 1, (int) dueAt(asset, bought));
  }

  private Choices describe(int asset, Choices choices) {
    Candidate candidate = candidates.get(asset);
    int earliest = -candidate.mostYearsEarly();
    for (int bought = OWNED; bought < YEARS; bought++) {
      // Successors are all alike, so their figures are worked out once, for the first.
      if (bought <= 0) {
        tabulate(candidate, bought != OWNED, earliest);
      }
      int due = dueYear(asset, bought);
      for (int year = bought + 1; year < YEARS; year++) {
        if (year - due < earliest) {
          choices.set(bought, year, Double.POSITIVE_INFINITY, 0);
        } else {
          int offset = year - due - earliest;
          choices.set(bought, year, costByOffset[offset], spendByOffset[offset]);
        }
      }
      int offset = YEARS - due - earliest;
      choices.set(
          bought,
          YEARS,
          due < YEARS ? costByOffset[offset] + LEFT_OVERDUE * spendByOffset[offset] : 0,
          0);
    }
    return choices;
  }

  private void tabulate(Candidate candidate, boolean successor, int earliest) {
    double deferring = 0;
    double resale = candidate.resale(0, successor);
    for (int late = earliest; late < 0; late++) {
      costByOffset[late - earliest] = Math.max(LEAST_COST, candidate.costOfAdvancing(-late));
      spendByOffset[late - earliest] = candidate.netSpend(late, successor);
    }
    for (int late = 0; late <= YEARS; late++) {
      costByOffset[late - earliest] = deferring;
      spendByOffset[late - earliest] = candidate.price() - resale;
      deferring += Math.max(LEAST_COST, candidate.costOfDeferring(late, successor));
      resale *= candidate.valueKept();
    }
  }
}
