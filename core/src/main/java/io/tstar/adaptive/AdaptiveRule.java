package io.tstar.adaptive;

import io.tstar.adaptive.Evidence.Total;
import io.tstar.market.LearnedMarket;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Explanation;
import io.tstar.rule.FleetPrior;
import io.tstar.rule.Forecast;
import io.tstar.rule.Market;
import io.tstar.rule.Rule;
import io.tstar.rule.Study;
import io.tstar.rule.StudyingRule;
import io.tstar.settings.ClassSettings;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the age at which replacing an asset costs least, from its own records and its class's.
 *
 * <ol>
 *   <li>{@link WearRecord} prepares the costs, and {@link EvidenceWriter} turns them into sums.
 *   <li>{@link LearnedMarket} learns resale and inflation from the sums, {@link ClassCurve} how
 *       wear grows with age, and {@link Duty} how it grows with use.
 *   <li>{@link OwnCurve} sets the asset's own level.
 *   <li>{@link Outlook} sets its costs against its successor's, and {@link Reasons} explains.
 * </ol>
 *
 * <p>The method and its measured accuracy are in docs/adaptive.md.
 */
public final class AdaptiveRule extends StudyingRule {
  private static final Evidence NOTHING = new Evidence(new long[0]);
  private static final ClassCurve UNTAUGHT = new ClassCurve(NOTHING, 0, false);

  /** The levels of wear, against the class's, at which a move of the class is measured. */
  private static final double[] PROBED_LEVELS = {0.5, 1, 2};

  /** The ages at which a move of the resale curve is measured. */
  private static final double[] PROBED_AGES = {2, 6, 12};

  /** Wear above this many prices a year means that the price is wrong. */
  private static final double ABSURD_RATE = 50;

  final ClassSettings settings;
  final LearnedMarket market;
  final ClassCurve taught;

  public AdaptiveRule(ClassSettings settings) {
    this.settings = settings;
    market = new LearnedMarket(settings, NOTHING.market(), FleetPrior.NONE);
    taught = UNTAUGHT;
  }

  private AdaptiveRule(ClassSettings settings, Evidence evidence, FleetPrior fleet) {
    this.settings = settings;
    market = new LearnedMarket(settings, evidence.market(), fleet);
    taught = evidence.get(Total.PERIODS) == 0 ? UNTAUGHT : curveOf(evidence);
  }

  @Override
  public Study study(AssetHistory history) {
    return new OneFit(history);
  }

  @Override
  public String evidenceLayout() {
    return String.join(
        "-",
        "adaptive",
        String.valueOf(Evidence.VERSION),
        settings.periodName(),
        settings.meterBasis() ? "meter" : "time",
        settings.assetType().id());
  }

  @Override
  public long[] fleetEvidence(long[] classEvidence) {
    return new Evidence(classEvidence).market().forFleet(settings);
  }

  @Override
  public Rule taught(long[] classEvidence, FleetPrior fleet) {
    return new AdaptiveRule(settings, new Evidence(classEvidence.clone()), fleet);
  }

  @Override
  public Market market() {
    return market;
  }

  @Override
  public double movedFrom(Rule earlier) {
    if (!(earlier instanceof AdaptiveRule other)
        || other.taught.known != taught.known
        || other.market.inflationRate() != market.inflationRate()
        || !other.market.resaleSource().equals(market.resaleSource())) {
      return 1;
    }
    double moved = change(market.habitYears(), other.market.habitYears());
    for (double level : PROBED_LEVELS) {
      moved = Math.max(moved, change(probe(level), other.probe(level)));
    }
    for (double age : PROBED_AGES) {
      double share = market.resale(Double.NaN).share(age);
      moved = Math.max(moved, Math.abs(share - other.market.resale(Double.NaN).share(age)));
    }
    // A change in how far histories are believed moves the assets that differ from the class.
    double belief = change(taught.spread.belief(), other.taught.spread.belief());
    return Math.expm1(Math.max(moved, belief / 6));
  }

  private static double change(@Nullable Double value, @Nullable Double other) {
    if (value == null || other == null) {
      return value == null && other == null ? 0 : 1;
    }
    return Math.abs(Math.log(value / other));
  }

  /** The optimal age of an asset bought new that wears at this multiple of the class's rate. */
  private double probe(double level) {
    double[] costRates = new double[Ages.KNOTS];
    double[] serviceRates = new double[Ages.KNOTS];
    Arrays.setAll(serviceRates, i -> taught.adjustment.use(Ages.knot(i)));
    Arrays.setAll(costRates, i -> level * taught.loading * taught.rates[i] * serviceRates[i]);
    CostCurve.Terms terms =
        new CostCurve.Terms(
            1,
            market.resale(Double.NaN)::share,
            Math.log1p(settings.interestRate()),
            settings.periodYears(),
            false,
            false);
    return new CostCurve(terms, costRates, serviceRates).lowest(Ages.HORIZON).age();
  }

  private ClassCurve curveOf(Evidence evidence) {
    return new ClassCurve(evidence, market.inflationRate(), settings.basis().equals("auto"));
  }

  /** The class's curve, refitted if it plainly lacks this asset; null if only the prior speaks. */
  private @Nullable ClassCurve curveFor(WearRecord record) {
    double age = record.ageAt(record.wear.length);
    Evidence seen = taught.evidence;
    // A class gives little weight to an asset that costs several prices a year, even its only one.
    int needed = record.observedPeriods() * (EvidenceWriter.weightOf(record) < 1 ? 4 : 1);
    boolean classLeads = taught.known && seen.get(Total.PERIODS) >= needed;
    if (classLeads && seen.yearsFrom(0.8 * age - 0.5) > 0 && seen.reaches(age)) {
      return taught;
    }
    Evidence own = EvidenceWriter.of(record, settings.assetType(), 1);
    // A class that has seen these ages may hold part of this history, which must not count twice.
    Evidence best = classLeads && seen.yearsFrom(0.8 * age - 0.5) == 0 ? seen.plus(own) : own;
    return best.showsAgeing() && best.reaches(age) ? curveOf(best) : null;
  }

  /** Prepares the record once, and fits it at most once. */
  private final class OneFit extends Study {
    private @Nullable WearRecord record;
    private @Nullable AssetHistory restated;
    private @Nullable Fit fit;
    private boolean tried;

    OneFit(AssetHistory history) {
      super(AdaptiveRule.this, history);
    }

    @Override
    public AssetHistory history() {
      if (restated == null) {
        restated = super.history().in(market);
      }
      return restated;
    }

    @Override
    public Estimate estimate() {
      Fit fitted = fitted();
      if (fitted == null) {
        return new Estimate.NeedsData();
      }
      return fitted.outlook.hasMinimum()
          ? new Estimate.OptimalAge(fitted.outlook.bestAge())
          : new Estimate.NoMinimum();
    }

    @Override
    public Explanation explain() {
      Fit fitted = fitted();
      return fitted == null
          ? new Grounds(settings, market, history()).withoutFit(record(), ABSURD_RATE)
          : new Reasons(fitted).explanation();
    }

    @Override
    public @Nullable Forecast forecast() {
      Fit fitted = fitted();
      return fitted == null ? null : fitted.outlook;
    }

    @Override
    public long[] evidence() {
      WearRecord prepared = record();
      return prepared == null
          ? new long[0]
          : EvidenceWriter.of(prepared, settings.assetType(), EvidenceWriter.weightOf(prepared))
              .sums();
    }

    /** The record as booked, which depends on nothing that was taught. Null without a price. */
    private @Nullable WearRecord record() {
      AssetHistory booked = super.history();
      if (record == null && booked.price() > 0) {
        record = new WearRecord(booked, new Use(booked, settings.meterBasis(), Adjustment.NONE));
      }
      return record;
    }

    private @Nullable Fit fitted() {
      if (!tried) {
        WearRecord booked = record();
        if (booked != null && booked.hasCosts && booked.meanRate <= ABSURD_RATE) {
          ClassCurve curve = curveFor(booked);
          fit = curve == null ? null : new Fit(settings, market, curve, booked, history());
        }
        tried = true;
      }
      return fit;
    }
  }
}
