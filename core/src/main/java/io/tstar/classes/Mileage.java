package io.tstar.classes;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import io.tstar.adaptive.TypicalAsset;
import io.tstar.assess.Assessment;
import io.tstar.classes.ClassReview.Dot;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How far an ordinary asset of a class has gone by each age. The rule has learned how use falls
 * with age but not its size in kilometres or hours, which is taken from the assets' meters.
 *
 * @param assets each asset's use since entering service, in the class's commonest unit
 * @param workUpTo the years of a new asset's work that are done by an age
 */
record Mileage(String unit, double perYearWhenNew, List<Dot> assets, DoubleUnaryOperator workUpTo) {
  private static final double OLDEST_YEARS = 100;

  /** Null if no asset has readings. Without a typical asset, use is taken to be level. */
  static @Nullable Mileage of(ClassSample sample, @Nullable TypicalAsset typical) {
    Map<String, List<Assessment>> byUnit =
        sample.assets().stream()
            .filter(asset -> asset.usage() != null && asset.usage() > 0)
            .filter(asset -> asset.ageYears() != null && asset.ageYears() > 0)
            .collect(groupingBy(Assessment::meterUnit));
    if (byUnit.isEmpty()) {
      return null;
    }
    Map.Entry<String, List<Assessment>> commonest =
        Collections.max(
            new TreeMap<>(byUnit).entrySet(),
            Comparator.comparingInt(unit -> unit.getValue().size()));
    List<Dot> dots =
        commonest.getValue().stream()
            .map(
                asset ->
                    new Dot(
                        asset.asset(),
                        requireNonNull(asset.ageYears()),
                        requireNonNull(asset.usage())))
            .toList();
    DoubleUnaryOperator work = typical == null ? age -> age : typical::workUpTo;
    double used = dots.stream().mapToDouble(Dot::value).sum();
    double worked = dots.stream().mapToDouble(Dot::ageYears).map(work).sum();
    return new Mileage(commonest.getKey(), used / worked, dots, work);
  }

  double upTo(double age) {
    return perYearWhenNew * workUpTo.applyAsDouble(age);
  }

  /** The age at which an ordinary asset reaches this reading, or null if it never does. */
  @Nullable Double ageAt(double meter) {
    return upTo(OLDEST_YEARS) < meter
        ? null
        : Bisection.firstWhere(age -> upTo(age) >= meter, 0, OLDEST_YEARS);
  }
}
