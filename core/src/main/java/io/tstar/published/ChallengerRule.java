package io.tstar.published;

import io.tstar.input.Words;
import io.tstar.life.EconomicLife;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Explanation;
import io.tstar.rule.FleetPrior;
import io.tstar.rule.Forecast;
import io.tstar.rule.Rule;
import io.tstar.rule.Study;
import io.tstar.settings.ClassSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Replace once the next period is expected to cost more than a named successor's least annual cost
 * for the same work.
 *
 * <p>A young asset loses value fast and can be dearer than the successor before its cheap years
 * begin, so only a crossing from below counts. Of several, the one with the lowest present cost is
 * taken. The answer does not depend on the present age, so an asset past it stays due.
 */
public final class ChallengerRule extends ForecastRule {
  private static final double STEP_YEARS = 0.5;
  private static final double HORIZON_YEARS = 50;

  private final Successor successor;

  public ChallengerRule(ClassSettings settings, Rule costs) {
    this(settings, costs, Successor.read(settings));
  }

  private ChallengerRule(ClassSettings settings, Rule costs, Successor successor) {
    super(settings, costs);
    this.successor = successor;
  }

  @Override
  public Rule taught(long[] classEvidence, FleetPrior fleet) {
    return new ChallengerRule(settings, costs.taught(classEvidence, fleet), successor);
  }

  @Override
  @Nullable Forecast forecast(Study study) {
    Forecast own = study.forecast();
    return own == null
        ? null
        : new AgainstSuccessor(own, study.history().resale(), settings.interestRate(), successor);
  }

  @Override
  Estimate estimate(Study study) {
    Forecast forecast = forecast(study);
    return forecast == null ? new Estimate.NeedsData() : decide(forecast, study.history());
  }

  @Override
  Explanation explain(Study study) {
    AssetHistory history = study.history();
    Explanation ofCosts = study.explain();
    Forecast forecast = forecast(study);
    if (forecast == null) {
      return ofCosts;
    }
    double age = history.ageYears();
    double period = history.periodYears();
    double next = successor.annualCost() + forecast.excessCost(age, age + period) / period;
    String reason =
        "The next "
            + settings.periodName()
            + " is expected to cost "
            + Words.money(next)
            + " a year, lost resale value included, against "
            + Words.money(successor.annualCost())
            + " a year for the same work from "
            + successor.name()
            + ", kept "
            + Words.count(successor.life().bestYear(), "year")
            + ". ";
    Estimate estimate = decide(forecast, history);
    if (estimate instanceof Estimate.OptimalAge due && due.years() <= period) {
      reason += "Switching pays at any age.";
    } else if (estimate instanceof Estimate.OptimalAge due) {
      reason +=
          "Switching "
              + (due.years() < age ? "has paid since " : "pays from ")
              + Words.years(due.years())
              + ".";
    } else {
      reason += "Switching is not expected to pay at any age.";
    }
    Map<String, Object> figures = new LinkedHashMap<>();
    Object upkeep = ofCosts.figures().get("nextYearUpkeep");
    if (upkeep != null) {
      figures.put("nextYearUpkeep", upkeep);
    }
    figures.put("nextPeriodCostRate", next);
    figures.put("successor", successor.name());
    figures.put("successorCostRate", successor.annualCost());
    figures.put("successorLifeYears", successor.life().bestYear());
    return new Explanation(reason, null, null, figures, warnings(ofCosts, forecast, study));
  }

  private List<String> warnings(Explanation ofCosts, Forecast forecast, Study study) {
    List<String> warnings = new ArrayList<>(ofCosts.warnings());
    if (successor.life().outcome() == EconomicLife.Outcome.AT_LAST_YEAR) {
      warnings.add(
          "The costs of "
              + successor.name()
              + " end at its best year; with more years it may prove cheaper.");
    }
    if (!forecast.perMeterUnit() && study.estimate() instanceof Estimate.OptimalAge best) {
      double alike = forecast.averageCost(Math.max(best.years(), study.history().periodYears()));
      if (alike < successor.annualCost()) {
        warnings.add(
            "Another asset like this one, replaced at "
                + Words.years(best.years())
                + ", would cost "
                + Words.money(alike)
                + " a year, which is less than "
                + successor.name()
                + ".");
      }
    }
    return warnings;
  }

  private Estimate decide(Forecast forecast, AssetHistory history) {
    double period = history.periodYears();
    DoubleUnaryOperator excess = age -> forecast.excessCost(age, age + period);
    double discount = Math.pow(1 + settings.interestRate(), -STEP_YEARS);
    double horizon = Math.max(HORIZON_YEARS, history.ageYears() + 1);
    double before = excess.applyAsDouble(period);
    double weight = 1;
    double present = 0;
    double leastPresent = Double.POSITIVE_INFINITY;
    double best = period;
    for (int step = 1; step * STEP_YEARS <= horizon; step++) {
      double age = period + step * STEP_YEARS;
      double now = excess.applyAsDouble(age);
      weight *= discount;
      present += weight * (before + now) / 2;
      if (before <= 0 && now > 0 && present < leastPresent) {
        leastPresent = present;
        best = crossing(excess, period + (step - 1) * STEP_YEARS, age);
      }
      before = now;
    }
    boolean keepingWins = before <= 0 && present <= leastPresent;
    return keepingWins ? new Estimate.NoMinimum() : new Estimate.OptimalAge(best);
  }

  /** The asset's own costs, set against the successor's in place of a like asset's. */
  private record AgainstSuccessor(
      Forecast own, DoubleUnaryOperator resale, double interestRate, Successor successor)
      implements Forecast {
    @Override
    public double averageCost(double ageYears) {
      return own.averageCost(ageYears);
    }

    @Override
    public double cost(double fromYears, double toYears) {
      return own.cost(fromYears, toYears);
    }

    @Override
    public double excessCost(double fromYears, double toYears) {
      return cost(fromYears, toYears)
          + carriedToYearEnd(fromYears, toYears)
          - successor.annualCost() * successorYears(fromYears, toYears);
    }

    /**
     * Where use falls with age, an old asset's year is less work than the successor's mean year.
     */
    private double successorYears(double from, double to) {
      int life = successor.life().bestYear();
      return own.perMeterUnit() ? to - from : own.service(from, to) * life / own.service(0, life);
    }

    @Override
    public double service(double fromYears, double toYears) {
      return own.service(fromYears, toYears);
    }

    /**
     * The forecast charges lost value and interest as they accrue, and the successor's table at the
     * year's end. This difference puts both on the table's footing.
     */
    private double carriedToYearEnd(double from, double to) {
      if (interestRate == 0) {
        return 0;
      }
      double force = Math.log1p(interestRate);
      double interest = force * resale.applyAsDouble((from + to) / 2) * (to - from);
      return (interestRate / force - 1)
          * (resale.applyAsDouble(from) - resale.applyAsDouble(to) + interest);
    }

    @Override
    public boolean perMeterUnit() {
      return own.perMeterUnit();
    }
  }
}
