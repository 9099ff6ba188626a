package io.tstar.published;

import io.tstar.event.MeterUnit;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Dealings;
import io.tstar.rule.Estimate;
import io.tstar.rule.Rule;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Assets and settings for the tests of rules. */
final class Histories {
  private Histories() {}

  static ClassSettings settings(String keys) {
    return Settings.parse("classes: {van: {" + keys + "}}").of("van");
  }

  /** An asset with these quarterly costs, of which the first {@code unrecorded} are unknown. */
  static AssetHistory quarters(
      double price,
      double[] costs,
      int unrecorded,
      double @Nullable [] usage,
      DoubleUnaryOperator resale) {
    double[] recorded = costs.clone();
    Arrays.fill(recorded, 0, unrecorded, 0);
    return new AssetHistory(
        price,
        0.25,
        costs.length / 4.0,
        0,
        0,
        costs.length,
        unrecorded,
        unrecorded > 0,
        new TreeMap<>(Map.of("repair", recorded)),
        usage,
        MeterUnit.KM,
        resale,
        Dealings.NONE,
        List.of(),
        List.of(),
        null);
  }

  static double[] series(int quarters, DoubleUnaryOperator ofQuarter) {
    return IntStream.rangeClosed(1, quarters).mapToDouble(ofQuarter::applyAsDouble).toArray();
  }

  static double optimalAge(Rule rule, AssetHistory history) {
    return ((Estimate.OptimalAge) rule.estimate(history)).years();
  }
}
