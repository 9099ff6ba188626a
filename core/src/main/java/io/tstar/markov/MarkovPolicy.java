package io.tstar.markov;

import io.tstar.input.BadInputException;
import io.tstar.input.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A solved {@link MarkovModel}; immutable. A state lists each machine's level, from 1. An action
 * lists 1 for each machine to replace and 0 for each to keep. Of tied actions, the one that
 * replaces fewest is given. Each look-up takes time linear in the number of parallel machines.
 */
public final class MarkovPolicy {
  private final MarkovModel model;
  private final Chain chain;
  private final ValueIteration solved;
  private final int horizon;

  /**
   * The best action with a given number of stages to go.
   *
   * @param value the expected discounted cost of those stages
   * @param tied whether another action is as good
   */
  public record Decision(double value, int[] action, boolean tied) {}

  /**
   * The best action when there is no last stage.
   *
   * @param forecastHorizon the number of stages that proves it best; null when actions are tied
   * @param tiedMachines the machines, counted from 1, on which the tied actions disagree
   */
  public record LongRun(
      int[] action, @Nullable Integer forecastHorizon, List<Integer> tiedMachines) {}

  MarkovPolicy(MarkovModel model, Chain chain, ValueIteration solved, int horizon) {
    this.model = model;
    this.chain = chain;
    this.solved = solved;
    this.horizon = horizon;
  }

  /** The decision in a state with from 1 to the solved horizon's stages to go. */
  public Decision decide(int[] state, int stagesToGo) {
    if (stagesToGo < 1 || stagesToGo > horizon) {
      throw new BadInputException("stagesToGo must be from 1 to " + horizon + ".");
    }
    int[] action = new int[state.length];
    double value = 0;
    boolean tied = false;
    for (Chain.Place place : places(state)) {
      ValueIteration.Pick pick = solved.picks[stagesToGo - 1][place.state()];
      mark(action, place, pick.mask());
      value += solved.values[stagesToGo - 1][place.state()];
      tied |= pick.tied() != 0;
    }
    return new Decision(value, action, tied);
  }

  public LongRun longRun(int[] state) {
    int[] action = new int[state.length];
    int[] tied = new int[state.length];
    int stages = 0;
    for (Chain.Place place : places(state)) {
      mark(action, place, solved.longRun[place.state()].mask());
      mark(tied, place, solved.longRun[place.state()].tied());
      stages = Math.max(stages, solved.forecastHorizon[place.state()]);
    }
    List<Integer> tiedMachines =
        IntStream.rangeClosed(1, tied.length).filter(i -> tied[i - 1] == 1).boxed().toList();
    return new LongRun(action, tiedMachines.isEmpty() ? stages : null, tiedMachines);
  }

  /** One place for a line, or one for each parallel machine, whose state is its level. */
  private List<Chain.Place> places(int[] state) {
    if (state.length != model.machines()
        || Arrays.stream(state).anyMatch(level -> level < 1 || level > model.levels())) {
      throw new BadInputException(
          "A state must list "
              + Words.count(model.machines(), "level")
              + " from 1 to "
              + model.levels()
              + ".");
    }
    if (model.coupled() > 1) {
      return List.of(chain.place(Arrays.stream(state).map(level -> level - 1).toArray()));
    }
    return IntStream.range(0, state.length)
        .mapToObj(machine -> new Chain.Place(state[machine] - 1, new int[] {machine}))
        .toList();
  }

  private static void mark(int[] byMachine, Chain.Place place, int mask) {
    for (int position = 0; position < place.machineAt().length; position++) {
      byMachine[place.machineAt()[position]] = mask >> position & 1;
    }
  }
}
