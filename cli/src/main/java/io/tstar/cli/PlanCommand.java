package io.tstar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.tstar.assess.Summary;
import io.tstar.cli.input.Analysis;
import io.tstar.cli.input.Inputs;
import io.tstar.cli.terminal.Console;
import io.tstar.fleet.AssessmentCsv;
import io.tstar.fleet.PlanWorkbook;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.Words;
import io.tstar.plan.Plan;
import io.tstar.plan.PlanRequest;
import io.tstar.plan.Planner;
import io.tstar.settings.Settings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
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
  private @Nullable String budget;

  @Option(
      names = "--budgets",
      paramLabel = "FIRST,SECOND,...",
      description = "A budget for each year instead. The last holds for the years after it.")
  private @Nullable String budgets;

  @Option(
      names = "--fiscal-year-start",
      paramLabel = "MONTH",
      description = "The month, from 1 to 12, in which years begin. Default: years begin today.")
  private @Nullable String fiscalYearStart;

  @Option(
      names = "--inflation",
      paramLabel = "RATE",
      description = "Puts amounts and budgets in each year's own money; 0.03 is 3%% a year.")
  private @Nullable String inflation;

  @Option(
      names = "--reserve",
      paramLabel = "AMOUNT",
      description = "What the reserve fund holds today. Default: 0.")
  private @Nullable String reserve;

  @Option(
      names = "--workbook",
      paramLabel = "FILE",
      description = "Also writes an Excel workbook with every vehicle of each year.")
  private @Nullable Path workbook;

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
    Map<String, @Nullable String> given = new TreeMap<>();
    given.put("budget", budget);
    given.put("budgets", budgets);
    given.put("currency", currency);
    given.put("fiscalYearStart", fiscalYearStart);
    given.put("inflation", inflation);
    given.put("reserve", reserve);
    PlanRequest request =
        PlanRequest.read(
            given::get, name -> "--" + name.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT));
    if (limit < 1 || limit > MOST_LISTED) {
      throw new BadInputException("--limit must be from 1 to " + MOST_LISTED + ".");
    }
    if (url != null) {
      if (!inputs.isEmpty() || asOf != null) {
        throw new BadInputException(
            "--url asks a monitor for its plan, so it takes no files and no --as-of.");
      }
      MonitorClient monitor = MonitorClient.at(url);
      String query = query(given);
      Plan plan = Json.mapper().convertValue(monitor.get("/api/v1/plan" + query), Plan.class);
      if (workbook != null) {
        save(workbook, monitor.download("/api/v1/plan.xlsx" + query));
      }
      print(plan);
      return Console.DONE;
    }
    if (inputs.isEmpty()) {
      throw new BadInputException("Name the files to read, or a monitor with --url.");
    }
    Settings settings = inputs.settings();
    try (Analysis analysis = Analysis.of(console, inputs, settings, asOf)) {
      Planner.Result result =
          new Planner(
                  analysis.assessments().map(Summary::of), analysis.settings(), analysis.today())
              .plan(request, limit);
      if (workbook != null) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PlanWorkbook.write(result, bytes);
        save(workbook, bytes.toByteArray());
      }
      print(result.plan());
      return analysis.exitStatus();
    }
  }

  private String query(Map<String, @Nullable String> given) {
    StringBuilder query = new StringBuilder("?limit=" + limit);
    given.forEach(
        (name, value) ->
            query.append(
                "&" + name + "=" + URLEncoder.encode(requireNonNullElse(value, ""), UTF_8)));
    return query.toString();
  }

  private static void save(Path file, byte[] bytes) {
    try {
      Files.write(file, bytes);
    } catch (IOException e) {
      String why = e instanceof NoSuchFileException ? "its folder does not exist" : e.toString();
      throw new BadInputException(
          Words.printable("--workbook " + file + " cannot be written: " + why + "."), e);
    }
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
        "deferralCost",
        "budget",
        "early",
        "backlog",
        "reserveBalance");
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
                  year.deferralCost(),
                  year.budget(),
                  year.early(),
                  year.backlog(),
                  year.reserveBalance())
              .map(AssessmentCsv::cell)
              .toList());
    }
    csv.flush();
    plan.notes().forEach(note -> console.err().println(Words.printable(note)));
  }
}
