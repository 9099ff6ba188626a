package io.tstar.sim;

import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.settings.Categories;
import io.tstar.sim.ClassModel.Tenure;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One vehicle's events from purchase to sale. Repairs are a Poisson process whose rate follows age,
 * drawn by thinning (Lewis and Shedler, 1979): candidates come at the highest rate, and each is
 * kept with the chance that the rate at its age bears to that. Times are years in service.
 */
final class Vehicle {
  private static final double FUEL_BILL_YEARS = 1 / 12.0;
  private static final double FUEL_SEASON = 0.08;
  private static final double ACCIDENT_SHARE_OF_PRICE = 0.12;
  private static final double AUCTION_SPREAD = 0.3;

  private final ClassModel model;
  private final Tenure tenure;
  private final Dice dice;
  private final double startMeter;
  private boolean registered;
  private int bills;
  private double fuelledTo;
  private double fuelAt;
  private double serviceAt;
  private double repairAt;
  private double accidentAt;
  private double valuationAt;

  Vehicle(ClassModel model, Tenure tenure) {
    this.model = model;
    this.tenure = tenure;
    dice = model.eventDice(tenure);
    ClassSpec.Running running = model.spec.running();
    startMeter = Math.rint(curve().monthsOldWhenBought / 12.0 * model.spec.use().perYear());
    fuelAt = FUEL_BILL_YEARS * dice.between(0.5, 1);
    // A random phase makes the expected number of services exactly proportional to age.
    serviceAt = (1 - dice.uniform()) / running.servicesPerYear();
    repairAt = repairAfter(0);
    accidentAt = dice.waitAt(running.accidentsPerYear());
    valuationAt = 1 / running.valuationsPerYear();
  }

  Tenure tenure() {
    return tenure;
  }

  long nextDay() {
    long bought = tenure.truth().inService().toEpochDay();
    if (!registered) {
      return bought;
    }
    double next = Math.min(Math.min(fuelAt, serviceAt), Math.min(repairAt, accidentAt));
    long sold = tenure.truth().sold().toEpochDay();
    return Math.min(sold, bought + Actor.days(Math.min(next, valuationAt)));
  }

  /** Makes the day's events and says whether the vehicle is still owned. */
  boolean act(LocalDate today, Consumer<Event> out) {
    Truth truth = tenure.truth();
    if (!registered) {
      registered = true;
      out.accept(registration());
    }
    long day = ChronoUnit.DAYS.between(truth.inService(), today);
    book(today, day, out);
    if (today.isBefore(truth.sold())) {
      return true;
    }
    out.accept(new AssetEvent.Retired(truth.asset(), today, offer(truth.ageYears(today))));
    return false;
  }

  /** Sells it ahead of its day, at an auction, where prices scatter widely. */
  Event auction(LocalDate today) {
    Truth truth = tenure.truth();
    double fetched = curve().resaleValue(truth.ageYears(today)) * dice.factor(AUCTION_SPREAD);
    return new AssetEvent.Retired(truth.asset(), today, Actor.money(fetched));
  }

  /** What its telematics box would report on this day, if it is in service. */
  @Nullable Event reading(LocalDate day) {
    Truth truth = tenure.truth();
    return truth.isInService(day) ? AssetEvent.Metered.of(truth.asset(), day, meter(day)) : null;
  }

  private void book(LocalDate today, long day, Consumer<Event> out) {
    ClassSpec.Running running = model.spec.running();
    while (Actor.days(fuelAt) <= day) {
      double work = model.spec.use().yearsOfWork(fuelAt) - model.spec.use().yearsOfWork(fuelledTo);
      double winter = StrictMath.cos(2 * Math.PI * today.getDayOfYear() / Actor.DAYS_PER_YEAR);
      double usual = running.fuelPerYear() * curve().duty * work * (1 + FUEL_SEASON * winter);
      out.accept(cost(today, Categories.FUEL, usual * dice.factor(0.12)));
      fuelledTo = fuelAt;
      fuelAt += FUEL_BILL_YEARS;
    }
    while (Actor.days(serviceAt) <= day) {
      out.accept(cost(today, Categories.SERVICE, running.serviceBill() * dice.factor(0.2)));
      serviceAt += 1 / running.servicesPerYear();
    }
    while (Actor.days(repairAt) <= day) {
      repair(today, out);
      repairAt = repairAfter(repairAt);
    }
    while (Actor.days(accidentAt) <= day) {
      double damage = ACCIDENT_SHARE_OF_PRICE * curve().price * dice.factor(0.7);
      out.accept(cost(today, Categories.ACCIDENT, damage));
      accidentAt += dice.waitAt(running.accidentsPerYear());
    }
    while (Actor.days(valuationAt) <= day) {
      out.accept(new AssetEvent.Valued(tenure.truth().asset(), today, offer(valuationAt)));
      valuationAt += 1 / running.valuationsPerYear();
    }
  }

  private void repair(LocalDate today, Consumer<Event> out) {
    ClassSpec.Repairs repairs = model.spec.repairs();
    double size = dice.factor(repairs.billSpread());
    AssetEvent.Cost bill = cost(today, Categories.REPAIR, repairs.meanBill() * size);
    out.accept(bill);
    if (dice.chance(model.spec.running().downtimeShare())) {
      double days = Math.min(30, Math.ceil(3 * size) / 2);
      out.accept(new AssetEvent.Downtime(bill.asset(), "OFF-" + bills, today, days, 0));
    }
  }

  private double repairAfter(double years) {
    double highest = model.highestRepairRate;
    double before = curve().monthsOldWhenBought / 12.0;
    double at = years;
    do {
      at += dice.waitAt(highest * curve().repairLevel);
    } while (at <= model.spec.sale().oldestYears() + 1
        && !dice.chance(model.spec.repairs().perYear().at(before + at) / highest));
    return at;
  }

  private AssetEvent.Cost cost(LocalDate today, String category, double amount) {
    String id = "INV-" + ++bills;
    return new AssetEvent.Cost(
        tenure.truth().asset(), id, today, Actor.money(amount), category, meter(today), null, 0);
  }

  private double meter(LocalDate day) {
    return startMeter + Math.rint(curve().usage(tenure.truth().ageYears(day)));
  }

  private BigDecimal offer(double years) {
    return BigDecimal.valueOf(10 * Math.round(curve().resaleValue(years) * dice.factor(0.03) / 10));
  }

  private Event registration() {
    Truth truth = tenure.truth();
    List<String> names = model.spec.identity().models();
    int monthsOld = curve().monthsOldWhenBought;
    int modelYear = truth.inService().minusMonths(monthsOld).getYear();
    return new AssetEvent.Registered(
        truth.asset(),
        truth.inService(),
        BigDecimal.valueOf((long) curve().price),
        truth.assetClass(),
        names.isEmpty() ? null : modelYear + " " + names.get(dice.below(names.size())),
        model.fleet.currency(),
        model.spec.use().unit(),
        startMeter,
        null,
        monthsOld == 0 ? null : Math.round(monthsOld / 0.12) / 100.0,
        null);
  }

  private TrueCurve curve() {
    return tenure.truth().curve();
  }
}
