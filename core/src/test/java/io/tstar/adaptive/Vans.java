package io.tstar.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.event.MeterUnit;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Dealings;
import io.tstar.rule.Estimate;
import io.tstar.rule.Rule;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Histories of a van that costs 40,000 and whose repairs grow by 1,000 a year each year. */
final class Vans {
  static final double PRICE = 40_000;
  static final String RESALE = "resale: {initialDrop: 0.15, ratePerYear: 0.2}";
  static final DoubleUnaryOperator AGEING = age -> 1_000 * age;

  final ClassSettings settings;

  Vans(String... keys) {
    String extra = keys.length == 0 ? "" : ", " + String.join(", ", keys);
    String resale = extra.contains("resale") ? "rule: adaptive" : RESALE;
    settings = Settings.parse("defaults: {" + resale + extra + "}").of("van");
  }

  static Vans withNoSettings() {
    return new Vans("resale: null");
  }

  Rule untaught() {
    return new AdaptiveRule(settings);
  }

  Rule taughtBy(List<AssetHistory> histories) {
    long[] sum = new long[0];
    for (AssetHistory history : histories) {
      long[] evidence = untaught().evidence(history);
      sum = Arrays.copyOf(sum, Math.max(sum.length, evidence.length));
      for (int i = 0; i < evidence.length; i++) {
        sum[i] += evidence[i];
      }
    }
    return untaught().taught(sum);
  }

  /** Three hundred vans of unlike levels, with lumpy bills, followed for this long. */
  List<AssetHistory> fleet(double years, DoubleUnaryOperator repairs) {
    Random random = new Random(1);
    List<AssetHistory> fleet = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      double level = Math.exp(0.4 * random.nextGaussian() - 0.08);
      fleet.add(
          van(years).fuel().bills(age -> level * repairs.applyAsDouble(age), random).history());
    }
    return fleet;
  }

  Van van(double years) {
    return new Van((int) Math.round(years / settings.periodYears()));
  }

  /** The best age by brute force, for yearly running costs and service given by age. */
  double bestAge(DoubleUnaryOperator running, DoubleUnaryOperator service) {
    double step = 0.002;
    double force = Math.log1p(settings.interestRate());
    double spent = 0;
    double served = 0;
    double least = Double.POSITIVE_INFINITY;
    double best = 0;
    for (int i = 1; i * step < 60; i++) {
      double middle = (i - 0.5) * step;
      spent += running.applyAsDouble(middle) * Math.exp(-force * middle) * step;
      served += service.applyAsDouble(middle) * Math.exp(-force * middle) * step;
      double resale = PRICE * settings.resale().share(i * step) * Math.exp(-force * i * step);
      if ((PRICE - resale + spent) / served < least) {
        least = (PRICE - resale + spent) / served;
        best = i * step;
      }
    }
    return best;
  }

  double bestAge(DoubleUnaryOperator running) {
    return bestAge(running, age -> 1);
  }

  static double years(Rule rule, AssetHistory history) {
    Estimate estimate = rule.estimate(history);
    assertThat(estimate).isInstanceOf(Estimate.OptimalAge.class);
    return ((Estimate.OptimalAge) estimate).years();
  }

  /** One van's history in the making. */
  final class Van {
    private final int periods;
    private final double step = settings.periodYears();
    private final SortedMap<String, double[]> costs = new TreeMap<>();
    private double price = PRICE;
    private double ageWhenBought;
    private double startMeter;
    private int firstObserved;
    private double @Nullable [] usage;

    private Van(int periods) {
      this.periods = periods;
    }

    Van fuel() {
      return costing("fuel", age -> 6_000);
    }

    Van repairs(DoubleUnaryOperator perYear) {
      return costing("repair", perYear);
    }

    /** Exactly this yearly rate, with no noise. */
    Van costing(String category, DoubleUnaryOperator perYear) {
      for (int k = 0; k < periods; k++) {
        series(category)[k] += perYear.applyAsDouble((k + 0.5) * step) * step;
      }
      return this;
    }

    Van bills(DoubleUnaryOperator perYear, Random random) {
      return bills("repair", perYear, random);
    }

    /** Bills of 800 on average that come at random. */
    Van bills(String category, DoubleUnaryOperator perYear, Random random) {
      for (int k = 0; k < periods; k++) {
        double left = perYear.applyAsDouble((k + 0.5) * step) * step / 800;
        left += Math.log(random.nextDouble());
        while (left > 0) {
          series(category)[k] += 800 * Math.exp(0.8 * random.nextGaussian() - 0.32);
          left += Math.log(random.nextDouble());
        }
      }
      return this;
    }

    Van bill(double age, double amount) {
      series("repair")[(int) (age / step)] += amount;
      return this;
    }

    Van priced(double price) {
      this.price = price;
      return this;
    }

    Van boughtAt(double age, double meter) {
      ageWhenBought = age;
      startMeter = meter;
      return this;
    }

    Van recordedFrom(double age) {
      firstObserved = (int) Math.round(age / step);
      costs.values().forEach(series -> Arrays.fill(series, 0, firstObserved, 0));
      return this;
    }

    Van driven(DoubleUnaryOperator perYear) {
      double[] readings = new double[periods];
      Arrays.setAll(readings, k -> perYear.applyAsDouble((k + 0.5) * step) * step);
      Arrays.parallelPrefix(readings, Double::sum);
      usage = readings;
      return this;
    }

    AssetHistory history() {
      double paid = price;
      return new AssetHistory(
          paid,
          step,
          periods * step,
          ageWhenBought,
          startMeter,
          periods,
          firstObserved,
          true,
          costs,
          usage,
          MeterUnit.KM,
          age -> paid * settings.resale().share(age),
          Dealings.NONE,
          List.of(),
          List.of(),
          null);
    }

    private double[] series(String category) {
      return costs.computeIfAbsent(category, unused -> new double[periods]);
    }
  }
}
