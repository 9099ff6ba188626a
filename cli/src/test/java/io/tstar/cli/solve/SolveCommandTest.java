package io.tstar.cli.solve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.cli.Main;
import io.tstar.cli.terminal.Console;
import io.tstar.input.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SolveCommandTest {
  private static final Path EXAMPLES = Path.of("../examples/problems");

  private record Run(int status, String out, String err) {}

  private static Run solve(String input, String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console =
        new Console(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            new PrintWriter(out),
            new PrintWriter(err));
    int status =
        Main.run(
            console, Stream.concat(Stream.of("solve"), Stream.of(args)).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleSolvesInBothFormats(Path example) throws IOException {
    Run table = solve("", example.toString());
    Run json = solve("{\"problem\": " + Files.readString(example) + "}", "-", "--format", "json");

    assertThat(table.err + json.err).isEmpty();
    assertThat(table.out + json.out).doesNotContain("NaN", "Infinity");
    assertThat(table.out).endsWith("\n");
    assertThat(Json.mapper().readTree(json.out).isObject()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      cost-curve | The average cost per period is lowest at 13.03 periods
      challenger | The challenger wins: one defender's work costs 14,496.06 a year
      economic-life | Replace at the end of year 5, for an annual cost of 15,849.63.
      economic-life-continuous | Replace at 6.00 years, for an annual cost of 5,300.00.
      """)
  void theTableBeginsWithTheAnswer(String example, String answer) {
    assertThat(solve("", EXAMPLES.resolve(example + ".json").toString()).out).startsWith(answer);
  }

  @Test
  void noMinimumIsANamedResultWithNulls() throws IOException {
    Run run =
        solve(
            "{\"kind\": \"cost-curve\", \"cumulativeCosts\": [91, 92, 93, 94, 95]}",
            "-",
            "--format=json");
    JsonNode answer = Json.mapper().readTree(run.out);

    assertThat(answer.get("outcome").asText()).isEqualTo("NO_OPTIMUM");
    assertThat(answer.get("optimalAge").isNull()).isTrue();
    assertThat(answer.get("triggerPeriod").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {} | kind is missing
      [] | The document must hold
      {"kind": | Standard input is not valid JSON at line 1
      {} {} | Standard input is not valid JSON
      {"kind": "group", "kind": "markov"} | Standard input is not valid JSON
      {"kind": "life"} | kind must be one of cost-curve, economic-life
      {"kind": "cost-curve", "cumulativeCosts": [1, 2]} | cumulativeCosts must have at least 5
      {"kind": "cost-curve", "cumulativeCosts": [1, -2, 3, 4, 5]} | cumulativeCosts[1]
      {"kind": "cost-curve", "cumulativeCosts": [1, 1e999]} | cumulativeCosts[1]
      {"kind": "cost-curve", "model": "mixed-linear", "cumulativeCosts": [1]} | meter is missing
      {"kind": "cost-curve", "cumulativeCosts": [1], "meter": [1, 2]} | meter must have
      {"kind": "economic-life", "price": -1, "runningCosts": [1]} | price must be
      {"kind": "economic-life", "price": 1, "runningCosts": []} | runningCosts must list
      {"kind": "economic-life", "price": 1, "runningCosts": [1], "resaleValues": []} | resaleValues must list
      {"kind": "economic-life", "price": 1, "runningCosts": [1], "interestRate": 8} | interestRate must be
      {"kind": "economic-life", "price": 1, "runningCosts": [1], "interest": 0.1} | interest is not a known key
      {"kind": "economic-life", "price": 1, "costRate": [5, -1]} | costRate is negative at 5.0 years
      {"kind": "economic-life", "price": 1, "costRate": [1], "scrapValue": 2} | scrapValue must be
      {"kind": "challenger", "defender": {"price": 1, "runningCosts": [-1]}} | defender.runningCosts[0]
      {"kind": "challenger", "defender": {"price": 1, "runningCosts": [1]}, "defenderAges": [0.5]} | defenderAges[0]
      {"kind": "challenger", "challengerCapacity": 0} | challengerCapacity must be
      {"kind": "repair-limit", "price": 9, "runningCosts": [1, 2], "age": 3} | age must be from 0 to 2
      {"kind": "repair-limit", "price": 9, "runningCosts": [1], "age": 1, "quote": -1} | quote must be
      {"kind": "repair-limit", "price": 9, "runningCosts": [1], "successor": {"price": 1}} | successor.runningCosts
      {"kind": "fleet-plan", "budget": -1} | budget must be
      {"kind": "fleet-plan", "years": 2, "budget": [1, -1]} | budget[1] must be
      {"kind": "fleet-plan", "years": 2, "budget": [1]} | budget must list 2 years
      {"kind": "fleet-plan", "budget": 1, "models": {"van": {"price": 9, "runningCosts": [1, 2]}}, "assets": [{"id": "a", "model": "vna", "age": 1}]} | assets[0].model is
      {"kind": "fleet-plan", "budget": 1, "models": {"van": {"price": 9, "runningCosts": [1, 2]}}, "assets": [{"id": "a", "model": "van", "age": 3}]} | assets[0].age must be
      """)
  void badInputExitsWithTwoAndNamesTheField(String problem, String complaint) {
    Run run = solve(problem, "-");

    assertThat(run.status).isEqualTo(2);
    assertThat(run.out).isEmpty();
    assertThat(run.err).startsWith(complaint).hasLineCount(1);
  }

  @Test
  void theRepairLimitCountsWhatKeepingSaves() throws IOException {
    // The best life is 2 years at 4,250. Keeping a year saves 2,250 and ends with 3,500 in hand.
    JsonNode answer =
        answer(
            """
            {"kind": "repair-limit", "price": 9000, "runningCosts": [1000, 2000, 4000],
             "resaleValues": [5000, 3500, 2500], "age": 1, "unrepairedValue": 500, "quote": 5100}
            """);

    assertThat(answer.get("repairLimit").asDouble()).isEqualTo(5_250);
    assertThat(answer.get("keepYears").asInt()).isEqualTo(1);
    assertThat(answer.get("decision").asText()).isEqualTo("REPAIR");
    assertThat(answer.get("saving").asDouble()).isEqualTo(150);
  }

  @Test
  void aFleetPlanBuysEarlyInASlackYear() throws IOException {
    JsonNode answer = answer(Files.readString(EXAMPLES.resolve("fleet-plan.json")));

    assertThat(answer.get("replacements"))
        .extracting(JsonNode::size)
        .containsExactly(0, 2, 2, 0, 0, 0);
    assertThat(answer.get("lowerBound").asDouble())
        .isBetween(answer.get("costWithNoBudget").asDouble(), answer.get("totalCost").asDouble());
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 3, 1", "100, 1, 102, 0"})
  void onlyAWantOfMoneyKeepsAnAssetPastItsTable(int budget, int bought, double cost, int notes)
      throws IOException {
    JsonNode answer =
        answer(
            """
            {"kind": "fleet-plan", "years": 3, "budget": [%d, 0, 0],
             "models": {"van": {"price": 99, "runningCosts": [1, 1, 1]}},
             "assets": [{"id": "a", "model": "van", "age": 3}]}
            """
                .formatted(budget));

    assertThat(answer.get("replacements").get(0)).hasSize(bought);
    assertThat(answer.get("totalCost").asDouble()).isEqualTo(cost);
    assertThat(answer.get("notes")).hasSize(notes);
  }

  private static JsonNode answer(String problem) throws IOException {
    return Json.mapper().readTree(solve(problem, "-", "--format=json").out);
  }

  @Test
  void aHistoryBeyondTheLimitIsRefused() {
    Run run =
        solve(
            "{\"kind\": \"cost-curve\", \"cumulativeCosts\": "
                + Arrays.toString(new int[1_201])
                + "}",
            "-");

    assertThat(run.err).contains("at most 1200 periods");
  }
}
