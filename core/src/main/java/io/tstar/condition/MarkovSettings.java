package io.tstar.condition;

import static java.util.Objects.requireNonNullElse;

import io.tstar.input.Limits;
import io.tstar.input.Section;
import io.tstar.markov.MarkovModel;
import io.tstar.markov.Wear;
import io.tstar.settings.ClassSettings;
import org.jspecify.annotations.Nullable;

/**
 * A class's {@code markov} section.
 *
 * @param model the costs and the chances; where those are to be learned, it holds stand-ins
 * @param learned whether the chances are left to the class's inspections
 * @param machines how many machines a line has, if stated
 */
public record MarkovSettings(MarkovModel model, boolean learned, @Nullable Integer machines) {
  private static final double ASSUMED_INTEREST = 0.05;

  /** Keeps every single machine's policy, whatever is learned, within the solver's size limit. */
  private static final double MOST_DISCOUNT = 0.9999;

  public static MarkovSettings read(ClassSettings settings) {
    Section section = MarkovKeys.allowing(settings.source().section("markov"));
    int levels = Math.min(section.numbers("operatingCosts").length, Limits.CONDITION_LEVELS);
    double interest = settings.interestRate() > 0 ? settings.interestRate() : ASSUMED_INTEREST;
    double discount =
        section.has("discount")
            ? section.number("discount")
            : Math.min(MOST_DISCOUNT, Math.pow(1 + interest, -settings.periodYears()));
    if (discount > MOST_DISCOUNT) {
      throw section.error("discount", "must be above 0 and at most " + MOST_DISCOUNT);
    }
    Wear wear = MarkovKeys.wear(section);
    Integer machines =
        section.has("machines") || wear instanceof Wear.Joint ? section.integer("machines") : null;
    MarkovModel model =
        MarkovKeys.model(
            section,
            requireNonNullElse(machines, 1),
            discount,
            wear != null ? wear : new Wear.Independent(new WearCounts(levels).chances()));
    return new MarkovSettings(model, wear == null, machines);
  }

  /** The same costs for this many machines that wear in this way. */
  public MarkovModel with(int count, Wear wear) {
    return new MarkovModel(
        count, model.operatingCosts(), model.replacementCost(), model.discount(), wear);
  }

  /** A level past the last that has a cost counts as the last. */
  public int known(int level) {
    return Math.min(level, model.levels());
  }
}
