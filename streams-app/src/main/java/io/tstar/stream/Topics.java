package io.tstar.stream;

/** The names of tstar's topics. Streams names its own after the application id. */
public final class Topics {
  public static final String EVENTS = "tstar.events";
  public static final String ASSESSMENTS = "tstar.assessments";
  public static final String ALERTS = "tstar.alerts";
  public static final String REJECTED = "tstar.rejected";
  public static final String UNITS = "tstar.units";

  static final String BY_ASSET = "by-asset";

  private Topics() {}

  /** Each partition's sum of what its assets teach each class. */
  public static String classSums(String applicationId) {
    return applicationId + "-class-sums";
  }

  /** Group events, and the news of a line's machines, by group or line. */
  public static String byUnit(String applicationId) {
    return applicationId + "-by-unit";
  }

  public static String byAsset(String applicationId) {
    return applicationId + "-" + BY_ASSET + "-repartition";
  }
}
