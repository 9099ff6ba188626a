package io.tstar.cli;

import io.tstar.cli.backtest.BacktestCommand;
import io.tstar.cli.solve.SolveCommand;
import io.tstar.cli.terminal.Console;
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
  private Main() {}

  public static void main(String[] args) {
    // Picocli would otherwise load classes for kinds of option that no command has.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    System.exit(run(Console.system(), args));
  }

  /** Runs one command and gives its exit status. */
  public static int run(Console console, String... args) {
    CommandLine line = new CommandLine(new Main());
    List<Object> commands =
        List.of(
            new DemoCommand(console),
            new ServeCommand(console),
            new DoctorCommand(console),
            new ImportCommand(console),
            new ImportsCommand(console),
            new AssetsCommand(console),
            new RestoreCommand(console),
            new AnalyzeCommand(console),
            new PlanCommand(console),
            new SolveCommand(console),
            new BacktestCommand(console),
            new SimulateCommand(console),
            new FeedCommand(console),
            new RejectedCommand(console));
    // Reading a command's options by reflection is slow, so the others' wait until they are needed.
    List<Object> named =
        commands.stream().filter(command -> args.length > 0 && isCalled(command, args[0])).toList();
    (named.isEmpty() ? commands : named).forEach(line::addSubcommand);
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

  private static boolean isCalled(Object command, String name) {
    return command.getClass().getAnnotation(Command.class).name().equals(name);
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
