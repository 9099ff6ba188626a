package io.tstar.sim;

import io.tstar.event.MeterUnit;
import io.tstar.settings.Resale;
import io.tstar.sim.ClassSpec.Identity;
import io.tstar.sim.ClassSpec.Purchase;
import io.tstar.sim.ClassSpec.Repairs;
import io.tstar.sim.ClassSpec.Running;
import io.tstar.sim.ClassSpec.Sale;
import io.tstar.sim.ClassSpec.Use;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Ready-made fleets. Their figures are invented, and meant to be believable. */
public final class Fleets {
  /** Chosen so that, for three years, some vehicle passes its best age in every month. */
  private static final long DEMO_SEED = 1063;

  private static final int DEMO_VEHICLES = 240;
  private static final int DEMO_HISTORY_DAYS = 5_110;

  private static final List<ClassSpec> ORDINARY =
      List.of(
          new ClassSpec(
              new Identity("van", "VAN", List.of("Cargo van", "High-roof van", "Crew van")),
              46,
              new Purchase(42_000, 0.06, 6, 0),
              new Resale.Declining(0.12, 0.17),
              new Repairs(AgeTable.of(0, 0.5, 2, 1.4, 5, 5.5, 15, 22), 820, 0.8, 0.25, 0.05, 2.2),
              new Running(6_200, 2, 340, 0.1, 0.3, 0),
              new Use(MeterUnit.KM, 36_000, 0.18, 0.01),
              new Sale(0.8, 12, true),
              Map.of()),
          new ClassSpec(
              new Identity("car", "CAR", List.of("Hatchback", "Estate", "Hybrid saloon")),
              18,
              new Purchase(27_000, 0.08, 6, 0),
              new Resale.Declining(0.1, 0.15),
              new Repairs(AgeTable.of(0, 0.3, 2, 0.9, 5, 4, 15, 16), 640, 0.75, 0.25, 0.04, 2.2),
              new Running(2_900, 1.5, 260, 0.08, 0.2, 0.5),
              new Use(MeterUnit.KM, 28_000, 0.22, 0.02),
              new Sale(0.8, 12, true),
              Map.of()),
          new ClassSpec(
              new Identity("truck", "TRK", List.of("Box truck", "Tractor unit", "Tipper")),
              20,
              new Purchase(128_000, 0.08, 7, 0),
              new Resale.Declining(0.1, 0.16),
              new Repairs(AgeTable.of(0, 0.7, 2, 1.4, 6, 5.5, 16, 18), 2_600, 0.95, 0.25, 0.05, 2),
              new Running(31_000, 4, 780, 0.08, 0.5, 0),
              new Use(MeterUnit.KM, 88_000, 0.16, 0.005),
              new Sale(0.8, 14, true),
              Map.of()),
          new ClassSpec(
              new Identity("bus", "BUS", List.of("City bus", "Midibus")),
              9,
              new Purchase(310_000, 0.05, 9, 0),
              new Resale.Declining(0.1, 0.14),
              Repairs.of(AgeTable.of(0, 1.5, 3, 3, 9, 11, 20, 28), 2_900, 0.8, 0.2),
              new Running(27_000, 4, 1_150, 0.12, 0.4, 0),
              new Use(MeterUnit.KM, 62_000, 0.1, 0.005),
              new Sale(1, 18, true),
              Map.of()),
          new ClassSpec(
              new Identity("loader", "LDR", List.of("Wheel loader", "Backhoe loader")),
              7,
              new Purchase(165_000, 0.1, 8, 0),
              new Resale.Declining(0.12, 0.13),
              Repairs.of(AgeTable.of(0, 0.8, 3, 2, 7, 6, 18, 18), 2_700, 0.9, 0.25),
              new Running(14_000, 3, 900, 0.04, 0.5, 0.5),
              new Use(MeterUnit.H, 1_500, 0.18, 0.02),
              new Sale(0.9, 16, true),
              Map.of("basis", "meter")));

  private static final List<ClassSpec> UNDER_OTHER_RULES =
      List.of(
          new ClassSpec(
              new Identity("courier", "COU", List.of("Diesel courier van")),
              5,
              new Purchase(31_000, 0.04, 5, 0),
              new Resale.Declining(0.12, 0.18),
              Repairs.of(AgeTable.of(0, 0.8, 2, 2.5, 5, 8, 15, 26), 480, 0.6, 0.2),
              new Running(5_400, 2, 280, 0.1, 0.3, 0),
              new Use(MeterUnit.KM, 40_000, 0.1, 0),
              new Sale(0.8, 10, true),
              Map.of(
                  "rule",
                  "challenger",
                  "challenger",
                  Map.of(
                      "name",
                      "Electric courier van",
                      "price",
                      49_000,
                      "runningCosts",
                      List.of(
                          3_900, 4_100, 4_500, 5_100, 5_900, 6_900, 8_200, 9_800, 11_700, 13_900),
                      "resaleValues",
                      List.of(
                          34_000, 27_000, 21_500, 17_000, 13_500, 10_500, 8_200, 6_400, 5_000,
                          3_900),
                      "capacity",
                      1))),
          new ClassSpec(
              new Identity("forklift", "FLT", List.of("Counterbalance forklift", "Reach truck")),
              4,
              new Purchase(36_000, 0.06, 7, 0),
              new Resale.Declining(0.15, 0.16),
              Repairs.of(AgeTable.of(0, 1, 6, 9, 16, 25), 460, 0.5, 0.2),
              new Running(2_400, 3, 240, 0.05, 0.3, 0),
              new Use(MeterUnit.H, 1_700, 0.12, 0),
              new Sale(0.8, 14, true),
              Map.of("rule", "marginal")));

  private Fleets() {}

  /** Vans, cars, trucks, buses and loaders: this many in service once all are bought. */
  public static FleetSpec mixed(int vehicles, LocalDate start) {
    return FleetSpec.of(resized(ORDINARY, vehicles), start);
  }

  /** The same with classes under the challenger and marginal rules, groups and machines. */
  public static FleetSpec everyKind(int vehicles, LocalDate start) {
    List<ClassSpec> classes = Stream.concat(ORDINARY.stream(), UNDER_OTHER_RULES.stream()).toList();
    return FleetSpec.of(resized(classes, vehicles), start).withPlant();
  }

  /** The demo's fleet, not yet advanced: its history ends, and its future begins, on this day. */
  public static Fleet demo(LocalDate today) {
    FleetSpec spec = everyKind(DEMO_VEHICLES, today.minusDays(DEMO_HISTORY_DAYS));
    Fleet fleet = new Fleet(spec.withFlawsOn(today), DEMO_SEED);
    fleet.sendQuotesFrom(today.minusMonths(1));
    return fleet;
  }

  /** The same fleet with its first purchases made within this many years, for a short history. */
  public static FleetSpec boughtWithin(FleetSpec fleet, double years) {
    List<ClassSpec> classes = new ArrayList<>();
    for (ClassSpec spec : fleet.classes()) {
      Purchase usual = spec.purchase();
      double over = Math.min(years, usual.overYears());
      classes.add(
          spec.with(new Purchase(usual.price(), usual.priceSpread(), over, usual.oldestYears())));
    }
    return new FleetSpec(
        classes,
        fleet.start(),
        fleet.currency(),
        fleet.disorder(),
        fleet.plant(),
        fleet.survivorsOn(),
        fleet.flawsOn());
  }

  /** Shares out the vehicles by the classes' sizes, with one in each class if there are enough. */
  private static List<ClassSpec> resized(List<ClassSpec> classes, int vehicles) {
    int each = vehicles >= classes.size() ? 1 : 0;
    long left = vehicles - (long) each * classes.size();
    long weightLeft = classes.stream().mapToLong(ClassSpec::size).sum();
    List<ClassSpec> resized = new ArrayList<>();
    for (ClassSpec spec : classes) {
      long share = Math.round((double) left * spec.size() / weightLeft);
      resized.add(spec.withSize((int) share + each));
      left -= share;
      weightLeft -= spec.size();
    }
    return resized;
  }
}
