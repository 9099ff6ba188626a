package io.tstar.cli;

import io.tstar.event.IsoDates;
import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import io.tstar.input.UnavailableException;
import java.time.LocalDate;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The tstar command. */
@Command(
    name = "tstar",
    description = "Tells a fleet when to replace each vehicle.",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    sortOptions = false,
    usageHelpAutoWidth = true,
    versionProvider = Main.Version.class,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done",
      "1:failed",
      "2:unusable arguments or input",
      "3:done, but some rows were rejected"
    })
public final class Main {
  private static final List<String> COMMANDS =
      List.of(
          "Demo",
          "Serve",
          "Import",
          "Analyze",
          "Plan",
          "solve.Solve",
          "Simulate",
          "backtest.Backtest",
          "Rejected");

  private Main() {}

  public static void main(String[] args) {
    System.exit(run(Console.system(), args));
  }

  /** Runs one command and gives its exit status. */
  public static int run(Console console, String... args) {
    CommandLine line = new CommandLine(new Main());
    for (String name : COMMANDS) {
      try {
        var constructor =
            Class.forName("io.tstar.cli." + name + "Command").getDeclaredConstructor(Console.class);
        line.addSubcommand(constructor.newInstance(console));
      } catch (ReflectiveOperationException e) {
        // Not built yet.
      }
    }
    int status =
        line.setOut(console.out())
            .setErr(console.err())
            .setExpandAtFiles(false)
            .registerConverter(LocalDate.class, Main::date)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, unused) -> refuse(console, e))
            .setExecutionExceptionHandler((e, command, parsed) -> fail(console, e))
            .execute(args);
    console.out().flush();
    console.err().flush();
    return status;
  }

  private static LocalDate date(String text) {
    LocalDate date = IsoDates.parse(text);
    if (date == null || date.getYear() < Limits.EARLIEST_YEAR) {
      throw new CommandLine.TypeConversionException(
          BadInputException.quote(text) + " is not a date such as 2024-03-31.");
    }
    return date;
  }

  private static int refuse(Console console, CommandLine.ParameterException e) {
    console.err().println(e.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(e, console.err());
    console
        .err()
        .println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
    return Console.UNUSABLE;
  }

  private static int fail(Console console, Exception e) throws Exception {
    if (e instanceof BadInputException || e instanceof UnavailableException) {
      console.err().println(e.getMessage());
      return e instanceof BadInputException ? Console.UNUSABLE : Console.FAILED;
    }
    throw e;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"tstar " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
