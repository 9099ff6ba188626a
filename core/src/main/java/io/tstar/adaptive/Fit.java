package io.tstar.adaptive;

import io.tstar.market.LearnedMarket;
import io.tstar.rule.AssetHistory;
import io.tstar.settings.Categories;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Resale;
import java.util.function.DoubleUnaryOperator;

/** An asset's expected costs and its successor's, from its record and its class's curve. */
final class Fit {
  /** A guessed or learned resale curve is too rough to justify selling within the first year. */
  static final double EARLIEST_YEARS = 1;

  /**
   * No asset is expected to outlive all of: these years, twice its type, and its class's oldest.
   */
  private static final double LEAST_HORIZON = 20;

  private static final double BEYOND_OLDEST = 1.25;

  final ClassSettings settings;
  final LearnedMarket market;

  /** In the money of the asset's clock. */
  final WearRecord record;

  final ClassCurve taught;
  final Duty.Job job;
  final OwnCurve own;
  final Outlook outlook;
  private final double[] ownRates;
  private final double[] successorRates;
  private final double successorBase;
  private final double[] useRates;

  /**
   * {@code booked} is the asset's record as booked, and {@code restated} its history as it is now.
   */
  Fit(
      ClassSettings settings,
      LearnedMarket market,
      ClassCurve taught,
      WearRecord booked,
      AssetHistory restated) {
    this.settings = settings;
    this.market = market;
    this.taught = taught;
    double decline =
        settings.basis().equals("auto") ? booked.trend.declineWithin(taught.evidence.trend()) : 0;
    record =
        new WearRecord(
            restated, new Use(restated, settings.meterBasis(), new Adjustment(0, decline)));
    job = taught.jobOf(booked);
    own = new OwnCurve(record, taught, job);
    useRates = record.use.rates();
    ownRates = own.rates();
    // An asset that is most of its class is itself the best evidence of what is ordinary.
    double alike = shareOfClass() * shareOfClass();
    successorRates = own.ordinaryRates();
    for (int i = 0; i < Ages.KNOTS; i++) {
      successorRates[i] += alike * (ownRates[i] - successorRates[i]);
    }
    double passedOn = hidesFuel() ? 1 : alike;
    successorBase = own.ordinaryBaseRate() + passedOn * (own.baseRate() - own.ordinaryBaseRate());
    outlook = outlook(asFitted());
  }

  /**
   * What an outlook rests on, for trying how the best age moves with each.
   *
   * @param ownWear a factor on the wear of this asset alone
   * @param wear a factor on the wear of this asset and its successor
   * @param extraLoss a further yearly loss of resale value
   */
  record Assumptions(
      double ownWear, double wear, double extraLoss, double interestRate, boolean typical) {
    Assumptions withWear(double ofAsset, double ofBoth) {
      return new Assumptions(ofAsset, ofBoth, extraLoss, interestRate, typical);
    }

    Assumptions withExtraLoss(double perYear) {
      return new Assumptions(ownWear, wear, perYear, interestRate, typical);
    }

    Assumptions withInterest(double rate) {
      return new Assumptions(ownWear, wear, extraLoss, rate, typical);
    }

    Assumptions withSameSuccessor() {
      return new Assumptions(ownWear, wear, extraLoss, interestRate, false);
    }
  }

  Assumptions asFitted() {
    return new Assumptions(1, 1, 0, settings.interestRate(), settings.typicalSuccessor());
  }

  /** How much of what its class has shown is this asset's own history. */
  double shareOfClass() {
    double periods = taught.evidence.get(Evidence.Total.PERIODS);
    return Math.min(1, record.observedPeriods() / Math.max(1, periods));
  }

  Outlook outlook(Assumptions assumed) {
    AssetHistory history = record.history;
    boolean table = market.isGiven() && settings.resale() instanceof Resale.Table;
    CostCurve kept =
        curve(
            terms(history.price(), history.resale(), table || history.valued(), assumed),
            own.baseRate(),
            ownRates,
            assumed.ownWear() * assumed.wear());
    if (!assumed.typical()) {
      return new Outlook(kept);
    }
    Double stated = settings.replacementPrice();
    double price = stated != null && stated > 0 ? stated : history.price();
    Resale resale = market.resale(history.intensity());
    CostCurve successor =
        curve(
            terms(price, age -> price * resale.share(age), table, assumed),
            successorBase,
            successorRates,
            assumed.wear());
    return new Outlook(kept, successor, history.ageYears(), usualLife(), horizon());
  }

  private double usualLife() {
    Double habit = market.habitYears();
    return Math.max(settings.assetType().usualLifeYears(), habit == null ? 0 : habit);
  }

  private double horizon() {
    return horizon(settings, Math.max(taught.evidence.oldestAge(), record.history.ageYears()));
  }

  static double horizon(ClassSettings settings, double oldest) {
    double usual = Math.max(LEAST_HORIZON, 2.0 * settings.assetType().usualLifeYears());
    return Math.min(Ages.HORIZON, Math.max(usual, BEYOND_OLDEST * oldest));
  }

  private CostCurve.Terms terms(
      double price, DoubleUnaryOperator resale, boolean kinked, Assumptions assumed) {
    double loss = assumed.extraLoss();
    return new CostCurve.Terms(
        price,
        loss == 0 ? resale : age -> resale.applyAsDouble(age) * Math.exp(-loss * age),
        Math.log1p(assumed.interestRate()),
        market.isGiven() ? settings.periodYears() : EARLIEST_YEARS,
        kinked,
        record.use.metered());
  }

  private CostCurve curve(CostCurve.Terms terms, double base, double[] wearRates, double factor) {
    double[] costRates = new double[Ages.KNOTS];
    double[] serviceRates = new double[Ages.KNOTS];
    double regular = record.fuelRate + base;
    for (int i = 0; i < Ages.KNOTS; i++) {
      costRates[i] = record.calendarRate + useRates[i] * (regular + factor * wearRates[i]);
      serviceRates[i] = useRates[i] * record.use.unitsPerYear();
    }
    return new CostCurve(terms, costRates, serviceRates);
  }

  /** Regular costs with no category are most likely fuel, which the successor will burn too. */
  private boolean hidesFuel() {
    return record.fuelRate == 0 && record.history.costs().containsKey(Categories.UNCATEGORISED);
  }
}
