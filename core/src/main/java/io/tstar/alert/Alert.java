package io.tstar.alert;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One step of an incident, as written to the alert topic.
 *
 * @param id the same whenever this step of this incident is raised or delivered
 * @param incident shared by the alerts that open, escalate and clear one incident
 * @param cause "cost", "policy" or "quote"; a clearing repeats the cause of what it withdraws
 * @param kind "asset", "group" or "line"
 * @param asset the id of the asset, group or line
 * @param date the clock of the asset, group or line when the alert was raised
 * @param costOfWaiting the expected extra cost of keeping the asset one more year
 * @param figures what else the decision rested on, such as the class curve or a line's machines
 */
public record Alert(
    String id,
    String incident,
    Type type,
    String cause,
    String kind,
    String asset,
    @Nullable String name,
    @JsonProperty("class") String assetClass,
    LocalDate date,
    String rule,
    String reason,
    @Nullable Double ageYears,
    @Nullable Double optimalAgeYears,
    @Nullable Double optimalAgeLowYears,
    @Nullable Double optimalAgeHighYears,
    @Nullable LocalDate replaceBy,
    @Nullable BigDecimal totalCost,
    @Nullable Double resaleValue,
    @Nullable Double costOfWaiting,
    @Nullable String currency,
    Map<String, Object> figures) {

  public static final String ASSET = "asset";
  public static final String GROUP = "group";
  public static final String LINE = "line";

  public static final String BY_COST = "cost";
  public static final String BY_POLICY = "policy";
  public static final String BY_QUOTE = "quote";

  public Alert {
    // Alerts that the first release stored have no cause.
    cause = requireNonNullElse(cause, BY_COST);
  }

  /** What an alert announces. */
  public enum Type {
    REPLACE_SOON,
    REPLACE_NOW,
    CLEARED
  }

  /** The alert for a group or line whose incident has just moved to {@code incident}. */
  public static Alert ofUnit(
      Incident incident,
      String kind,
      String unit,
      @Nullable String name,
      String assetClass,
      LocalDate date,
      String rule,
      String reason,
      @Nullable Double ageYears,
      @Nullable Double optimalAgeYears,
      @Nullable LocalDate replaceBy,
      Map<String, Object> figures) {
    return new Alert(
        incident.alertId(kind, unit),
        incident.id(kind, unit),
        incident.lastAlert(),
        BY_COST,
        kind,
        unit,
        name,
        assetClass,
        date,
        rule,
        reason,
        ageYears,
        optimalAgeYears,
        null,
        null,
        replaceBy,
        null,
        null,
        null,
        null,
        figures);
  }
}
