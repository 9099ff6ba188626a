package io.tstar.cli.backtest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tstar.cli.input.Inputs;
import io.tstar.cli.terminal.Console;
import io.tstar.cli.terminal.Progress;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.Words;
import io.tstar.sim.Scenario;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Compares the rules, on simulated fleets or on a fleet's own past. */
@Command(
    name = "backtest",
    description = {
      "Compares the rules, on simulated fleets or on your own files.",
      "With no files, scores each rule against simulated fleets' true cost curves. With files, shows"
          + " when each rule would have fired and what the asset went on to cost."
    },
    footer =
        "%nExamples:%n  tstar backtest --scenario lemons%n  tstar backtest --follow%n"
            + "  tstar backtest --assets examples/files/assets.csv examples/files/costs.csv")
public final class BacktestCommand implements Callable<Integer> {
  private static final int MOST_VEHICLES = 2_000;

  enum Format {
    TABLE,
    JSON
  }

  record Simulated(long seed, List<Score> scores, List<Score> means) {}

  record Followed(long seed, List<Spending> fleets, Spending mean) {}

  record Past(List<Hindsight> assets, List<Hindsight.Summary> rules) {}

  private final Console console;

  @Spec private @Nullable CommandSpec spec;

  @Mixin private Inputs inputs = new Inputs();

  @Option(
      names = "--rule",
      split = ",",
      paramLabel = "RULE",
      description = "adaptive, sequential or marginal. Default: all three.")
  private Set<TestedRule> rules = EnumSet.allOf(TestedRule.class);

  @Option(
      names = "--as-of",
      paramLabel = "DATE",
      description = "With files: stands in for today, and hides later events.")
  private @Nullable LocalDate asOf;

  @Option(
      names = "--scenario",
      split = ",",
      paramLabel = "NAME",
      completionCandidates = ScenarioNames.class,
      description = "The fleets to simulate: ${COMPLETION-CANDIDATES}. Default: all.")
  private List<String> scenarios = new ArrayList<>();

  @Option(
      names = "--records",
      split = ",",
      paramLabel = "KIND",
      description =
          "What the rules see of a simulated fleet: complete, late (its first "
              + Records.YEARS_MISSING
              + " years dropped) or uncategorised. Default: all three.")
  private Set<Records> records = EnumSet.allOf(Records.class);

  @Option(
      names = "--vehicles",
      paramLabel = "N",
      description = "In each simulated fleet. Default: " + Scenario.USUAL_SIZE + ".")
  private int vehicles = Scenario.USUAL_SIZE;

  @Option(
      names = "--follow",
      description =
          "Simulates fleets that set nothing and replace their vehicles as tstar advises, and"
              + " scores what they spend.")
  private boolean follow;

  @Option(names = "--seed", paramLabel = "N", description = "Of the simulation. Default: 1.")
  private long seed = 1;

  @Option(names = "--format", paramLabel = "table|json", description = "Default: table.")
  private Format format = Format.TABLE;

  public BacktestCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Set<String> forSimulation =
        Set.of("--scenario", "--records", "--vehicles", "--seed", "--follow");
    for (OptionSpec option : requireNonNull(spec).commandLine().getParseResult().matchedOptions()) {
      String name = option.longestName();
      if (follow && (name.equals("--rule") || name.equals("--records"))) {
        throw new BadInputException(
            name
                + " cannot go with --follow, whose fleets use the defaults and keep full records.");
      }
      boolean forBoth = name.equals("--rule") || name.equals("--format");
      if (!forBoth && forSimulation.contains(name) != inputs.isEmpty()) {
        throw new BadInputException(
            name
                + (inputs.isEmpty()
                    ? " needs files to read."
                    : " is for simulated fleets, and cannot go with files."));
      }
    }
    if (vehicles < 1 || vehicles > MOST_VEHICLES) {
      throw new BadInputException("--vehicles must be from 1 to " + MOST_VEHICLES + ".");
    }
    if (!inputs.isEmpty()) {
      return replayFiles();
    }
    return follow ? followAdvice() : simulate();
  }

  private int replayFiles() {
    try (PastBacktest backtest = new PastBacktest(console)) {
      List<Hindsight> rows = backtest.run(inputs, rules, asOf);
      Past past =
          new Past(rows, rules.stream().map(rule -> Hindsight.summarise(rule, rows)).toList());
      switch (format) {
        case TABLE -> Tables.printHindsight(past.assets(), past.rules(), console.out());
        case JSON -> printJson(past);
      }
      return backtest.exitStatus();
    }
  }

  private List<Scenario> chosenScenarios() {
    return scenarios.isEmpty()
        ? List.of(Scenario.values())
        : scenarios.stream().map(BacktestCommand::scenario).distinct().toList();
  }

  private int followAdvice() {
    List<Scenario> chosen = chosenScenarios();
    List<Spending> fleets = new ArrayList<>();
    try (Progress progress = new Progress(console, "Backtesting")) {
      for (Scenario scenario : chosen) {
        fleets.add(new AdvisedTrial(scenario, vehicles, seed).run());
        progress.update(fleets.size() / (double) chosen.size());
      }
    }
    Followed followed = new Followed(seed, fleets, Spending.mean(fleets));
    switch (format) {
      case TABLE -> Tables.printSpending(fleets, followed.mean(), console.out());
      case JSON -> printJson(followed);
    }
    return Console.DONE;
  }

  private int simulate() {
    List<Scenario> chosen = chosenScenarios();
    List<Score> scores = new ArrayList<>();
    double runs = (double) chosen.size() * records.size() * rules.size();
    int done = 0;
    try (Progress progress = new Progress(console, "Backtesting")) {
      for (Scenario scenario : chosen) {
        Trial trial = new Trial(scenario, vehicles, seed);
        for (Records shown : records) {
          for (TestedRule rule : rules) {
            int before = done++;
            scores.add(trial.score(rule, shown, part -> progress.update((before + part) / runs)));
            progress.update(done / runs);
          }
          if (shown == Records.COMPLETE) {
            scores.add(trial.bestFixedAge());
          }
        }
      }
    }
    Simulated simulated = new Simulated(seed, scores, Score.means(scores));
    switch (format) {
      case TABLE ->
          Tables.printScores(
              scores, chosen.size() > 1 ? simulated.means() : List.of(), console.out());
      case JSON -> printJson(simulated);
    }
    return Console.DONE;
  }

  private static Scenario scenario(String name) {
    for (Scenario scenario : Scenario.values()) {
      if (scenario.id().equalsIgnoreCase(name)) {
        return scenario;
      }
    }
    throw new BadInputException(
        "There is no scenario \""
            + Words.printable(name)
            + "\"; choose from "
            + String.join(", ", new ScenarioNames())
            + ".");
  }

  private void printJson(Object result) {
    console.out().println(new String(Json.bytes(result), UTF_8));
  }

  static final class ScenarioNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Scenario.values()).map(Scenario::id).iterator();
    }
  }
}
