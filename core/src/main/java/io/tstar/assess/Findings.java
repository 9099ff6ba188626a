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
 * @param savingAtClose what keeping it as planned saves against replacing it at the last close
 * @param savingAtNextClose the same against replacing it at the end of the open period
 */
public record Findings(
    Explanation explanation,
    @Nullable Double costPerYear,
    @Nullable Double waitingAtClose,
    @Nullable Double waitingAtNextClose,
    List<Double> deferralCosts,
    double savingAtClose,
    double savingAtNextClose) {

  private static final int FORMAT = 2;
  private static final int YEARS_OF_DEFERRAL = 3;
  private static final int DISCOUNTING_STEPS = 12;

  /** An asset that is past its fleet's habit may still be kept, so a repair can buy this long. */
  private static final double LEAST_STAY_YEARS = 2;

  /** Made when first needed, which in a replay is never. */
  private static final class Figures {
    static final ObjectReader READER =
        Json.mapper()
            .readerForMapOf(Object.class)
            .without(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
  }

  static final Findings NONE = new Findings(Explanation.of(""), null, null, null, List.of(), 0, 0);

  static Findings of(Study study, Estimate estimate, PlannedAge planned, double interestRate) {
    AssetHistory history = study.history();
    Explanation explanation = study.explain();
    Double costPerYear =
        explanation.figures().get("costPerYear") instanceof Number stated
            ? Double.valueOf(stated.doubleValue())
            : costPerYear(history);
    Forecast forecast = estimate instanceof Estimate.NeedsData ? null : study.forecast();
    if (forecast == null) {
      return new Findings(explanation, cents(costPerYear), null, null, List.of(), 0, 0);
    }
    double age = history.ageYears();
    double nextClose = age + history.periodYears();
    List<Double> deferrals = new ArrayList<>();
    double due = Math.max(planned.raisesAlerts() ? age : age + LEAST_STAY_YEARS, planned.years());
    if (planned.because().equals(PlannedAge.COST)) {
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
        deferrals,
        saving(forecast, age, due, interestRate),
        saving(forecast, nextClose, due, interestRate));
  }

  /** The present value of what a stay saves against a successor; 0 if the stay saves nothing. */
  private static double saving(Forecast forecast, double from, double to, double interestRate) {
    int steps = interestRate == 0 ? 1 : DISCOUNTING_STEPS;
    double step = (to - from) / steps;
    double saved = 0;
    for (int i = 0; i < steps && step > 0; i++) {
      double discount = Math.pow(1 + interestRate, -(i + 0.5) * step);
      saved -= discount * forecast.excessCost(from + i * step, from + (i + 1) * step);
    }
    return saved > 0 && Double.isFinite(saved) ? saved : 0;
  }

  /** What keeping it as planned saves when {@code share} of the open period has gone. */
  double saving(double share) {
    return savingAtClose + (savingAtNextClose - savingAtClose) * share;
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
    double running =
        Arrays.stream(history.totals(), history.firstObserved(), history.periods()).sum();
    return history.lostValuePerYear() + running / (observed * history.periodYears());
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
    return out.number(savingAtClose).number(savingAtNextClose).toBytes();
  }

  public static Findings read(byte[] bytes) {
    BinaryReader in = BinaryReader.versioned(bytes, 1, FORMAT);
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
    boolean hasSavings = in.version() > 1;
    return new Findings(
        explanation,
        costPerYear,
        atClose,
        atNextClose,
        deferrals,
        hasSavings ? in.number() : 0,
        hasSavings ? in.number() : 0);
  }

  private static Map<String, Object> figures(BinaryReader in) {
    try {
      return requireNonNullElse(Figures.READER.readValue(in.bytes()), Map.of());
    } catch (IOException | NumberFormatException e) {
      throw new StoredFormatException("An asset's stored figures are damaged.", e);
    }
  }
}
