package io.tstar.settings;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Maps what fleets call a cost to the categories that tstar knows. */
public final class Categories {
  public static final String FUEL = "fuel";
  public static final String SERVICE = "service";
  public static final String REPAIR = "repair";
  public static final String TYRES = "tyres";
  public static final String ACCIDENT = "accident";
  public static final String INSURANCE = "insurance";
  public static final String FEES = "fees";
  public static final String DOWNTIME = "downtime";
  public static final String UNCATEGORISED = "uncategorised";

  private static final int MOST_REMEMBERED = 10_000;
  private static final Map<String, String> SYNONYMS = new HashMap<>();
  private static final Set<String> GRADES =
      Set.of(
          "regular",
          "premium",
          "super",
          "plus",
          "mid",
          "midgrade",
          "grade",
          "ultra",
          "low",
          "sulfur",
          "sulphur",
          "red",
          "dyed",
          "ethanol",
          "blend",
          "no",
          "ev",
          "cost",
          "costs",
          "purchase");

  static {
    synonyms(
        FUEL,
        "fuels, diesel, petrol, gas, gasoline, unleaded, unl, dsl, regular unleaded, premium unleaded, unleaded regular, premium diesel, adblue, def, lpg, cng, charging, electricity, energy, fill up, fuel up, refuelling, refueling, kraftstoff, treibstoff, tanken, benzin, strom, carburant, essence, gazole, gasoil, combustible, gasolina, gasoleo, carburante, ulsd, biodiesel, e5, e10, e85, b7, hvo, diesel exhaust fluid, sans plomb, sp95, sp98, sin plomo, kraftstoffe, tankung");
    synonyms(
        SERVICE,
        "services, servicing, preventive, preventive maintenance, preventative maintenance, scheduled maintenance, pm, oil change, oil, inspection, mot, wartung, inspektion, olwechsel, tuv, entretien, vidange, controle technique, revision, itv, servicio");
    synonyms(
        REPAIR,
        "repairs, breakdown, corrective, corrective maintenance, unscheduled maintenance, parts, labor, labour, towing, reparatur, reparaturen, instandsetzung, panne, reparation, reparations, depannage, reparacion, reparaciones, averia");
    synonyms("maintenance", "workshop, werkstatt, instandhaltung, mantenimiento, taller");
    synonyms(
        TYRES,
        "tyre, tire, tires, reifen, pneu, pneus, pneumatiques, neumatico, neumaticos, llantas");
    synonyms(
        ACCIDENT,
        "accidents, collision, collisions, crash, accident repair, accident damage, collision repair, accident repairs, collision repairs, collision damage, crash repair, crash damage, unfallreparatur, unfallinstandsetzung, sinistres, accidentes, siniestros, vandalism, unfall, unfalle, unfallschaden, sinistre, accidente, colision, siniestro");
    synonyms(INSURANCE, "versicherung, assurance, seguro, seguros");
    synonyms(
        FEES,
        "fee, tax, taxes, road tax, registration, licence, license, toll, tolls, parking, fine, fines, wash, car wash, steuer, kfz steuer, maut, gebuhren, taxe, peage, impuesto, impuestos, peaje");
    synonyms(UNCATEGORISED, "uncategorized");
    synonyms(DOWNTIME, "ausfall, immobilisation");
  }

  private final Map<String, String> added = new HashMap<>();
  private final Map<String, String> remembered = new ConcurrentHashMap<>();

  /** The built-in synonyms plus {@code added}, each of which maps a fleet's word to a category. */
  public Categories(Map<String, String> added) {
    added.forEach((word, category) -> this.added.put(fold(word), builtIn(category)));
  }

  /** The known category for this word, else the word itself in lower case. */
  public String of(@Nullable String word) {
    if (word == null) {
      return UNCATEGORISED;
    }
    String category = remembered.get(word);
    if (category == null) {
      category = added.getOrDefault(fold(word), builtIn(word));
      if (remembered.size() < MOST_REMEMBERED) {
        remembered.put(word, category);
      }
    }
    return category;
  }

  /** Whether costs of this category follow use or the calendar, and not wear. */
  public static boolean isSteady(String category) {
    return category.equals(FUEL) || category.equals(INSURANCE) || category.equals(FEES);
  }

  /** Whether the word has a meaning here, built in or from the settings. */
  public boolean knows(String word) {
    return added.containsKey(fold(word)) || SYNONYMS.containsKey(of(word));
  }

  private static String builtIn(String word) {
    if (word.isBlank()) {
      return UNCATEGORISED;
    }
    String folded = fold(word);
    String known = SYNONYMS.get(folded);
    if (known != null) {
      return known;
    }
    if (isFuelGrade(folded)) {
      return FUEL;
    }
    return hasAccidentPart(word) ? ACCIDENT : word.strip().toLowerCase(Locale.ROOT);
  }

  /** "Premium Diesel #2" is fuel, and "Diesel pump" is not. */
  private static boolean isFuelGrade(String folded) {
    boolean fuel = false;
    for (String word : folded.split(" ", -1)) {
      if (FUEL.equals(SYNONYMS.get(word))) {
        fuel = true;
      } else if (!GRADES.contains(word) && !word.chars().allMatch(Character::isDigit)) {
        return false;
      }
    }
    return fuel;
  }

  /** "Repair: collision" is an accident, and "Collision sensor" is not. */
  private static boolean hasAccidentPart(String phrase) {
    for (String part : phrase.split(" [-–] |[:/(,>]", -1)) {
      if (ACCIDENT.equals(SYNONYMS.get(fold(part)))) {
        return true;
      }
    }
    return false;
  }

  /**
   * The words in lower case, with no accents or punctuation and one space between them. The ids of
   * imported rows are made from this, so it must never change.
   */
  public static String fold(String text) {
    String lower = Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    StringBuilder folded = new StringBuilder(lower.length());
    boolean gap = false;
    for (int i = 0; i < lower.length(); i++) {
      char c = lower.charAt(i);
      if (Character.isLetterOrDigit(c) || Character.isSurrogate(c)) {
        folded.append(gap && !folded.isEmpty() ? " " : "").append(c);
        gap = false;
      } else if (Character.getType(c) != Character.NON_SPACING_MARK) {
        gap = true;
      }
    }
    return folded.toString();
  }

  private static void synonyms(String category, String words) {
    SYNONYMS.put(category, category);
    for (String word : words.split(", ", -1)) {
      SYNONYMS.put(word, category);
    }
  }
}
