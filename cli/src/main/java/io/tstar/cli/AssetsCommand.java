package io.tstar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.cli.terminal.Console;
import io.tstar.event.AssetEvent;
import io.tstar.event.EventWriter;
import io.tstar.input.BadInputException;
import io.tstar.input.Words;
import java.net.URLEncoder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Removes an asset that was made by mistake from a monitor. */
@Command(
    name = "assets",
    description = "Removes an asset that was made by mistake.",
    synopsisSubcommandLabel = "remove")
public final class AssetsCommand {
  private final Console console;

  public AssetsCommand(Console console) {
    this.console = console;
  }

  @Command(
      name = "remove",
      description = {
        "Takes the asset and its costs out of every list, plan and class curve.",
        "For one that was sold, import its sale instead."
      })
  int remove(
      @Parameters(paramLabel = "ID", description = "The asset's id.") String id,
      @Option(
              names = "--url",
              paramLabel = "URL",
              defaultValue = "http://127.0.0.1:8080",
              description = "The monitor's address. Default: ${DEFAULT-VALUE}.")
          String url) {
    AssetEvent.Removed removal = new AssetEvent.Removed(id);
    MonitorClient monitor = MonitorClient.at(url);
    JsonNode asset =
        monitor
            .find("/api/v1/assets/" + URLEncoder.encode(id, UTF_8).replace("+", "%20"))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The monitor has no asset " + BadInputException.quote(id) + "."));
    monitor.post("/api/v1/events", EventWriter.write(removal));
    console
        .out()
        .println(
            BadInputException.quote(id)
                + " is being removed, with "
                + Words.count(asset.path("costCount").asLong(), "cost")
                + ".");
    return Console.DONE;
  }
}
