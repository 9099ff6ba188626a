package io.tstar.classes;

import static java.util.Objects.requireNonNullElse;

import io.tstar.adaptive.TypicalAsset;
import io.tstar.assess.Assessment;
import io.tstar.classes.ClassReview.Dot;
import io.tstar.classes.ClassReview.Economics;
import io.tstar.classes.ClassReview.Point;
import io.tstar.classes.ClassReview.Practice;
import io.tstar.classes.ClassReview.ResaleByAge;
import io.tstar.classes.ClassReview.Underused;
import io.tstar.classes.ClassReview.UseByAge;
import io.tstar.market.LearnedMarket;
import io.tstar.rule.Market;
import io.tstar.rule.Rule;
import io.tstar.settings.Categories;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Resale;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws up a {@link ClassReview}: curves from the class's rule, and sizes from its assets. */
final class Reviewer {
  static final String POLICY = "policy";
  static final String HABIT = "habit";
  static final String TYPE = "type";

  private static final int CURVE_STEPS = 80;
  private static final int MOST_DOTS = 400;
  private static final int MOST_UNDERUSED = 50;

  private final ClassSample sample;
  private final ClassSettings settings;
  private final Market market;
  private final @Nullable Double price;
  private final @Nullable TypicalAsset typical;
  private final @Nullable Mileage mileage;
  private final Practice practice;

  Reviewer(ClassSample sample, ClassSettings settings, Rule rule) {
    this.sample = sample;
    this.settings = settings;
    market = requireNonNullElse(rule.market(), Market.of(settings));
    Double ownPrice = medianPrice(sample.working().isEmpty() ? sample.assets() : sample.working());
    Double stated = settings.replacementPrice();
    price = stated != null && stated > 0 ? stated : ownPrice;
    typical =
        ownPrice == null || price == null
            ? null
            : TypicalAsset.of(rule, new TypicalAsset.Prices(ownPrice, price, fixedPerYear()));
    mileage = Mileage.of(sample, typical);
    practice = practice();
  }

  ClassReview review() {
    double lastAge = lastAge();
    Economics economics =
        typical == null
            ? null
            : new CycleCosts(typical, sample, settings, mileage, practice).economics(lastAge);
    List<Underused> underused = underused();
    ReviewWords words = new ReviewWords(sample, settings, practice, economics, mileage);
    return new ClassReview(
        sample.assetClass(),
        sample.currency(),
        settings.rule(),
        sample.inUse(),
        sample.retired(),
        sample.assets().size(),
        price,
        words.headline(),
        words.findings(),
        practice,
        economics,
        resale(lastAge),
        use(lastAge),
        Math.round(underused.size() * sample.weight()),
        underused.stream().limit(MOST_UNDERUSED).toList());
  }

  /** Evenly spaced ages for a curve, both ends included. */
  static DoubleStream ages(double first, double last) {
    return IntStream.rangeClosed(0, CURVE_STEPS)
        .mapToDouble(i -> first + (last - first) * i / CURVE_STEPS);
  }

  /** The curves run past the present cycle, the best one and nearly all of the assets. */
  private double lastAge() {
    double[] ages =
        sample.assets().stream()
            .mapToDouble(asset -> requireNonNullElse(asset.ageYears(), 0.0))
            .sorted()
            .toArray();
    double oldest = ages.length == 0 ? 0 : ages[(int) (0.98 * ages.length)];
    double best = typical == null ? 0 : requireNonNullElse(typical.bestAge(), 0.0);
    double practised =
        Math.max(practice.ageYears(), requireNonNullElse(practice.habitYears(), 0.0));
    return Math.ceil(Math.max(Math.max(oldest, 1.5 * best), Math.max(5, practised + 3)));
  }

  private Practice practice() {
    Double maxAge = settings.policy().maxAgeYears();
    Double maxMeter = settings.policy().maxMeter();
    Double byMeter = maxMeter == null || mileage == null ? null : mileage.ageAt(maxMeter);
    Double limit = maxAge == null || (byMeter != null && byMeter < maxAge) ? byMeter : maxAge;
    Double habit = market.habitYears();
    double age = settings.assetType().usualLifeYears();
    String ground = TYPE;
    if (limit != null) {
      age = limit;
      ground = POLICY;
    } else if (habit != null) {
      age = habit;
      ground = HABIT;
    }
    return new Practice(ground, age, mileage == null ? null : mileage.upTo(age), habit);
  }

  private @Nullable Double medianPrice(List<Assessment> assets) {
    double[] prices =
        assets.stream().mapToDouble(this::priceNow).filter(each -> each > 0).sorted().toArray();
    return prices.length == 0 ? null : prices[prices.length / 2];
  }

  /** Its price in the money of its clock, or 0 if it has none. */
  private double priceNow(Assessment asset) {
    double inflation = settings.inflationRate() + market.inflationRate();
    return asset.price() == null
        ? 0
        : asset.price().doubleValue()
            * Math.pow(1 + inflation, requireNonNullElse(asset.ageYears(), 0.0));
  }

  /**
   * Insurance and fees matter only where use falls with age. An assessment names its three largest
   * costs, so they are counted wherever they are large enough to move the best age.
   */
  private double fixedPerYear() {
    double total = 0;
    int assets = 0;
    for (Assessment asset : sample.working()) {
      if (asset.figures().get("drivers") instanceof List<?> drivers) {
        assets++;
        for (Object driver : drivers) {
          if (driver instanceof Map<?, ?> part
              && part.get("category") instanceof String category
              && Categories.isSteady(category)
              && !category.equals(Categories.FUEL)
              && part.get("nextYearCost") instanceof Number cost) {
            total += cost.doubleValue();
          }
        }
      }
    }
    return total / Math.max(1, assets);
  }

  private ResaleByAge resale(double lastAge) {
    List<Dot> sales = new ArrayList<>();
    for (Assessment asset : sample.assets()) {
      double share = ClassSample.figure(asset, "soldFor") / priceNow(asset);
      if (Double.isFinite(share) && asset.ageYears() != null && sales.size() < MOST_DOTS) {
        sales.add(new Dot(asset.asset(), asset.ageYears(), share));
      }
    }
    String basis =
        settings.isDefault("resale") ? "is the default of 15% a year" : "is as you set it";
    if (market instanceof LearnedMarket learned) {
      basis = learned.resaleInWords();
    }
    Resale resale = market.resale(Double.NaN);
    return new ResaleByAge(
        market.resaleSource(), "Resale " + basis + ".", curve(resale::share, lastAge), sales);
  }

  private @Nullable UseByAge use(double lastAge) {
    if (mileage == null) {
      return null;
    }
    return new UseByAge(
        mileage.unit(),
        mileage.perYearWhenNew(),
        typical == null ? 0 : 1 - typical.workAt(1),
        curve(mileage::upTo, lastAge),
        mileage.assets().stream().limit(MOST_DOTS).toList());
  }

  private List<Underused> underused() {
    return sample.working().stream()
        .filter(asset -> Boolean.TRUE.equals(asset.figures().get("considerNotReplacing")))
        .map(
            asset ->
                new Underused(
                    asset.asset(),
                    asset.name(),
                    asset.ageYears(),
                    ClassSample.figure(asset, "useAgainstClass"),
                    asset.replacementPrice()))
        .sorted(
            Comparator.comparingDouble(Underused::useAgainstClass).thenComparing(Underused::asset))
        .toList();
  }

  private static List<Point> curve(DoubleUnaryOperator value, double lastAge) {
    return ages(0, lastAge).mapToObj(age -> new Point(age, value.applyAsDouble(age))).toList();
  }
}
