package io.tstar.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The alert state of one asset, group or line. An incident opens once, may escalate once, and
 * clears once. Whenever {@link #after} gives another incident, exactly one alert is due.
 *
 * <p>Its ids are made from its subject, its number and the day on which it opened. The number tells
 * the incidents of one day apart, and the day keeps an id from naming another incident when the
 * numbers have been lost, as when the events are read into a new cluster.
 *
 * @param number how many incidents have opened, this one included
 * @param opened the date of its first alert; null if the first release opened it, whose ids stay
 * @param lastAlert the latest alert's type; CLEARED also before the first
 * @param since the date of the latest alert
 */
public record Incident(
    int number, @Nullable LocalDate opened, Alert.Type lastAlert, @Nullable LocalDate since) {
  public static final Incident NONE = new Incident(0, null, Alert.Type.CLEARED, null);

  private static final int MOST_INCIDENTS_MISSING = 100;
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
    if (next == lastAlert) {
      return this;
    }
    return isOpen()
        ? new Incident(number, opened, next, date)
        : new Incident(number + 1, date, next, date);
  }

  /** The incident as these alerts about one subject, the oldest first, have left it. */
  public static Incident after(List<Alert> published) {
    if (published.isEmpty()) {
      return NONE;
    }
    Alert last = published.get(published.size() - 1);
    LocalDate opened =
        published.stream()
            .filter(alert -> alert.incident().equals(last.incident()))
            .findFirst()
            .orElse(last)
            .date();
    // An alert does not state its incident's number, so the numbers are tried against its id.
    for (int number = 1; number <= published.size() + MOST_INCIDENTS_MISSING; number++) {
      for (LocalDate day : Arrays.asList(opened, null)) {
        Incident incident = new Incident(number, day, last.type(), last.date());
        if (incident.id(last.kind(), last.asset()).equals(last.incident())) {
          return incident;
        }
      }
    }
    return new Incident(published.size(), opened, last.type(), last.date());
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
    return uuid(name(kind, subject));
  }

  /** The id of the latest alert. */
  public String alertId(String kind, String subject) {
    return uuid(name(kind, subject) + '\n' + lastAlert.name());
  }

  /** The type's code also says whether an opening day follows, so the first format still reads. */
  public void writeTo(BinaryWriter out) {
    int code = STORED_TYPES.indexOf(lastAlert) + (opened == null ? 0 : STORED_TYPES.size());
    out.count(number).count(code).optionalDate(since);
    if (opened != null) {
      out.date(opened);
    }
  }

  public static Incident read(BinaryReader in) {
    int number = in.below(Integer.MAX_VALUE);
    int code = in.below(2 * STORED_TYPES.size());
    LocalDate since = in.optionalDate();
    LocalDate opened = code < STORED_TYPES.size() ? null : in.date();
    return new Incident(number, opened, STORED_TYPES.get(code % STORED_TYPES.size()), since);
  }

  private String name(String kind, String subject) {
    return kind + '\n' + subject + '\n' + number + (opened == null ? "" : " " + opened);
  }

  private static String uuid(String name) {
    return UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString();
  }
}
