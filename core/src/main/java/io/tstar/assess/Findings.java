package io.tstar.assess;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import io.tstar.input.Json;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Explanation;
import io.tstar.rule.Forecast;
import io.tstar.rule.Study;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import io.tstar.store.StoredFormatException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the rule made of an asset's closed periods. It is stored, so that a cost inside the open
 * period, or the daily tick, gives a new assessment with no refit.
 *
 * @param waitingAtClose the cost of waiting a year, from the end of the last closed period
 * @param waitingAtNextClose the same from the end of the open period
 */
public record Findings(
    Explanation explanation,
    @Nullable Double costPerYear,
    @Nullable Double waitingAtClose,
    @Nullable Double waitingAtNextClose,
    List<Double> deferralCosts) {

  private static final int FORMAT = 1;
  private static final int YEARS_OF_DEFERRAL = 3;

  /** Made when first needed, which in a replay is never. */
  private static final class Figures {
    static final ObjectReader READER =
        Json.mapper()
            .readerForMapOf(Object.class)
            .without(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
  }

  static Findings of(String reason) {
    return new Findings(Explanation.of(reason), null, null, null, List.of());
  }

  static Findings of(Study study, Estimate estimate) {
    try {
      return explained(study, estimate);
    } catch (RuntimeException e) {
      return of("The rule failed on this asset's history, which is a fault in tstar: " + e + ".");
    }
  }

  private static Findings explained(Study study, Estimate estimate) {
    AssetHistory history = study.history();
    Explanation explanation = study.explain();
    Double costPerYear =
        explanation.figures().get("costPerYear") instanceof Number stated
            ? Double.valueOf(stated.doubleValue())
            : costPerYear(history);
    Forecast forecast = estimate instanceof Estimate.NeedsData ? null : study.forecast();
    if (forecast == null) {
      return new Findings(explanation, cents(costPerYear), null, null, List.of());
    }
    double age = history.ageYears();
    double nextClose = age + history.periodYears();
    List<Double> deferrals = new ArrayList<>();
    if (estimate instanceof Estimate.OptimalAge optimal) {
      double due = Math.max(age, optimal.years());
      for (int late = 1; late <= YEARS_OF_DEFERRAL; late++) {
        deferrals.add(
            Math.max(0, requireNonNullElse(cents(forecast.excessCost(due, due + late)), 0.0)));
      }
    }
    return new Findings(
        explanation,
        cents(costPerYear),
        cents(forecast.excessCost(age, age + 1)),
        cents(forecast.excessCost(nextClose, nextClose + 1)),
        deferrals);
  }

  /** The cost of waiting a year when {@code share} of the open period has gone. */
  @Nullable Double costOfWaiting(double share) {
    return waitingAtClose == null || waitingAtNextClose == null
        ? null
        : cents(waitingAtClose + (waitingAtNextClose - waitingAtClose) * share);
  }

  /** An estimated amount to two decimals, or null if it is no number. */
  static @Nullable Double cents(@Nullable Double amount) {
    return amount == null || !Double.isFinite(amount) ? null : Math.rint(amount * 100) / 100 + 0.0;
  }

  private static @Nullable Double costPerYear(AssetHistory history) {
    int observed = history.periods() - history.firstObserved();
    if (observed == 0) {
      return null;
    }
    double age = history.periods() * history.periodYears();
    double running =
        Arrays.stream(history.totals(), history.firstObserved(), history.periods()).sum();
    return (history.price() - history.resale().applyAsDouble(age)) / age
        + running / (observed * history.periodYears());
  }

  public byte[] toBytes() {
    BinaryWriter out = new BinaryWriter(1024).count(FORMAT).text(explanation.reason());
    out.optionalNumber(explanation.lowYears()).optionalNumber(explanation.highYears());
    out.bytes(Json.bytes(explanation.figures())).texts(explanation.warnings());
    out.optionalNumber(costPerYear)
        .optionalNumber(waitingAtClose)
        .optionalNumber(waitingAtNextClose);
    out.count(deferralCosts.size());
    deferralCosts.forEach(out::number);
    return out.toBytes();
  }

  public static Findings read(byte[] bytes) {
    BinaryReader in = BinaryReader.versioned(bytes, FORMAT);
    Explanation explanation =
        new Explanation(
            in.text(), in.optionalNumber(), in.optionalNumber(), figures(in), in.texts());
    Double costPerYear = in.optionalNumber();
    Double atClose = in.optionalNumber();
    Double atNextClose = in.optionalNumber();
    List<Double> deferrals = new ArrayList<>();
    for (int left = in.length(); left > 0; left--) {
      deferrals.add(in.number());
    }
    return new Findings(explanation, costPerYear, atClose, atNextClose, deferrals);
  }

  private static Map<String, Object> figures(BinaryReader in) {
    try {
      return requireNonNullElse(Figures.READER.readValue(in.bytes()), Map.of());
    } catch (IOException | NumberFormatException e) {
      throw new StoredFormatException("An asset's stored figures are damaged.", e);
    }
  }
}
