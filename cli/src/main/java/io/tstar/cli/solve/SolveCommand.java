package io.tstar.cli.solve;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import io.tstar.cli.terminal.Console;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.Section;
import io.tstar.input.SmallFiles;
import io.tstar.input.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves one replacement problem. */
@Command(
    name = "solve",
    header = "Solves one replacement problem, given as JSON.",
    description = {
      "The problem's \"kind\" is cost-curve, economic-life, challenger, group, markov,",
      "repair-limit or fleet-plan.",
      "docs/models.md gives each form, and examples/problems has one of each."
    },
    footerHeading = "%nExample:%n",
    footer = "  tstar solve examples/problems/economic-life.json")
public final class SolveCommand implements Callable<Integer> {
  private static final List<Problem> KINDS =
      List.of(
          new CurveProblem(),
          new LifeProblem(),
          new ChallengerProblem(),
          new GroupProblem(),
          new MarkovProblem(),
          new RepairProblem(),
          new FleetPlanProblem());

  private enum Format {
    TABLE,
    JSON
  }

  private final Console console;

  @Parameters(paramLabel = "FILE", description = "The problem, or - for standard input.")
  private String file = "-";

  @Option(names = "--format", paramLabel = "table|json", description = "Default: table.")
  private Format format = Format.TABLE;

  public SolveCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws JsonProcessingException {
    Section problem = read();
    List<String> names = KINDS.stream().map(Problem::kind).toList();
    if (!problem.has("kind")) {
      throw problem.error("kind", "is missing; it must be one of " + String.join(", ", names));
    }
    Problem.Answer answer =
        KINDS.get(names.indexOf(problem.choice("kind", "", names))).solve(problem);
    if (format == Format.JSON) {
      console
          .out()
          .println(
              Json.mapper().writerWithDefaultPrettyPrinter().writeValueAsString(answer.json()));
    } else {
      console.out().print(answer.text());
    }
    return Console.DONE;
  }

  private Section read() {
    String name = file.equals("-") ? "Standard input" : Words.printable(file);
    try {
      String text =
          file.equals("-")
              ? SmallFiles.readText(console.in(), name)
              : SmallFiles.readText(Path.of(file));
      JsonNode tree =
          Json.mapper()
              .reader()
              .with(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
              .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .without(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
              .readTree(text);
      Section document = Section.of(tree, "");
      boolean wrapped = document.has("problem") && !document.has("kind");
      return wrapped ? Section.of(document.section("problem").json(), "") : document;
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      String why =
          e instanceof MismatchedInputException ? "more follows the problem" : Json.complaint(e);
      throw new BadInputException(name + " is not valid JSON" + line + ": " + why + ".", e);
    } catch (IOException e) {
      throw SmallFiles.unreadable(name, e);
    }
  }
}
