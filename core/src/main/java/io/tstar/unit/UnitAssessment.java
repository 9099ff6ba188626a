package io.tstar.unit;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.tstar.alert.Status;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to do with a group or a line. Exactly one of {@code group} and {@code line} is set, except
 * for a group that is not registered yet.
 *
 * @param kind "group" or "line"
 * @param stale whether its latest event is too old for its clock to move
 */
public record UnitAssessment(
    String kind,
    String id,
    @Nullable String name,
    @JsonProperty("class") String assetClass,
    Status status,
    String reason,
    LocalDate asOf,
    boolean stale,
    List<String> warnings,
    @Nullable Group group,
    @Nullable Line line) {

  /**
   * A group's figures. Times are in years, and cost rates are per year for the whole group.
   *
   * @param failures over all cycles
   * @param ageYears the time since {@code cycleStart}, when the items were last all new
   * @param trusted whether the failures are evidence enough to raise an alert on
   * @param replaceBy set only when group replacement pays and the evidence is trusted
   */
  public record Group(
      int items,
      long failures,
      long failuresThisCycle,
      LocalDate cycleStart,
      double ageYears,
      @Nullable Fitted fitted,
      boolean trusted,
      @Nullable Double intervalYears,
      @Nullable LocalDate replaceBy,
      @Nullable Double costRate,
      @Nullable Double runToFailureCostRate,
      boolean groupPays) {}

  /** A fitted failure model, with the parameters of its kind; a table is by the class's period. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Fitted(
      String model,
      double meanLifeYears,
      @Nullable Double rate,
      @Nullable Double shape,
      @Nullable Double scaleYears,
      @Nullable List<Double> probabilities) {}

  /**
   * A line's figures.
   *
   * @param replace the machines to replace together
   * @param forecastHorizon in the class's periods; null when undecided or tied
   */
  public record Line(
      List<Machine> machines,
      List<String> replace,
      @Nullable Integer forecastHorizon,
      List<String> tied) {}

  /** One machine; its action is "keep" or "replace", or null while the line cannot decide. */
  public record Machine(String asset, @Nullable Integer level, @Nullable String action) {}
}
