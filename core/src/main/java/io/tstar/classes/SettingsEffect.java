package io.tstar.classes;

import io.tstar.alert.Status;
import io.tstar.assess.Assessment;
import io.tstar.assess.Summary;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What other settings would do to a class and to its assets in use.
 *
 * @param tried how many of those assets were assessed anew; the other figures count only them
 * @param moved how many would change their status
 * @param moves the most pressing of those
 */
public record SettingsEffect(
    ClassReview review, int tried, Standing now, Standing then, int moved, List<Move> moves) {
  private static final int MOST_MOVES = 20;

  /** {@code spendWithinAYear} is for the replacements planned by then, less their resale. */
  public record Standing(Map<Status, Long> statuses, long dueWithinAYear, double spendWithinAYear) {
    static Standing of(List<Assessment> assets, LocalDate today) {
      Map<Status, Long> statuses = new LinkedHashMap<>();
      Summary.URGENCY.forEach(status -> statuses.put(status, 0L));
      long due = 0;
      double spend = 0;
      for (Assessment asset : assets) {
        statuses.merge(asset.status(), 1L, Long::sum);
        if (asset.plannedDate() != null && asset.plannedDate().isBefore(today.plusYears(1))) {
          due++;
          if (asset.replacementPrice() != null && asset.resaleAtReplacement() != null) {
            spend += asset.replacementPrice() - asset.resaleAtReplacement();
          }
        }
      }
      return new Standing(statuses, due, Math.rint(spend));
    }
  }

  /** An asset whose status would change. */
  public record Move(
      String asset,
      @Nullable String name,
      Status from,
      Status to,
      @Nullable LocalDate plannedDate) {}

  /** {@code now} and {@code then} hold the same assets in the same order. */
  public static SettingsEffect of(
      ClassReview review, List<Assessment> now, List<Assessment> then, LocalDate today) {
    List<Move> moves = new ArrayList<>();
    for (int i = 0; i < now.size(); i++) {
      Assessment next = then.get(i);
      if (now.get(i).status() != next.status()) {
        moves.add(
            new Move(
                next.asset(), next.name(), now.get(i).status(), next.status(), next.plannedDate()));
      }
    }
    moves.sort(
        Comparator.<Move>comparingInt(move -> Summary.URGENCY.indexOf(move.to()))
            .thenComparing(Move::asset));
    return new SettingsEffect(
        review,
        now.size(),
        Standing.of(now, today),
        Standing.of(then, today),
        moves.size(),
        moves.stream().limit(MOST_MOVES).toList());
  }
}
