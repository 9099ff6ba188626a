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
import java.util.Locale;
import java.util.Map;

/**
 * Fleets that each put one difficulty to a replacement rule. Vehicles are kept for {@link
 * #KEPT_YEARS}, so that a late alert can be scored too, except in {@link #SURVIVORS_ONLY}.
 */
public enum Scenario {
  ORDINARY_AGEING("Repairs grow steadily with age"),
  LEMONS("One vehicle in seven needs three times the repairs"),
  RARE_LARGE_BILLS("Trucks with few repairs, some of them huge"),
  WEAR_OUT("Few repairs for six years, then a steep rise"),
  ONE_COHORT("All bought on one day, so no older vehicle shows what is coming"),
  NO_RESALE("Worth nothing once bought"),
  NO_AGEING("Repairs never grow, so every alert is wrong"),
  EARLY_FAILURES("Many repairs in the first year, then a lull, then ageing"),
  WARRANTY_ENDING("No repair bills for three years, then a step up"),
  LEVELLING_OFF("Repairs grow for five years and then stay level"),
  CLASSES_OF_EIGHT("Small classes that differ from each other"),
  LONE_ASSETS("Every vehicle is alone in its class"),
  BOUGHT_USED("Bought at any age up to five years"),
  DECLINING_USE("Old vehicles are driven less, and cost per km is what counts"),
  SURVIVORS_ONLY("Costly vehicles were sold first and left no record"),
  POOR_RESALE("Worth a tenth of the price after five years, as patrol cars are"),
  GOOD_RESALE("Worth half of the price after eight years");

  public static final int KEPT_YEARS = 20;
  public static final int USUAL_SIZE = 120;

  private static final LocalDate START = LocalDate.of(1990, 1, 1);
  private static final int PURCHASE_YEARS = 10;
  private static final AgeTable AGEING = AgeTable.of(0, 0.7, 25, 20);
  private static final ClassSpec VAN =
      new ClassSpec(
          new Identity("van", "VAN", List.of("Cargo van")),
          USUAL_SIZE,
          new Purchase(38_000, 0.05, PURCHASE_YEARS, 0),
          new Resale.Declining(0.12, 0.16),
          Repairs.of(AGEING, 750, 0.85, 0.3),
          new Running(5_500, 2, 300, 0.1, 0, 0),
          new Use(MeterUnit.KM, 32_000, 0.15, 0),
          Sale.atAge(KEPT_YEARS),
          Map.of());

  private final String description;

  Scenario(String description) {
    this.description = description;
  }

  /** The name for a command line, such as {@code wear-out}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String description() {
    return description;
  }

  /** A day by which every vehicle has been sold. */
  public LocalDate end() {
    return START.plusYears(PURCHASE_YEARS + KEPT_YEARS).plusDays(1);
  }

  public FleetSpec spec(int vehicles) {
    ClassSpec van = VAN.withSize(vehicles);
    return switch (this) {
      case ORDINARY_AGEING -> alone(van);
      case LEMONS -> alone(van.with(new Repairs(AGEING, 700, 0.85, 0.2, 1 / 7.0, 3)));
      case RARE_LARGE_BILLS ->
          alone(
              van.with(new Identity("truck", "TRK", List.of("Tractor unit")))
                  .with(new Purchase(135_000, 0.05, PURCHASE_YEARS, 0))
                  .with(Repairs.of(AgeTable.of(0, 0.3, 25, 7), 6_500, 1.25, 0.3)));
      case WEAR_OUT -> repairing(van, 0, 0.9, 6, 1.5, 9, 8, 25, 40);
      case ONE_COHORT -> alone(van.with(new Purchase(38_000, 0.05, 0, 0)));
      case NO_RESALE -> alone(van.with(new Resale.Declining(1, 0)));
      case POOR_RESALE -> alone(van.with(new Resale.Declining(0.4, 0.3)));
      case GOOD_RESALE -> alone(van.with(new Resale.Declining(0.1, 0.07)));
      case NO_AGEING -> repairing(van, 0, 3);
      case EARLY_FAILURES -> repairing(van, 0, 6, 1.25, 1.3, 4, 1.8, 25, 22);
      case WARRANTY_ENDING -> repairing(van, 0, 0, 3, 0, 3.1, 3.2, 25, 19);
      case LEVELLING_OFF -> repairing(van, 0, 0.6, 5, 5);
      case CLASSES_OF_EIGHT -> divided(vehicles, 8);
      case LONE_ASSETS -> divided(vehicles, 1);
      case BOUGHT_USED ->
          alone(
              van.with(new Purchase(34_000, 0.08, PURCHASE_YEARS, 5))
                  .with(new Resale.Declining(0.15, 0.15)));
      case DECLINING_USE ->
          alone(
              van.with(new Use(MeterUnit.KM, 40_000, 0.15, 0.07))
                  .with(Repairs.of(AgeTable.of(0, 0.7, 8, 5, 25, 8), 750, 0.85, 0.3))
                  .withSettings(Map.of("basis", "meter")));
      case SURVIVORS_ONLY ->
          alone(van.with(Repairs.of(AGEING, 750, 0.85, 0.5)).with(new Sale(3, KEPT_YEARS, false)))
              .withSurvivorsOn(START.plusYears(PURCHASE_YEARS + 2));
    };
  }

  private static FleetSpec alone(ClassSpec spec) {
    return FleetSpec.of(List.of(spec), START);
  }

  private static FleetSpec repairing(ClassSpec spec, double... agesAndRates) {
    return alone(spec.with(Repairs.of(AgeTable.of(agesAndRates), 750, 0.85, 0.3)));
  }

  private static FleetSpec divided(int vehicles, int classSize) {
    List<ClassSpec> classes = new ArrayList<>();
    Dice dice = new Dice(classSize);
    for (int made = 0; made < vehicles; made += classSize) {
      int number = classes.size() + 1;
      AgeTable ageing = AgeTable.of(0, dice.between(0.4, 1.2), 25, dice.between(14, 30));
      classes.add(
          VAN.withSize(Math.min(classSize, vehicles - made))
              .with(new Identity("type-" + number, "T" + number, List.of()))
              .with(new Purchase(38_000 * dice.factor(0.2), 0.05, PURCHASE_YEARS, 0))
              .with(Repairs.of(ageing, 750, 0.85, 0.3)));
    }
    return FleetSpec.of(classes, START);
  }
}
