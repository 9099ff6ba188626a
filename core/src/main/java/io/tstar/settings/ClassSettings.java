package io.tstar.settings;

import io.tstar.input.Section;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The settings in force for one class: the defaults with the class's own laid over them.
 *
 * @param assetType as given, or else as guessed from the class's name
 * @param basis "auto", "time" or "meter"
 * @param typicalSuccessor whether an ordinary asset of the class replaces each one, and not its
 *     like
 * @param resale as given; a rule that learns it does so only while the key is absent
 * @param moneyYear the year whose money inflated figures are in; null for the current year
 * @param source the merged keys, from which a rule reads its own section, such as {@code markov}
 */
public record ClassSettings(
    String rule,
    String model,
    int periodMonths,
    AssetType assetType,
    String basis,
    boolean typicalSuccessor,
    Policy policy,
    double interestRate,
    double inflationRate,
    @Nullable Integer moneyYear,
    double downtimeCostPerDay,
    Set<String> excludeCategories,
    Resale resale,
    @Nullable LocalDate recordsBegin,
    double leadTimeMonths,
    int staleAfterDays,
    @Nullable Double replacementPrice,
    Section source) {

  static ClassSettings read(Section section, Categories categories, AssetType guessed) {
    section.allowing(
        "rule",
        "model",
        "period",
        "assetType",
        "basis",
        "successor",
        "policy",
        "interestRate",
        "inflationRate",
        "moneyYear",
        "downtimeCostPerDay",
        "excludeCategories",
        "resale",
        "recordsBegin",
        "leadTimeMonths",
        "staleAfterDays",
        "replacementPrice",
        "challenger",
        "markov");
    List<String> rules = List.of("adaptive", "sequential", "marginal", "challenger", "markov");
    int periodMonths =
        switch (section.choice("period", "quarter", List.of("month", "quarter", "year"))) {
          case "month" -> 1;
          case "quarter" -> 3;
          default -> 12;
        };
    List<String> excluded =
        section.has("excludeCategories")
            ? section.texts("excludeCategories")
            : List.of(Categories.ACCIDENT);
    String type = section.choice("assetType", guessed.id(), AssetType.ids());
    return new ClassSettings(
        section.choice("rule", "adaptive", rules),
        section.text("model", "linear-power"),
        periodMonths,
        AssetType.named(type),
        section.choice("basis", "auto", List.of("auto", "time", "meter")),
        section.choice("successor", "typical", List.of("typical", "same")).equals("typical"),
        Policy.read(section.section("policy")),
        section.number("interestRate", 0, 0, 1),
        section.number("inflationRate", 0, -0.2, 1),
        section.has("moneyYear") ? section.integer("moneyYear", 0, 1900, 2200) : null,
        section.number("downtimeCostPerDay", 0, 0, 1e12),
        excluded.stream().map(categories::of).collect(Collectors.toUnmodifiableSet()),
        Resale.read(section.section("resale")),
        section.date("recordsBegin"),
        section.number("leadTimeMonths", 6, 0, 120),
        section.integer("staleAfterDays", 180, 0, 36_500),
        section.has("replacementPrice") ? section.number("replacementPrice", 0, 0, 1e12) : null,
        section);
  }

  public boolean meterBasis() {
    return basis.equals("meter");
  }

  public double periodYears() {
    return periodMonths / 12.0;
  }

  /** "month", "quarter" or "year". */
  public String periodName() {
    return periodMonths == 1 ? "month" : periodMonths == 3 ? "quarter" : "year";
  }

  /** Whether the user left this key at its default. */
  public boolean isDefault(String key) {
    return !source.has(key);
  }
}
