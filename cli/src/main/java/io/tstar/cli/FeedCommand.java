package io.tstar.cli;

import io.tstar.cli.terminal.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Groups the commands about feeds. */
@Command(
    name = "feed",
    description = "Tries a feed's mapping on sample messages.",
    synopsisSubcommandLabel = "test")
final class FeedCommand {
  private final Console console;

  FeedCommand(Console console) {
    this.console = console;
  }

  @Command(
      name = "test",
      description =
          "Shows the events that a feed makes of sample messages, or why it makes none. It needs no monitor, and writes nothing.")
  int test(@Mixin FeedTestRun options) {
    return options.run(console);
  }
}
