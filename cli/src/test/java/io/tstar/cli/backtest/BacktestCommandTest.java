package io.tstar.cli.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.cli.Main;
import io.tstar.cli.terminal.Console;
import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.input.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacktestCommandTest {
  @TempDir Path folder;

  private record Run(int status, String out, String err) {
    JsonNode json() throws IOException {
      return Json.mapper().readTree(out);
    }
  }

  @Test
  void aFleetThatSetsNothingAndFollowsTheAdviceBeatsItsHabitAndEveryFixedAge() throws IOException {
    JsonNode fleet =
        run("--follow", "--scenario", "lemons", "--vehicles", "60", "--format", "json")
            .json()
            .at("/fleets/0");
    assertThat(fleet.get("vehicles").asInt()).isGreaterThanOrEqualTo(60);
    assertThat(fleet.get("excess").asDouble())
        .isBetween(0.005, 0.065)
        .isLessThan(fleet.get("excessOfBestFixedAge").asDouble());
    assertThat(fleet.get("excessOfBestFixedAge").asDouble())
        .isLessThanOrEqualTo(fleet.get("excessOfHabit").asDouble());
  }

  @Test
  void aFleetThatFollowsTheAdviceTakesNoRule() {
    Run run = run("--follow", "--rule", "sequential");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--rule cannot go with --follow");
  }

  @Test
  void theAdaptiveRuleMeetsItsBarsOnSimulatedFleets() throws IOException {
    JsonNode means =
        run(
                "--scenario",
                "ordinary-ageing,lemons,survivors-only",
                "--rule",
                "adaptive",
                "--format",
                "json")
            .json()
            .get("means");
    double regret = find(means, "complete", "adaptive").get("regret").asDouble();
    assertThat(regret)
        .isBetween(0.001, 0.01)
        .isLessThan(find(means, "complete", "best fixed age").get("regret").asDouble());
    assertThat(find(means, "complete", "adaptive").get("early").asDouble()).isLessThan(0.04);
    for (String records : List.of("complete", "late", "uncategorised")) {
      JsonNode score = find(means, records, "adaptive");
      assertThat(score.get("coverage").asDouble()).as(records).isBetween(0.7, 0.9);
      assertThat(score.get("regret").asDouble()).as(records).isLessThan(2 * regret);
    }
  }

  @Test
  void onlyThePublishedRuleSellsVehiclesThatDoNotAge() {
    Run run = run("--scenario", "no-ageing", "--records", "complete", "--vehicles", "30");
    assertThat(run.out())
        .containsPattern("adaptive +30 +0.00% +0.0%")
        .containsPattern("sequential +30 +[1-9][0-9.]*%");
  }

  @Test
  void spoiltRecordsLoseTheirFirstYearsOrTheirCategories() {
    LocalDate start = LocalDate.of(2000, 1, 1);
    Event early = AssetEvent.Cost.of("V", "1", start.plusYears(4), BigDecimal.TEN, "fuel");
    Event later = AssetEvent.Cost.of("V", "2", start.plusYears(5), BigDecimal.TEN, "fuel");
    assertThat(Records.LATE.show(early, start)).isNull();
    assertThat(Records.LATE.show(later, start)).isEqualTo(later);
    assertThat(Records.UNCATEGORISED.show(early, start))
        .isEqualTo(AssetEvent.Cost.of("V", "1", start.plusYears(4), BigDecimal.TEN, null));
  }

  @Test
  void showsWhenEachRuleWouldHaveFiredAndWhatFollowed() throws IOException {
    // Worth nothing once bought for 18,000, with repairs of 1,000 x age a year: best at 6 years,
    // when it has cost 6,000 a year. Kept to 12 it costs 9,000 a year more, and 7,500 overall.
    StringBuilder costs = new StringBuilder("asset,date,amount,category\n");
    for (int month = 0; month < 144; month++) {
      LocalDate lastDay = LocalDate.of(2000, 1, 1).plusMonths(month + 1).minusDays(1);
      costs.append("V1," + lastDay + "," + Math.round(1_000 * (month + 0.5) / 144) + ",repair\n");
    }
    Run run =
        run(
            "--assets",
            write(
                "assets.csv",
                "asset,class,in_service,price\nV1,van,2000-01-01,18000\nV2,van,2000-01-01,18000\n"),
            "--config",
            write("tstar.yaml", "classes: {van: {rule: marginal, resale: {method: none}}}"),
            "--format",
            "json",
            write("costs.csv", costs + "V1,never,5,repair\n"));

    assertThat(run.status()).isEqualTo(Console.SOME_REJECTED);
    assertThat(run.err()).containsOnlyOnce("line 146");
    JsonNode assets = run.json().get("assets");
    assertThat(assets).hasSize(6);
    JsonNode adaptive = assets.get(0);
    assertThat(adaptive.get("rule").asText()).isEqualTo("adaptive");
    assertThat(adaptive.get("alertAgeYears").asDouble()).isCloseTo(6, within(0.4));
    assertThat(adaptive.get("costPerYearAfter").asDouble()).isCloseTo(9_000, within(200.0));
    assertThat(adaptive.get("averageCostAtAlert").asDouble()).isCloseTo(6_000, within(20.0));
    assertThat(adaptive.get("averageCostAsKept").asDouble()).isCloseTo(7_500, within(5.0));
    assertThat(adaptive.get("change").asDouble()).isCloseTo(-0.2, within(0.005));
    assertThat(assets.get(3).get("alertDate").isNull()).isTrue();
    assertThat(run.json().at("/rules/0/alerted").asInt()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "--scenario lemon, There is no scenario \"lemon\"",
    "--vehicles 0, --vehicles must be from 1",
    "--config tstar.yaml, --config needs files",
    "--seed 2 costs.csv, --seed is for simulated fleets"
  })
  void refusesFlagsThatMakeNoSense(String arguments, String complaint) {
    Run run = run(arguments.split(" ", -1));
    assertThat(run.status()).isEqualTo(Console.UNUSABLE);
    assertThat(run.err()).contains(complaint);
    assertThat(run.out()).isEmpty();
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static JsonNode find(JsonNode scores, String records, String rule) {
    return scores
        .valueStream()
        .filter(score -> score.get("records").asText().equals(records))
        .filter(score -> score.get("rule").asText().equals(rule))
        .findFirst()
        .orElseThrow();
  }

  private static Run run(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console =
        new Console(InputStream.nullInputStream(), new PrintWriter(out), new PrintWriter(err));
    String[] line =
        Stream.concat(Stream.of("backtest"), Stream.of(arguments)).toArray(String[]::new);
    return new Run(Main.run(console, line), out.toString(), err.toString());
  }
}
