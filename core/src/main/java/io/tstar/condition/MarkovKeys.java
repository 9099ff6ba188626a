package io.tstar.condition;

import io.tstar.input.BadInputException;
import io.tstar.input.Section;
import io.tstar.markov.MarkovModel;
import io.tstar.markov.Wear;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys that a Markov problem and a class's {@code markov} settings share. */
public final class MarkovKeys {
  private static final List<String> WEAR =
      List.of("transition", "transitionByWorstOther", "jointTransition");

  private MarkovKeys() {}

  /** Refuses any key but the shared ones and these. */
  public static Section allowing(Section section, String... others) {
    Stream<String> shared =
        Stream.of("machines", "operatingCosts", "replacementCost", "discount", "horizon");
    return section.allowing(
        Stream.concat(Stream.concat(shared, WEAR.stream()), Stream.of(others))
            .toArray(String[]::new));
  }

  /** The chances, or null when none are given. */
  public static @Nullable Wear wear(Section section) {
    List<String> given = WEAR.stream().filter(section::has).toList();
    if (given.size() > 1) {
      throw section.error(given.get(1), "cannot be given together with " + given.get(0));
    }
    if (given.isEmpty()) {
      return null;
    }
    String key = given.get(0);
    return switch (key) {
      case "transition" -> new Wear.Independent(section.matrix(key));
      case "jointTransition" -> new Wear.Joint(section.matrix(key));
      default -> new Wear.ByWorstOther(section.matrices(key));
    };
  }

  /** The model with the section's costs; an error names its key by the full path. */
  public static MarkovModel model(Section section, int machines, double discount, Wear wear) {
    double[] operatingCosts = section.numbers("operatingCosts");
    double replacementCost = section.number("replacementCost");
    try {
      return new MarkovModel(machines, operatingCosts, replacementCost, discount, wear);
    } catch (BadInputException e) {
      throw new BadInputException(section.pathOf("") + e.getMessage(), e);
    }
  }
}
