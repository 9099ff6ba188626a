package io.tstar.cli.backtest;

import io.tstar.alert.Status;
import io.tstar.assess.Assessment;
import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.replay.Replay;
import io.tstar.settings.Settings;
import io.tstar.sim.FleetSpec;
import io.tstar.sim.Scenario;
import io.tstar.sim.SteeredFleet;
import io.tstar.sim.SteeredFleet.Life;
import io.tstar.sim.Truth;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One simulated fleet that sets nothing and does as tstar says. It first keeps to a habit for some
 * years. From then on it sells, at each year's end, what is due now or soon. tstar therefore sees
 * only what such a fleet would have: bills in the money of their day, meters and its own sales.
 */
final class AdvisedTrial {
  private static final int HABIT_YEARS = 6;
  private static final int YEARS_BEFORE_ADVICE = 10;
  private static final int SCORED_YEARS = 5;
  private static final double INFLATION = 0.03;
  private static final double EARLY = 0.6;

  private final Scenario scenario;
  private final SteeredFleet fleet;
  private final LocalDate start;
  private final LocalDate firstAdvice;
  private final List<Event> events = new ArrayList<>();

  /** The vehicles that were in service at the first advice, or were bought soon after. */
  private final List<Life> scored = new ArrayList<>();

  AdvisedTrial(Scenario scenario, int vehicles, long seed) {
    this.scenario = scenario;
    FleetSpec spec = scenario.spec(vehicles);
    fleet = new SteeredFleet(spec, seed, Scenario.KEPT_YEARS);
    start = spec.start();
    firstAdvice = endOfYear(YEARS_BEFORE_ADVICE);
  }

  Spending run() {
    LocalDate lastPurchase = firstAdvice.plusYears(SCORED_YEARS);
    for (int year = 1; fleet.ownsAnyFromBefore(lastPurchase); year++) {
      LocalDate day = endOfYear(year);
      fleet.advanceTo(day, this::record);
      boolean advised = !day.isBefore(firstAdvice);
      Predicate<Truth> chosen =
          advised ? due(day).or(aged(Scenario.KEPT_YEARS, day)) : aged(HABIT_YEARS, day);
      for (Life life : fleet.replace(chosen, this::record)) {
        if (advised && life.truth().inService().isBefore(lastPurchase)) {
          scored.add(life);
        }
      }
    }
    return new Spending(
        scenario.id(),
        scored.size(),
        excess(Life::years),
        mean(life -> life.years() < EARLY * bestLife(life) ? 1 : 0),
        mean(Life::years),
        excessAt(HABIT_YEARS),
        IntStream.rangeClosed(1, Scenario.KEPT_YEARS)
            .mapToDouble(this::excessAt)
            .min()
            .orElseThrow());
  }

  private LocalDate endOfYear(int year) {
    return start.plusYears(year).minusDays(1);
  }

  /** Sales fall on one day a year, so an age is met to the nearest year. */
  private static Predicate<Truth> aged(int years, LocalDate day) {
    return vehicle -> vehicle.ageYears(day) >= years - 0.5;
  }

  private Predicate<Truth> due(LocalDate day) {
    try (Replay replay = new Replay(Settings.defaults(), day, true)) {
      events.forEach(event -> replay.add(event, 0));
      replay.run(new Replay.Listener() {});
      Set<String> due =
          replay
              .assessments()
              .filter(
                  each ->
                      each.status() == Status.REPLACE_NOW || each.status() == Status.REPLACE_SOON)
              .map(Assessment::asset)
              .collect(Collectors.toSet());
      return vehicle -> due.contains(vehicle.asset());
    }
  }

  private double excessAt(int age) {
    return excess(life -> earliest(life) + Math.max(0, Math.ceil(age - 0.5 - earliest(life))));
  }

  /** Costs are the expected ones, in constant money, so that lucky bills do not count. */
  private double excess(ToDoubleFunction<Life> ageSold) {
    double lost = 0;
    double worth = 0;
    for (Life life : scored) {
      double years = ageSold.applyAsDouble(life);
      lost +=
          life.oracle().surplus(life.truth().curve(), years)
              - life.oracle().surplus(life.truth().curve(), bestLife(life));
      worth += life.oracle().worth(life.truth().curve(), years);
    }
    return lost / worth;
  }

  private double bestLife(Life life) {
    return life.oracle().bestLife(life.truth().curve(), earliest(life));
  }

  /** Its age on the first day on which advice could have sold it. */
  private double earliest(Life life) {
    boolean boughtLater = life.truth().inService().isAfter(firstAdvice);
    return boughtLater ? 1 : life.truth().ageYears(firstAdvice);
  }

  private double mean(ToDoubleFunction<Life> figure) {
    return scored.stream().mapToDouble(figure).average().orElseThrow();
  }

  private void record(Event event) {
    events.add(inMoneyOfItsDay(event));
  }

  private Event inMoneyOfItsDay(Event event) {
    if (event instanceof AssetEvent.Cost e) {
      return new AssetEvent.Cost(
          e.asset(),
          e.id(),
          e.date(),
          inflated(e.amount(), e.date()),
          e.category(),
          e.meter(),
          e.currency(),
          e.revision());
    }
    if (event instanceof AssetEvent.Retired e && e.amount() != null) {
      return new AssetEvent.Retired(e.asset(), e.date(), inflated(e.amount(), e.date()));
    }
    if (event instanceof AssetEvent.Registered e && e.price() != null && e.inService() != null) {
      return e.withPrice(inflated(e.price(), e.inService()));
    }
    return event;
  }

  private BigDecimal inflated(BigDecimal amount, LocalDate day) {
    double years = ChronoUnit.DAYS.between(start, day) / 365.25;
    return amount
        .multiply(BigDecimal.valueOf(StrictMath.pow(1 + INFLATION, years)))
        .setScale(2, RoundingMode.HALF_EVEN);
  }
}
