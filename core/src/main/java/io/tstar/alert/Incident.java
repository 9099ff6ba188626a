package io.tstar.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The alert state of one asset, group or line. An incident opens once, may escalate once, and
 * clears once. Whenever {@link #after} gives another incident, exactly one alert is due.
 *
 * @param number how many incidents have opened, this one included
 * @param lastAlert the latest alert's type; CLEARED also before the first
 * @param since the date of the latest alert
 */
public record Incident(int number, Alert.Type lastAlert, @Nullable LocalDate since) {
  public static final Incident NONE = new Incident(0, Alert.Type.CLEARED, null);

  private static final double LEAST_MARGIN_YEARS = 0.5;
  private static final double MARGIN_SHARE = 0.1;
  private static final List<Alert.Type> STORED_TYPES =
      List.of(Alert.Type.CLEARED, Alert.Type.REPLACE_SOON, Alert.Type.REPLACE_NOW);

  /** What the latest estimate says, the most pressing first. */
  public enum Signal {
    DUE,
    SOON,
    /** Not due, but too near the line to withdraw an alert. */
    UNCLEAR,
    CLEAR
  }

  /** The signal for an optimal age, which must move clearly past the age to clear an incident. */
  public Signal signal(double optimalAgeYears, double ageYears, double leadYears) {
    double left = optimalAgeYears - ageYears;
    double margin = Math.max(LEAST_MARGIN_YEARS, MARGIN_SHARE * ageYears);
    if (left < 0) {
      return Signal.DUE;
    }
    if (lastAlert == Alert.Type.REPLACE_NOW) {
      return left > margin ? Signal.CLEAR : Signal.UNCLEAR;
    }
    return left < leadYears
        ? Signal.SOON
        : left > leadYears + margin ? Signal.CLEAR : Signal.UNCLEAR;
  }

  /** The incident once the signal is taken in: this very object if nothing is to be raised. */
  public Incident after(Signal signal, LocalDate date) {
    Alert.Type next =
        switch (signal) {
          case DUE -> Alert.Type.REPLACE_NOW;
          case SOON -> isOpen() ? lastAlert : Alert.Type.REPLACE_SOON;
          case UNCLEAR -> lastAlert;
          case CLEAR -> Alert.Type.CLEARED;
        };
    return next == lastAlert ? this : new Incident(isOpen() ? number : number + 1, next, date);
  }

  public boolean isOpen() {
    return lastAlert != Alert.Type.CLEARED;
  }

  /** REPLACE_SOON or REPLACE_NOW while open, else KEEP. */
  public Status status() {
    return switch (lastAlert) {
      case REPLACE_SOON -> Status.REPLACE_SOON;
      case REPLACE_NOW -> Status.REPLACE_NOW;
      case CLEARED -> Status.KEEP;
    };
  }

  public String id(String kind, String subject) {
    return uuid(kind + '\n' + subject + '\n' + number);
  }

  /** The id of the latest alert. */
  public String alertId(String kind, String subject) {
    return uuid(kind + '\n' + subject + '\n' + number + '\n' + lastAlert.name());
  }

  public void writeTo(BinaryWriter out) {
    out.count(number).count(STORED_TYPES.indexOf(lastAlert)).optionalDate(since);
  }

  public static Incident read(BinaryReader in) {
    return new Incident(
        in.below(Integer.MAX_VALUE),
        STORED_TYPES.get(in.below(STORED_TYPES.size())),
        in.optionalDate());
  }

  private static String uuid(String name) {
    return UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString();
  }
}
