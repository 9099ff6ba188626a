package io.tstar.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A common kind of asset, whose resale curve and usual life serve until a fleet has sales of its
 * own. The curves are in constant money. docs/adaptive.md gives the source of each figure.
 *
 * <p>A class's type is the first in this list of which its name has a word, so the narrow types
 * come before the wide: a "fire truck" is a fire engine, and a "patrol motorcycle" a motorcycle.
 */
public enum AssetType {
  MOTORCYCLE(
      "motorcycles", 0.15, 0.19, 8, "motorcycle, motorbike, scooter, moped, motorrad, moto, quad"),
  AMBULANCE("ambulances", 0.25, 0.27, 8, "ambulance, medic, ambulancia, rettungswagen, rtw"),
  FIRE_ENGINE(
      "fire engines", 0.15, 0.15, 20, "pumper, fire engine, fire truck, fire apparatus, ladder"),
  PATROL_CAR(
      "patrol cars",
      0.25,
      0.28,
      6,
      "patrol, police, cruiser, interceptor, pursuit, sheriff, taxi, streifenwagen"),
  REFUSE_TRUCK(
      "refuse trucks and sweepers",
      0.2,
      0.2,
      10,
      "refuse, garbage, trash, waste, packer, recycling, dustcart, rcv, sweeper, mullwagen"),
  BUS("buses", 0.15, 0.17, 14, "bus, buses, coach, coaches, autobus, autocar, omnibus"),
  MINIBUS("minibuses", 0.15, 0.17, 10, "minibus, minibuses, cutaway, shuttle, paratransit"),
  PLANT(
      "construction plant",
      0.2,
      0.1,
      12,
      "excavator, digger, loader, backhoe, dozer, bulldozer, grader, roller, paver, crane, forklift,"
          + " fork lift, lift truck, telehandler, skid steer, chipper, compressor, generator, mower,"
          + " plant, bagger, radlader, stapler, gabelstapler"),
  PICKUP(
      "pickups",
      0.1,
      0.12,
      10,
      "pickup, pick up, ute, light truck, truck light, light duty truck, camioneta"),
  VAN(
      "vans",
      0.12,
      0.14,
      10,
      "van, minivan, lcv, sprinter, transporter, lieferwagen, fourgon, fourgonnette, utilitaire,"
          + " furgoneta"),
  TRUCK(
      "trucks",
      0.15,
      0.15,
      14,
      "truck, lorry, lorries, hgv, semi, tractor unit, road tractor, tractor trailer, day cab,"
          + " sleeper, tipper, dump, tanker, rigid, artic, lkw, camion, camiones"),
  TRAILER("trailers", 0.1, 0.12, 12, "trailer, anhanger, auflieger, remorque, remolque"),
  TRACTOR("farm tractors", 0.1, 0.13, 12, "tractor, harvester, combine, traktor, tracteur"),
  ELECTRIC_CAR("electric cars", 0.15, 0.14, 8, "ev, bev, electric car, electric sedan"),
  CAR(
      "cars",
      0.12,
      0.13,
      8,
      "car, sedan, saloon, hatchback, estate, wagon, suv, crossover, auto, automobile, pkw,"
          + " voiture, coche"),
  OTHER("vehicles", 0.15, 0.15, 10, "");

  private final String plural;
  private final double initialDrop;
  private final double ratePerYear;
  private final int usualLifeYears;

  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  private final List<String> words;

  AssetType(
      String plural, double initialDrop, double ratePerYear, int usualLifeYears, String words) {
    this.plural = plural;
    this.initialDrop = initialDrop;
    this.ratePerYear = ratePerYear;
    this.usualLifeYears = usualLifeYears;
    this.words = words.isEmpty() ? List.of() : List.of(words.split(", ", -1));
  }

  /** The type that a class's name suggests, or {@link #OTHER}. */
  public static AssetType guess(String className) {
    String name = " " + Categories.fold(className).replaceAll("[0-9]+", " ") + " ";
    for (AssetType type : values()) {
      for (String word : type.words) {
        if (name.contains(" " + word + " ") || name.contains(" " + word + "s ")) {
          return type;
        }
      }
    }
    return OTHER;
  }

  /** The type with this {@link #id}. */
  static AssetType named(String id) {
    return valueOf(id.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  public static List<String> ids() {
    return Arrays.stream(values()).map(AssetType::id).toList();
  }

  /** Its name in the settings, such as {@code patrol-car}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Its name in a sentence, such as "patrol cars". */
  public String plural() {
    return plural;
  }

  public Resale.Declining resale() {
    return new Resale.Declining(initialDrop, ratePerYear);
  }

  public int usualLifeYears() {
    return usualLifeYears;
  }
}
