package io.tstar.plan;

import static io.tstar.plan.PlanCalendar.YEARS;

import io.tstar.budget.BudgetOptimiser;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds, to within 1%, the least budget that is the same every year and leaves nothing overdue when
 * the plan ends. It tries whole plans, so a user who enters the answer sees the backlog cleared.
 */
final class LevelBudget {
  private static final double PRECISION = 0.01;

  private LevelBudget() {}

  static double of(
      DueFleet fleet, BudgetOptimiser optimiser, PlanRequest request, Schedule unlimited) {
    double fails = 0;
    double clears =
        roundedUp(IntStream.range(0, YEARS).mapToDouble(unlimited::netSpend).max().orElse(0));
    double guess = fleet.size() > DueFleet.MOST_KEPT ? fromSample(fleet, request, unlimited) : 0;
    double step = 0.8 * PRECISION;
    while (clears - fails > Math.max(1, PRECISION * clears)) {
      double tried = roundedUp(guess);
      if (tried <= fails || tried >= clears) {
        tried = roundedUp((fails + clears) / 2);
        guess = 0;
      }
      if (tried >= clears) {
        break;
      }
      if (new Schedule(fleet, optimiser, request.withBudgets(List.of(tried))).leftOverdue() == 0) {
        clears = tried;
        guess *= 1 - step;
      } else {
        fails = tried;
        guess *= 1 + step;
      }
      step *= 1.5;
    }
    return clears;
  }

  /** A large fleet's plans take long, so its search starts from the answer for a sample. */
  private static double fromSample(DueFleet fleet, PlanRequest request, Schedule unlimited) {
    double chance = 0.9 * DueFleet.MOST_KEPT / fleet.size();
    DueFleet sample =
        new DueFleet(
            IntStream.range(0, fleet.size())
                .filter(asset -> (asset * 0.6180339887498949) % 1 < chance)
                .mapToObj(fleet::candidate)
                .toList(),
            fleet.calendar());
    BudgetOptimiser optimiser = Schedule.optimiserOf(sample);
    Schedule free = new Schedule(sample, optimiser, request.withBudgets(List.of()));
    return of(sample, optimiser, request, free)
        * unlimited.netSpend()
        / Math.max(1, free.netSpend());
  }

  private static double roundedUp(double amount) {
    return BigDecimal.valueOf(Math.ceil(amount))
        .round(new MathContext(3, RoundingMode.CEILING))
        .doubleValue();
  }
}
