package io.tstar.adaptive;

import io.tstar.adaptive.Evidence.Total;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Explanation;
import io.tstar.rule.FleetPrior;
import io.tstar.rule.Forecast;
import io.tstar.rule.Rule;
import io.tstar.rule.Study;
import io.tstar.rule.StudyingRule;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Resale;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the age at which an asset's expected cost per year is lowest, from its own costs and its
 * class's. {@link WearRecord} prepares the costs, {@link ClassCurve} learns how they grow with age,
 * {@link OwnCurve} sets the asset's level, and {@link CostCurve} finds the lowest point. The method
 * and its measured accuracy are in docs/adaptive.md.
 */
public final class AdaptiveRule extends StudyingRule {
  private static final ClassCurve UNTAUGHT = new ClassCurve(new Evidence(new long[0]));

  /** The levels of wear, against the class's, at which a move of the class is measured. */
  private static final double[] PROBED_LEVELS = {0.5, 1, 2};

  /** Wear above this many prices a year means that the price is wrong. */
  private static final double ABSURD_RATE = 50;

  private final ClassSettings settings;
  private final double forceOfInterest;
  private final ClassCurve taught;

  public AdaptiveRule(ClassSettings settings) {
    this(settings, UNTAUGHT);
  }

  private AdaptiveRule(ClassSettings settings, ClassCurve taught) {
    this.settings = settings;
    this.taught = taught;
    forceOfInterest = Math.log1p(settings.interestRate());
  }

  @Override
  public Study study(AssetHistory history) {
    return new OneFit(history);
  }

  @Override
  public String evidenceLayout() {
    return "adaptive-"
        + Evidence.VERSION
        + "-"
        + settings.periodName()
        + (settings.meterBasis() ? "-meter" : "-time");
  }

  @Override
  public Rule taught(long[] classEvidence, FleetPrior fleet) {
    return new AdaptiveRule(settings, new ClassCurve(new Evidence(classEvidence.clone())));
  }

  @Override
  public double movedFrom(Rule earlier) {
    if (!(earlier instanceof AdaptiveRule other) || other.taught.known != taught.known) {
      return 1;
    }
    double moved = 0;
    for (double level : PROBED_LEVELS) {
      moved = Math.max(moved, Math.abs(Math.log(probe(level) / other.probe(level))));
    }
    // A change in how far histories are believed moves the assets that differ from the class.
    double belief = Math.abs(Math.log(taught.spread.belief() / other.taught.spread.belief()));
    return Math.expm1(Math.max(moved, belief / 6));
  }

  /** The optimal age of an asset bought new that wears at this multiple of the class's rate. */
  private double probe(double level) {
    double[] costRates = new double[Ages.KNOTS];
    double[] serviceRates = new double[Ages.KNOTS];
    Arrays.setAll(costRates, i -> level * taught.loading * taught.rates[i]);
    Arrays.fill(serviceRates, 1);
    CostCurve.Terms terms =
        new CostCurve.Terms(
            1, settings.resale()::share, forceOfInterest, settings.periodYears(), false, false);
    return new CostCurve(terms, costRates, serviceRates).bestAge();
  }

  private @Nullable Fit fit(@Nullable WearRecord record) {
    if (record == null || !record.hasCosts || record.meanRate > ABSURD_RATE) {
      return null;
    }
    ClassCurve curve = curveFor(record);
    return curve == null
        ? null
        : new Fit(record, curve, forceOfInterest, settings.resale() instanceof Resale.Table);
  }

  /** The class's curve, refitted if it plainly lacks this asset; null if only the prior speaks. */
  private @Nullable ClassCurve curveFor(WearRecord record) {
    double age = record.ageAt(record.wear.length);
    Evidence seen = taught.evidence;
    // A class gives little weight to an asset that costs several prices a year, even its only one.
    int needed = record.observedPeriods() * (Evidence.weightOf(record) < 1 ? 4 : 1);
    boolean classLeads = taught.known && seen.get(Total.PERIODS) >= needed;
    if (classLeads && seen.yearsFrom(0.8 * age - 0.5) > 0 && seen.reaches(age)) {
      return taught;
    }
    Evidence own = new Evidence(Evidence.of(record, 1));
    // A class that has seen these ages may hold part of this history, which must not count twice.
    Evidence best = classLeads && seen.yearsFrom(0.8 * age - 0.5) == 0 ? seen.plus(own) : own;
    return best.showsAgeing() && best.reaches(age) ? new ClassCurve(best) : null;
  }

  private String lack(@Nullable WearRecord record) {
    if (record == null) {
      return "It needs a purchase price above zero.";
    }
    if (!record.hasCosts) {
      return "It has no costs yet in a completed " + settings.periodName() + ".";
    }
    if (record.meanRate > ABSURD_RATE) {
      return "Its costs each year are many times its purchase price: check the price.";
    }
    return "Neither it nor its class has enough workshop bills, over a long enough time, to show how"
        + " costs grow with age.";
  }

  /** Prepares the record once, and fits it at most once. */
  private final class OneFit extends Study {
    private @Nullable WearRecord record;
    private @Nullable Fit fit;
    private boolean tried;

    OneFit(AssetHistory history) {
      super(AdaptiveRule.this, history);
    }

    @Override
    public Estimate estimate() {
      Fit fitted = fitted();
      if (fitted == null) {
        return new Estimate.NeedsData();
      }
      return fitted.curve.hasMinimum()
          ? new Estimate.OptimalAge(fitted.curve.bestAge())
          : new Estimate.NoMinimum();
    }

    @Override
    public Explanation explain() {
      Fit fitted = fitted();
      return fitted == null
          ? Explanation.of(lack(record()))
          : new Reasons(settings, fitted).explanation();
    }

    @Override
    public @Nullable Forecast forecast() {
      Fit fitted = fitted();
      return fitted == null ? null : fitted.curve;
    }

    @Override
    public long[] evidence() {
      WearRecord prepared = record();
      return prepared == null ? new long[0] : Evidence.of(prepared, Evidence.weightOf(prepared));
    }

    /** Null without a price. */
    private @Nullable WearRecord record() {
      if (record == null && history().price() > 0) {
        record = new WearRecord(history(), settings.meterBasis());
      }
      return record;
    }

    private @Nullable Fit fitted() {
      if (!tried) {
        fit = fit(record());
        tried = true;
      }
      return fit;
    }
  }
}
