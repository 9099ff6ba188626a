package io.tstar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.cli.terminal.Console;
import io.tstar.cli.terminal.Table;
import io.tstar.event.ImportContents;
import io.tstar.imports.ListedImport;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.Words;
import java.net.URLEncoder;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists a monitor's imports, and takes one back. */
@Command(
    name = "imports",
    description = "Lists the imports that a monitor has had, or undoes one.",
    synopsisSubcommandLabel = "list|undo")
public final class ImportsCommand {
  private static final int FILES_NAMED = 3;

  private final Console console;

  public ImportsCommand(Console console) {
    this.console = console;
  }

  @Command(name = "list", description = "Lists the imports, newest first.")
  int list(
      @Option(
              names = "--limit",
              paramLabel = "N",
              defaultValue = "100",
              description = "The most to show. Default: 100.")
          int limit,
      @Mixin MonitorFlags flags) {
    NewestItems newest = NewestItems.fetch(flags.client(), "/api/v1/imports?limit=" + limit, limit);
    List<ListedImport> shown = newest.items().stream().map(ImportsCommand::read).toList();
    if (flags.wantsJson()) {
      printJson(Map.of("items", shown));
    } else if (shown.isEmpty()) {
      console.out().println("Nothing has been imported.");
    } else {
      printTable(shown);
    }
    newest.mentionOlder(console);
    return Console.DONE;
  }

  @Command(
      name = "undo",
      description = {
        "Leaves every booked figure as if the import had never been sent.",
        "Later edits stay, and so do the rows that another import also sent."
      })
  int undo(
      @Parameters(paramLabel = "ID", description = "As tstar imports list shows it.") String id,
      @Mixin MonitorFlags flags) {
    MonitorClient monitor = flags.client();
    String path = "/api/v1/imports/" + URLEncoder.encode(id, UTF_8).replace("+", "%20");
    ListedImport before =
        read(
            monitor
                .find(path)
                .orElseThrow(
                    () ->
                        new BadInputException(
                            "The monitor has no import "
                                + BadInputException.quote(id)
                                + "; tstar imports list shows their ids.")));
    ListedImport undone = read(monitor.post(path + "/undo", new byte[0]));
    if (flags.wantsJson()) {
      printJson(undone);
    } else {
      String outcome = before.undoneAt() == null ? "is being undone" : "was undone already";
      console
          .out()
          .println(
              Words.printable(
                  "The import of %s (%s) %s."
                      .formatted(fileNames(undone), Words.count(undone.rows(), "row"), outcome)));
    }
    return Console.DONE;
  }

  private void printTable(List<ListedImport> imports) {
    Table table = new Table("Id", "Time", "State", ">Rows", ">Rejected", ">Costs", "Files");
    for (ListedImport each : imports) {
      table.add(
          each.id(),
          each.time() == null ? null : each.time().truncatedTo(ChronoUnit.SECONDS),
          each.state(),
          Words.decimal((double) each.rows(), 0),
          Words.decimal((double) each.rejected(), 0),
          Words.decimal(each.total().doubleValue(), 2),
          fileNames(each));
    }
    table.print(console.out());
  }

  private static String fileNames(ListedImport listed) {
    int others = listed.fileCount() - FILES_NAMED;
    return listed.files().stream()
            .limit(FILES_NAMED)
            .map(ImportContents.File::name)
            .collect(Collectors.joining(", "))
        + (others > 0 ? " and " + others + " more" : "");
  }

  private void printJson(Object value) {
    console.out().println(new String(Json.bytes(value), UTF_8));
  }

  private static ListedImport read(JsonNode json) {
    return Json.read(Json.bytes(json), ListedImport.class);
  }
}
