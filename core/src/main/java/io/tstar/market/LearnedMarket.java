package io.tstar.market;

import io.tstar.input.Words;
import io.tstar.market.Regression.Prior;
import io.tstar.rule.FleetPrior;
import io.tstar.rule.Market;
import io.tstar.settings.AssetType;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Resale;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A class's resale curve and habit, with the fleet's inflation. Whatever the settings give wins.
 *
 * <p>The curve starts as its type's, made steeper or flatter by the rest of the fleet's sales. The
 * class's own sales and valuations then move four things, each held back by a prior: the first-day
 * drop, the yearly loss, an extra loss in the first years, and what heavy use takes off.
 */
public final class LearnedMarket implements Market {
  /** Sales are first taken to scatter this much in their logarithm, with the weight of four. */
  static final double PRIOR_SCATTER = 0.35;

  private static final double PRIOR_SCATTER_SALES = 4;

  private static final Prior DROP = new Prior(0, 0.06);
  private static final Prior EARLY_LOSS = new Prior(0, 0.15);

  /** Twice the use takes about 13% off, until the class's sales show otherwise. */
  private static final Prior USE_LOSS = new Prior(0.2, 0.2);

  private static final double LOSS_DOUBT = 0.05;
  private static final double UNKNOWN_TYPE_LOSS_DOUBT = 0.07;

  /** Without some loss on the first day, selling every few months would look cheapest. */
  private static final double LEAST_DROP = 0.05;

  private static final double LEAST_LOSS = 0.02;

  /** The age at which the doubt about the curve is measured. */
  private static final double PROBED_YEARS = 8;

  private final ClassSettings settings;
  private final MarketEvidence evidence;
  private final FleetPrior fleet;
  private final double meanLogUse;
  private final double typeLoss;
  private final Regression fit;

  public LearnedMarket(ClassSettings settings, MarketEvidence evidence, FleetPrior fleet) {
    this.settings = settings;
    this.evidence = evidence;
    this.fleet = fleet;
    meanLogUse = evidence.meanLogUse();
    typeLoss = -Math.log1p(-settings.assetType().resale().ratePerYear());
    fit = fit(evidence.sales());
  }

  private Regression fit(Moments sales) {
    double usualUse = Double.isNaN(meanLogUse) ? 0 : meanLogUse;
    double[][] predictors = {
      {1, 0, 0, 0, 0, 0}, {0, 1, 0, 0, 0, 0}, {0, 0, 1, 0, 0, 0}, {0, 0, 0, -usualUse, 1, 0}
    };
    // The response is the loss, in constant money, beyond that of the type's curve.
    double[] loss = {0, Math.log1p(inflationRate()), 0, 0, 0, -1};
    double[][] products = new double[predictors.length][predictors.length];
    double[] withLoss = new double[predictors.length];
    for (int i = 0; i < predictors.length; i++) {
      withLoss[i] = sales.product(predictors[i], loss);
      for (int j = 0; j < predictors.length; j++) {
        products[i][j] = sales.product(predictors[i], predictors[j]);
      }
    }
    boolean unknown = settings.assetType() == AssetType.OTHER;
    Prior yearly =
        new Prior(fleet.extraLossPerYear(), unknown ? UNKNOWN_TYPE_LOSS_DOUBT : LOSS_DOUBT);
    Prior[] priors = {DROP, yearly, EARLY_LOSS, USE_LOSS};
    double noise = PRIOR_SCATTER * PRIOR_SCATTER;
    Regression first = new Regression(products, withLoss, noise, priors);
    double[] residual = loss.clone();
    for (int i = 0; i < predictors.length; i++) {
      for (int j = 0; j < residual.length; j++) {
        residual[j] -= first.coefficient(i) * predictors[i][j];
      }
    }
    double scatter = Math.max(0, sales.product(residual, residual));
    noise = (scatter + PRIOR_SCATTER_SALES * noise) / (sales.weight() + PRIOR_SCATTER_SALES);
    return new Regression(products, withLoss, noise, priors);
  }

  @Override
  public double inflationRate() {
    return settings.isDefault("inflationRate") ? fleet.inflationRate() : 0;
  }

  @Override
  public Resale resale(double intensity) {
    if (isGiven()) {
      return settings.resale();
    }
    double kept = (1 - settings.assetType().resale().initialDrop()) * Math.exp(-fit.coefficient(0));
    double loss = Math.max(LEAST_LOSS, typeLoss + fit.coefficient(1));
    double heavier = MarketEvidence.logUse(intensity) - meanLogUse;
    double early = fit.coefficient(2);
    if (!Double.isNaN(heavier)) {
      early += Math.max(0, fit.coefficient(3)) * Math.max(-1, Math.min(1, heavier));
    }
    // A gain in the first years may slow the yearly loss but never undo it.
    return new Resale.Learned(
        Math.max(LEAST_DROP, 1 - kept), -Math.expm1(-loss), Math.max(early, -1.5 * loss));
  }

  @Override
  public String resaleSource() {
    if (isGiven()) {
      return "settings";
    }
    if (evidence.salesCounted() + evidence.valuedAssets() > 0) {
      return "sales";
    }
    return settings.assetType() == AssetType.OTHER ? "default" : "type";
  }

  @Override
  public @Nullable Double habitYears() {
    return evidence.habitYears();
  }

  public boolean isGiven() {
    return !settings.isDefault("resale");
  }

  /** The standard error of the yearly loss of value; 0 when the user gave the curve. */
  public double lossDoubt() {
    double early = Resale.Learned.earlyPart(PROBED_YEARS);
    return isGiven() ? 0 : fit.doubt(1, PROBED_YEARS, early, 0) / PROBED_YEARS;
  }

  /** Where the curve comes from, to follow the word "Resale" in a sentence. */
  public String resaleInWords() {
    if (isGiven()) {
      return "is as you set it";
    }
    List<String> seen = new ArrayList<>();
    if (evidence.salesCounted() > 0) {
      seen.add(Words.count(evidence.salesCounted(), "sale"));
    }
    if (evidence.valuedAssets() > 0) {
      seen.add(Words.count(evidence.valuedAssets(), "valued asset"));
    }
    String usual = "the usual curve for " + settings.assetType().plural();
    if (seen.isEmpty()) {
      return "is guessed from "
          + usual
          + (fleet.extraLossPerYear() == 0 ? "" : " and your sales in other classes");
    }
    boolean few = evidence.salesCounted() + evidence.valuedAssets() < 5;
    return "is learned from your " + String.join(" and ", seen) + (few ? ", and " + usual : "");
  }
}
