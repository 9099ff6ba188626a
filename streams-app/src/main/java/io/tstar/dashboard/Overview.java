package io.tstar.dashboard;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.tstar.alert.Status;
import io.tstar.assess.Summary;
import io.tstar.settings.ClassName;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fleet in counts and sums. Money is summed by currency, never across.
 *
 * @param flags how many assets each of the list's flags selects
 * @param currencies those of the assets in use, the commonest first
 * @param classes the first thousand pairs of class and currency, by name
 * @param unlistedAssets how many assets are in further classes
 */
public record Overview(
    long assets,
    Map<Status, Long> statuses,
    Map<String, Long> flags,
    List<Money> currencies,
    List<ClassRow> classes,
    long unlistedAssets) {

  private static final int MOST_CLASSES = 1_000;
  private static final Map<String, BiPredicate<Summary, LocalDate>> FLAGS =
      new TreeMap<>(
          Map.of(
              "stale", (row, today) -> row.stale(),
              "incomplete", (row, today) -> row.isIncomplete(),
              "warnings", (row, today) -> row.hasWarnings(),
              "acknowledged", (row, today) -> row.acknowledged(),
              "underused", (row, today) -> row.considerNotReplacing(),
              "snoozed", Summary::isSnoozedOn));

  /** {@code costOfWaiting} is the extra cost of keeping the REPLACE_NOW assets one more year. */
  public record Money(@Nullable String currency, long assets, double costOfWaiting) {}

  /**
   * One class in one currency. The means are over those of its assets in use that have the figure.
   *
   * @param withOptimalAge how many have an optimal age, which may be only the dearest few
   */
  public record ClassRow(
      @JsonProperty("class") String assetClass,
      @Nullable String currency,
      long inUse,
      Map<Status, Long> statuses,
      @Nullable Double meanAgeYears,
      @Nullable Double meanOptimalAgeYears,
      @Nullable Double meanCostPerYear,
      double costOfWaiting,
      long withOptimalAge) {}

  private record Key(String assetClass, @Nullable String currency) {}

  public static Overview of(Stream<Summary> rows, LocalDate today) {
    Totals fleet = new Totals();
    Map<String, Long> flags = new TreeMap<>();
    FLAGS.keySet().forEach(flag -> flags.put(flag, 0L));
    Map<Optional<String>, Totals> currencies = new HashMap<>();
    Map<Key, Totals> classes = new HashMap<>();
    Map<String, String> names = new HashMap<>();
    rows.forEach(
        row -> {
          fleet.add(row);
          FLAGS.forEach(
              (flag, test) -> {
                if (test.test(row, today)) {
                  flags.merge(flag, 1L, Long::sum);
                }
              });
          currencies
              .computeIfAbsent(Optional.ofNullable(row.currency()), unused -> new Totals())
              .add(row);
          Key key = new Key(ClassName.key(row.assetClass()), row.currency());
          if (classes.size() < MOST_CLASSES || classes.containsKey(key)) {
            names.merge(key.assetClass(), row.assetClass(), ClassName::shown);
            classes.computeIfAbsent(key, unused -> new Totals()).add(row);
          }
        });
    return new Overview(
        fleet.assets(),
        fleet.statuses(),
        flags,
        currencies.entrySet().stream()
            .map(entry -> entry.getValue().asMoney(entry.getKey().orElse(null)))
            .filter(money -> money.assets() > 0)
            .sorted(Comparator.comparingLong(Money::assets).reversed())
            .toList(),
        classes.entrySet().stream()
            .map(
                entry ->
                    entry
                        .getValue()
                        .asClass(
                            names.getOrDefault(entry.getKey().assetClass(), ""),
                            entry.getKey().currency()))
            .sorted(
                Comparator.comparing(ClassRow::assetClass)
                    .thenComparing(row -> String.valueOf(row.currency())))
            .toList(),
        fleet.assets() - classes.values().stream().mapToLong(Totals::assets).sum());
  }
}
