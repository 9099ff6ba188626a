package io.tstar.cli.solve;

import io.tstar.condition.MarkovKeys;
import io.tstar.input.Section;
import io.tstar.markov.MarkovModel;
import io.tstar.markov.MarkovPolicy;
import io.tstar.markov.Wear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Which machines to replace in each state of wear. */
final class MarkovProblem implements Problem {
  private static final int MOST_LISTED_STATES = 100_000;

  /** Every stage is listed while states x stages x machines is at most this. */
  private static final double MOST_STAGE_CELLS = 5e6;

  @Override
  public String kind() {
    return "markov";
  }

  @Override
  public Answer solve(Section problem) {
    MarkovKeys.allowing(problem, "kind", "states");
    Wear wear = MarkovKeys.wear(problem);
    if (wear == null) {
      throw problem.error(
          "transition", "is missing; give it, transitionByWorstOther or jointTransition");
    }
    MarkovModel model =
        MarkovKeys.model(problem, problem.integer("machines"), problem.number("discount"), wear);
    int horizon = problem.integer("horizon");
    boolean parallel = wear instanceof Wear.Independent;
    List<String> notes = new ArrayList<>();
    List<int[]> states = List.of();
    if (problem.has("states")) {
      states = readStates(problem, model);
    } else if (Math.pow(model.levels(), model.machines()) <= MOST_LISTED_STATES) {
      states = allStates(model.machines(), model.levels());
    } else if (parallel) {
      notes.add("There are too many states to list; name those you need in states.");
    } else if (Double.isFinite(model.work())) {
      throw problem.error("states", "is needed when there are more than 100,000 states to list");
    }
    MarkovPolicy policy = model.solve(horizon);
    boolean everyStage = (double) states.size() * horizon * model.machines() <= MOST_STAGE_CELLS;
    if (!everyStage) {
      notes.add("There are too many figures to list every stage; name fewer states in states.");
    }
    List<MarkovAnswer.State> levels = null;
    if (parallel) {
      MarkovPolicy one = MarkovKeys.model(problem, 1, model.discount(), wear).solve(horizon);
      levels = MarkovAnswer.list(one, allStates(1, model.levels()), horizon, true);
    }
    MarkovAnswer answer =
        new MarkovAnswer(
            horizon, MarkovAnswer.list(policy, states, horizon, everyStage), levels, notes);
    return new Answer(answer, answer.text());
  }

  private static List<int[]> readStates(Section problem, MarkovModel model) {
    double[][] given = problem.matrix("states");
    if (given.length > MOST_LISTED_STATES) {
      throw problem.error("states", "is past the limit of 100,000 states");
    }
    List<int[]> states = new ArrayList<>();
    for (double[] levels : given) {
      String key = "states[" + states.size() + "]";
      if (levels.length != model.machines()) {
        throw problem.error(
            key,
            "must have one level for each machine: " + model.machines() + ", not " + levels.length);
      }
      if (Arrays.stream(levels).anyMatch(l -> l != (int) l || l < 1 || l > model.levels())) {
        throw problem.error(key, "must hold whole levels from 1 to " + model.levels());
      }
      states.add(Arrays.stream(levels).mapToInt(level -> (int) level).toArray());
    }
    return states;
  }

  /** In lexicographic order. */
  private static List<int[]> allStates(int machines, int levels) {
    List<int[]> states = new ArrayList<>();
    for (int number = 0; number < Math.pow(levels, machines); number++) {
      int[] state = new int[machines];
      for (int machine = machines - 1, rest = number; machine >= 0; machine--, rest /= levels) {
        state[machine] = rest % levels + 1;
      }
      states.add(state);
    }
    return states;
  }
}
