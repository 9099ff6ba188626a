package io.tstar.cli;

import io.tstar.cli.input.Analysis;
import io.tstar.cli.input.Inputs;
import io.tstar.cli.report.HtmlReport;
import io.tstar.cli.terminal.Console;
import io.tstar.cli.terminal.Utf8Writer;
import io.tstar.fleet.AssessmentCsv;
import io.tstar.input.Json;
import io.tstar.settings.Settings;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The monitor's decisions from files, with no broker. */
@Command(
    name = "analyze",
    description =
        "Makes the monitor's decisions from files, replayed in date order, with no broker.",
    footer =
        "%nExample:%n  tstar analyze --assets examples/files/assets.csv examples/files/costs.csv")
public final class AnalyzeCommand implements Callable<Integer> {
  enum Format {
    TABLE,
    JSON,
    CSV,
    HTML
  }

  private static final byte[] COMMA = {','};
  private static final byte[] NEW_LINE = {'\n'};

  private final Console console;

  @Mixin private Inputs inputs = new Inputs();

  @Option(
      names = "--as-of",
      paramLabel = "DATE",
      description = "Stands in for today, and hides later events.")
  private @Nullable LocalDate asOf;

  @Option(names = "--format", paramLabel = "table|json|csv|html", description = "Default: table.")
  private Format format = Format.TABLE;

  @Option(names = "--dry-run", description = "Says what was understood of the files, and stops.")
  private boolean dryRun;

  public AnalyzeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Settings settings = inputs.settings();
    if (dryRun) {
      return inputs.dryRun(console, settings);
    }
    try (Analysis analysis = Analysis.of(console, inputs, settings, asOf, format == Format.JSON)) {
      switch (format) {
        case TABLE -> TableReport.print(analysis, console.out());
        case JSON -> printJson(analysis, console.out());
        case CSV -> AssessmentCsv.write(analysis.assessments(), console.out());
        case HTML -> HtmlReport.print(analysis, analysis.rejected().count(), console.out());
      }
      return analysis.exitStatus();
    }
  }

  private static void printJson(Analysis analysis, PrintWriter out) {
    printList("{\"assets\":", analysis.assessmentsAsJson(), out);
    printList(",\n\"alerts\":", analysis.alertsAsJson(), out);
    printList(",\n\"units\":", analysis.units().stream().map(Json::bytes), out);
    printList(",\n\"rejected\":", analysis.rejected().json(), out);
    out.print("}\n");
  }

  private static void printList(String opening, Stream<byte[]> items, PrintWriter out) {
    out.print(opening + "[");
    Utf8Writer.print(
        items
            .<byte[]>mapMulti(
                (item, next) -> {
                  next.accept(COMMA);
                  next.accept(NEW_LINE);
                  next.accept(item);
                })
            .skip(1),
        out);
    out.print("]");
  }
}
