package io.tstar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.cli.terminal.Console;
import io.tstar.input.Json;
import io.tstar.settings.Settings;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  @TempDir private Path folder;

  @Test
  void analyzeTakesTheFilesAndDisorderChangesNoTotal() {
    List<String> tidy = totals("tidy", "");
    List<String> untidy =
        totals("untidy", " --late 0.2 --repeated 0.2 --corrected 0.2 --voided 0.2");

    assertThat(tidy).hasSizeGreaterThan(10).isEqualTo(untidy);
  }

  @Test
  void theSettingsCanBePrintedAlone() {
    assertThat(run("simulate", "--all-kinds", "--print-settings")).isZero();
    assertThat(Settings.parse(out.toString()).of("wash").rule()).isEqualTo("markov");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --assets 0 | --assets must be from 1
          --late 5 | share of late events must be from 0 to 1
          --rate 0 | --rate must be above 0
          --years 3 --from 2020-01-01 | --years cannot be used with --from
          --from 2020-01-01 --to 2019-01-01 | The first day, 2020-01-01, must be
          --to 9000-01-01 | --to is in the future
          --out unused --follow | --out cannot be used with --follow
          """)
  void unusableOptionsAreNamed(String options, String complaint) {
    assertThat(run(("simulate --print-settings " + options).split(" ")))
        .isEqualTo(Console.UNUSABLE);
    assertThat(err.toString()).contains(complaint).hasLineCount(1);
  }

  private List<String> totals(String name, String disorder) {
    Path fleet = folder.resolve(name);
    List<String> simulate = new ArrayList<>(List.of("simulate", "--out", fleet.toString()));
    simulate.addAll(
        List.of(("--assets 10 --years 7 --to 2024-06-30 --all-kinds" + disorder).split(" ")));
    assertThat(run(simulate.toArray(String[]::new))).isZero();
    int status =
        run(
            "analyze",
            "--format",
            "json",
            "--as-of",
            "2024-06-30",
            "--assets",
            fleet.resolve("assets.csv").toString(),
            "--config",
            fleet.resolve("tstar.yaml").toString(),
            fleet.resolve("costs.csv").toString(),
            fleet.resolve("events.jsonl").toString());
    assertThat(status).as(err.toString()).isZero();
    return Json.read(out.toString().getBytes(UTF_8), JsonNode.class)
        .get("assets")
        .valueStream()
        .map(
            asset ->
                asset.get("asset") + " " + asset.get("totalCost") + " " + asset.get("costCount"))
        .sorted()
        .toList();
  }

  private int run(String... args) {
    out.getBuffer().setLength(0);
    return Main.run(
        new Console(InputStream.nullInputStream(), new PrintWriter(out), new PrintWriter(err)),
        args);
  }
}
