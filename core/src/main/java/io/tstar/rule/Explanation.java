package io.tstar.rule;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Why a rule decided as it did.
 *
 * @param reason whole sentences for a fleet manager, with the figures. The verdict ("Replace now:
 *     ...") is put before them by the caller; for missing data they say what is missing.
 * @param lowYears the lower end of the 80% interval for the optimal age, if there is one
 * @param highYears its upper end; null also when the interval has no upper end
 * @param figures further named numbers, texts or lists behind the decision, as JSON can hold them
 */
public record Explanation(
    String reason,
    @Nullable Double lowYears,
    @Nullable Double highYears,
    Map<String, Object> figures,
    List<String> warnings) {

  public static Explanation of(String reason) {
    return new Explanation(reason, null, null, Map.of(), List.of());
  }
}
