package io.tstar.cli.solve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.cli.Console;
import io.tstar.cli.Main;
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
      """)
  void badInputExitsWithTwoAndNamesTheField(String problem, String complaint) {
    Run run = solve(problem, "-");

    assertThat(run.status).isEqualTo(2);
    assertThat(run.out).isEmpty();
    assertThat(run.err).startsWith(complaint).hasLineCount(1);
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
