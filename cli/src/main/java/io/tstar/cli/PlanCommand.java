package io.tstar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.tstar.assess.Summary;
import io.tstar.fleet.AssessmentCsv;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.Words;
import io.tstar.plan.Plan;
import io.tstar.plan.Planner;
import io.tstar.settings.Settings;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.time.LocalDate;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The ten-year replacement plan, from files or from a running monitor. */
@Command(
    name = "plan",
    description =
        "Plans ten years of replacements and net spend, within a yearly budget if one is given.",
    footer =
        "%nExamples:%n  tstar plan --budget 60000 --assets examples/files/assets.csv examples/files/costs.csv"
            + "%n  tstar plan --url http://127.0.0.1:8080")
public final class PlanCommand implements Callable<Integer> {
  private static final int MOST_LISTED = 1_000;

  enum Format {
    TABLE,
    JSON,
    CSV
  }

  private final Console console;

  @Mixin private Inputs inputs = new Inputs();

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "A running monitor to ask, instead of reading files.")
  private @Nullable String url;

  @Option(
      names = "--budget",
      paramLabel = "AMOUNT",
      description = "The most that a year may spend, net of resale. Default: no limit.")
  private @Nullable BigDecimal budget;

  @Option(
      names = "--currency",
      paramLabel = "CODE",
      description =
          "Which assets to plan, in a fleet with several currencies. Default: the commonest.")
  private @Nullable String currency;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "How many assets to name in each list, up to 1000. Default: 20.")
  private int limit = 20;

  @Option(
      names = "--as-of",
      paramLabel = "DATE",
      description = "With files: stands in for today, and hides later events.")
  private @Nullable LocalDate asOf;

  @Option(names = "--format", paramLabel = "table|json|csv", description = "Default: table.")
  private Format format = Format.TABLE;

  public PlanCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (budget != null
        && (budget.signum() < 0 || budget.doubleValue() > (double) Planner.LARGEST_BUDGET)) {
      throw new BadInputException("--budget must be from 0 to " + Planner.LARGEST_BUDGET + ".");
    }
    if (limit < 1 || limit > MOST_LISTED) {
      throw new BadInputException("--limit must be from 1 to " + MOST_LISTED + ".");
    }
    Double amount = budget == null ? null : budget.doubleValue();
    if (url != null) {
      if (!inputs.isEmpty() || asOf != null) {
        throw new BadInputException(
            "--url asks a monitor for its plan, so it takes no files and no --as-of.");
      }
      print(ask(MonitorClient.at(url), amount));
      return Console.DONE;
    }
    if (inputs.isEmpty()) {
      throw new BadInputException("Name the files to read, or a monitor with --url.");
    }
    Settings settings = inputs.settings();
    try (Analysis analysis = Analysis.of(console, inputs, settings, asOf)) {
      print(
          new Planner(analysis.assessments().map(Summary::of), settings, analysis.today())
              .plan(currency, amount, limit));
      return analysis.exitStatus();
    }
  }

  private Plan ask(MonitorClient monitor, @Nullable Double amount) {
    String query =
        "?limit="
            + limit
            + "&budget="
            + AssessmentCsv.cell(amount)
            + "&currency="
            + URLEncoder.encode(requireNonNullElse(currency, ""), UTF_8);
    return Json.mapper().convertValue(monitor.get("/api/v1/plan" + query), Plan.class);
  }

  private void print(Plan plan) throws IOException {
    switch (format) {
      case TABLE -> PlanTable.print(plan, console.out());
      case JSON -> console.out().println(new String(Json.bytes(plan), UTF_8));
      case CSV -> printCsv(plan);
    }
  }

  private void printCsv(Plan plan) throws IOException {
    CsvWriter csv = CsvWriter.builder().build(console.out());
    csv.writeRecord(
        "from",
        "to",
        "currency",
        "replacements",
        "purchases",
        "resale",
        "netSpend",
        "deferrals",
        "deferralCost");
    for (Plan.Year year : plan.years()) {
      csv.writeRecord(
          Stream.<@Nullable Object>of(
                  year.from(),
                  year.to(),
                  plan.currency(),
                  year.replacements(),
                  year.purchases(),
                  year.resale(),
                  year.netSpend(),
                  year.deferrals(),
                  year.deferralCost())
              .map(AssessmentCsv::cell)
              .toList());
    }
    csv.flush();
    plan.notes().forEach(note -> console.err().println(Words.printable(note)));
  }
}
