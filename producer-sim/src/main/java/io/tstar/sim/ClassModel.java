package io.tstar.sim;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Draws the vehicles of one class. A class is a row of places, each held by one vehicle after
 * another. A vehicle follows from the seed, its place and its generation alone, so the truth about
 * sold vehicles is drawn again when asked for and is never stored.
 */
final class ClassModel {
  private static final int FIRST_PURCHASE = 0;
  private static final int TRAITS = 1;
  private static final int EVENTS = 2;
  private static final int CANDIDATES = -1;
  private static final double SALE_DELAY_SPREAD = 0.5;

  final ClassSpec spec;
  final FleetSpec fleet;
  final boolean meterBasis;
  final double highestRepairRate;
  final double[] lossByMonth;
  final double[] workByMonth;
  final double[] repairsByMonth;
  private final long seed;

  ClassModel(ClassSpec spec, FleetSpec fleet, long fleetSeed) {
    this.spec = spec;
    this.fleet = fleet;
    seed = new SplittableRandom(fleetSeed).nextLong() + spec.name().hashCode();
    meterBasis = "meter".equals(spec.settings().get("basis"));
    highestRepairRate = spec.repairs().perYear().highest();
    lossByMonth = byMonth(years -> 1 - spec.resale().share(years));
    workByMonth = byMonth(spec.use()::yearsOfWork);
    repairsByMonth = byMonth(spec.repairs().perYear()::total);
  }

  /** One vehicle's turn in a place. */
  record Tenure(int place, int generation, Truth truth) {}

  /** The first vehicle in this place that leaves a record. */
  @Nullable Tenure first(int place) {
    double share = (place + new Dice(seed, FIRST_PURCHASE, place).uniform()) / spec.size();
    LocalDate bought = fleet.start().plusDays(Actor.days(share * spec.purchase().overYears()));
    Tenure tenure = draw(place, 0, bought, null);
    LocalDate cut = fleet.survivorsOn();
    while (tenure != null && cut != null && tenure.truth().sold().isBefore(cut)) {
      tenure = after(tenure);
    }
    return tenure;
  }

  @Nullable Tenure after(Tenure tenure) {
    return spec.sale().replaced()
        ? draw(tenure.place(), tenure.generation() + 1, tenure.truth().sold().plusDays(1), null)
        : null;
  }

  /** The vehicle that takes over this one's work, and so is used as hard. */
  Tenure inSameJob(Tenure tenure, LocalDate bought) {
    return draw(tenure.place(), tenure.generation() + 1, bought, tenure.truth().curve().duty);
  }

  /** One of the many vehicles that might be bought for a job of this duty. */
  TrueCurve candidate(int number, double duty) {
    return draw(CANDIDATES, number, fleet.start(), duty).truth().curve();
  }

  /** Every vehicle bought by this day. */
  Stream<Truth> truths(LocalDate day) {
    return IntStream.range(0, spec.size())
        .boxed()
        .mapMulti(
            (place, out) -> {
              Tenure tenure = first(place);
              while (tenure != null && !tenure.truth().inService().isAfter(day)) {
                out.accept(tenure.truth());
                tenure = after(tenure);
              }
            });
  }

  Dice eventDice(Tenure tenure) {
    return new Dice(seed, EVENTS, tenure.place(), tenure.generation());
  }

  private Tenure draw(int place, int generation, LocalDate bought, @Nullable Double jobDuty) {
    Dice dice = new Dice(seed, TRAITS, place, generation);
    ClassSpec.Purchase purchase = spec.purchase();
    ClassSpec.Repairs repairs = spec.repairs();
    int monthsOld = (int) dice.between(0, 12 * purchase.oldestYears());
    double worth = StrictMath.pow(1 - spec.resale().ratePerYear(), monthsOld / 12.0);
    double price = Math.round(purchase.price() * worth * dice.factor(purchase.priceSpread()));
    double drawnDuty = dice.factor(spec.use().spread());
    double duty = jobDuty == null ? drawnDuty : jobDuty;
    boolean lemon = dice.chance(repairs.lemonShare());
    double level = duty * dice.factor(repairs.frailty()) * (lemon ? repairs.lemonFactor() : 1);
    TrueCurve curve = new TrueCurve(this, price, duty, level, monthsOld);
    Double best = curve.bestAgeYears();
    double kept = spec.sale().oldestYears();
    if (best != null) {
      kept = Math.min(kept, best + spec.sale().yearsLate() * dice.factor(SALE_DELAY_SPREAD));
    }
    String number = Long.toString(place + 1 + (long) generation * spec.size());
    String id =
        spec.identity().idPrefix() + "-" + "0".repeat(Math.max(0, 3 - number.length())) + number;
    LocalDate sold = bought.plusDays(Actor.days(kept));
    return new Tenure(
        place, generation, new Truth(id, spec.name(), bought, sold, lemon, best, curve));
  }

  private double[] byMonth(DoubleUnaryOperator ofYears) {
    int years = TrueCurve.HORIZON_YEARS + (int) Math.ceil(spec.purchase().oldestYears());
    double[] values = new double[12 * years + 1];
    Arrays.setAll(values, month -> ofYears.applyAsDouble(month / 12.0));
    return values;
  }
}
