package io.tstar.cli.solve;

import static io.tstar.cli.solve.Figures.figure;

import io.tstar.cli.terminal.Table;
import io.tstar.input.Section;
import io.tstar.input.Words;
import io.tstar.life.Challenge;
import io.tstar.life.CostTable;
import io.tstar.published.CostTables;
import java.util.Arrays;
import java.util.List;

/** A new model against the one in service, and when to switch. */
final class ChallengerProblem implements Problem {
  record Result(
      Challenge.Winner winner,
      boolean challengerWins,
      int challengersNeeded,
      double challengerAnnualCost,
      int keepYears,
      boolean tableEndsFirst,
      int cheapestKeepYears,
      List<Double> defenderCostByYear,
      LifeProblem.Result defender,
      LifeProblem.Result challenger) {}

  @Override
  public String kind() {
    return "challenger";
  }

  @Override
  public Answer solve(Section problem) {
    problem.allowing(
        "kind",
        "note",
        "defender",
        "defenderAges",
        "challenger",
        "challengerCapacity",
        "interestRate",
        "costTiming");
    double capacity = problem.number("challengerCapacity", 1, 0.001, 1_000);
    Challenge challenge =
        Challenge.of(
            table(problem, "defender"),
            ages(problem),
            table(problem, "challenger"),
            capacity,
            LifeProblem.interest(problem));
    Result result =
        new Result(
            challenge.winner(),
            challenge.winner() == Challenge.Winner.CHALLENGER,
            challenge.challengersNeeded(),
            challenge.challengerAnnualCost(),
            challenge.keepYears(),
            challenge.tableEndsFirst(),
            challenge.cheapestKeepYears(),
            challenge.defenderCostByYear(),
            LifeProblem.Result.of(challenge.defender()),
            LifeProblem.Result.of(challenge.challenger()));
    return new Answer(
        result,
        verdict(challenge, capacity)
            + timing(challenge)
            + "\nDefender. "
            + LifeProblem.describe(challenge.defender())
            + "\nChallenger. "
            + LifeProblem.describe(challenge.challenger()));
  }

  private static CostTable table(Section problem, String key) {
    return CostTables.read(problem.section(key).allowing("price", "runningCosts", "resaleValues"));
  }

  private static int[] ages(Section problem) {
    double[] ages = problem.numbers("defenderAges");
    for (int i = 0; i < ages.length; i++) {
      if (ages[i] != Math.rint(ages[i])) {
        throw problem.error("defenderAges[" + i + "]", "must be a whole number of years");
      }
    }
    return Arrays.stream(ages).mapToInt(age -> (int) age).toArray();
  }

  private static String verdict(Challenge challenge, double capacity) {
    String winner =
        switch (challenge.winner()) {
          case CHALLENGER -> "The challenger wins";
          case DEFENDER -> "The defender wins";
          case TIE -> "The two tie";
        };
    return winner
        + ": one defender's work costs "
        + figure(challenge.challenger().annualCost() / capacity)
        + " a year with the challenger and "
        + figure(challenge.defender().annualCost())
        + " with the defender.\n";
  }

  private static String timing(Challenge challenge) {
    String buy = "buy " + Words.count(challenge.challengersNeeded(), "challenger") + ".\n";
    String keep = Words.count(challenge.keepYears(), "more year");
    StringBuilder text = new StringBuilder();
    if (challenge.winner() == Challenge.Winner.DEFENDER) {
      text.append("Renew like for like if you can. If only the challenger is to be had:\n");
    }
    if (challenge.tableEndsFirst()) {
      text.append(
          "The defender's table ends after "
              + keep
              + ", with no year dearer than switching; extend it to find when to "
              + buy);
    } else {
      text.append(
              challenge.keepYears() == 0
                  ? "Switch now: "
                  : "Keep the defenders for " + keep + ", then ")
          .append(buy);
    }
    if (challenge.cheapestKeepYears() > challenge.keepYears()) {
      text.append(
          "Cheaper years follow the dear one, though: keeping them for "
              + Words.count(challenge.cheapestKeepYears(), "year")
              + " costs least in all.\n");
    }
    Table table = new Table("Coming year", "Defenders", "Challengers");
    for (int k = 0; k < challenge.defenderCostByYear().size(); k++) {
      table.add(
          k + 1,
          figure(challenge.defenderCostByYear().get(k)),
          figure(challenge.challengerAnnualCost()));
    }
    return text + "\n" + table;
  }
}
