package io.tstar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tstar.cli.terminal.Console;
import io.tstar.cli.terminal.Table;
import io.tstar.input.Json;
import io.tstar.input.Words;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Shows the records that a monitor could not use, and sends a feed's through it again. */
@Command(
    name = "rejected",
    description = "Lists the records that a monitor could not use, or replays a feed's.",
    synopsisSubcommandLabel = "list|replay")
public final class RejectedCommand {
  private static final int LONGEST_EXCERPT = 48;
  private static final List<String> COUNTS =
      List.of("replayed", "skipped", "rejected", "superseded");

  private final Console console;

  public RejectedCommand(Console console) {
    this.console = console;
  }

  @Command(name = "list", description = "Lists the outstanding records, newest first.")
  int list(
      @Option(
              names = "--source",
              paramLabel = "NAME",
              defaultValue = "",
              description = "Only those of this feed or other source.")
          String source,
      @Option(
              names = "--limit",
              paramLabel = "N",
              defaultValue = "100",
              description = "The most to show. Default: 100.")
          int limit,
      @Mixin MonitorFlags flags) {
    String route = "/api/v1/rejected?order=newest&limit=200&source=" + escaped(source);
    NewestItems newest = NewestItems.fetch(flags.client(), route, limit);
    List<JsonNode> shown = newest.items();
    if (flags.wantsJson()) {
      console.out().println(new String(Json.bytes(shown), UTF_8));
    } else if (shown.isEmpty()) {
      console.out().println("No rejected record is outstanding.");
    } else {
      printTable(shown);
    }
    newest.mentionOlder(console);
    return Console.DONE;
  }

  @Command(
      name = "replay",
      description = "Sends a feed's outstanding messages through its present mapping.")
  int replay(
      @Option(names = "--source", paramLabel = "FEED", required = true, description = "The feed.")
          String source,
      @Option(names = "--dry-run", description = "Say what would happen, and change nothing.")
          boolean dryRun,
      @Option(names = "--dismiss", description = "Take those that still fail off the list too.")
          boolean dismiss,
      @Mixin MonitorFlags flags) {
    MonitorClient monitor = flags.client();
    String route =
        "/api/v1/rejected/replay?source=%s&dryRun=%s&dismiss=%s&cursor="
            .formatted(escaped(source), dryRun, dismiss);
    ObjectNode total = Json.mapper().createObjectNode();
    ObjectNode reasons = Json.mapper().createObjectNode();
    for (String cursor = ""; cursor != null; ) {
      JsonNode part = monitor.post(route + escaped(cursor), new byte[0]);
      COUNTS.forEach(count -> add(total, count, part.path(count)));
      part.path("reasons").properties().forEach(r -> add(reasons, r.getKey(), r.getValue()));
      cursor = part.path("next").textValue();
    }
    total.set("reasons", reasons);
    if (flags.wantsJson()) {
      console.out().println(total);
    } else {
      printOutcome(total, dryRun, dismiss);
    }
    return total.path("rejected").asLong() > 0 && !dismiss ? Console.SOME_REJECTED : Console.DONE;
  }

  private void printTable(List<JsonNode> records) {
    Table table = new Table("Time", "Source", "Reason", "Record");
    for (JsonNode record : records) {
      String text = record.path("record").asText("(not text)").replaceAll("\\s+", " ");
      table.add(
          record.path("time").asText().replaceAll("\\.\\d+", ""),
          record.path("source").asText(),
          record.path("reason").asText(),
          text.length() > LONGEST_EXCERPT ? text.substring(0, LONGEST_EXCERPT) + "..." : text);
    }
    table.print(console.out());
  }

  private void printOutcome(JsonNode total, boolean dryRun, boolean dismiss) {
    PrintWriter out = console.out();
    out.println(
        (dryRun ? "Dry run, with nothing changed: " : "")
            + Words.count(total.path("replayed").asLong(), "message")
            + " replayed, "
            + total.path("skipped")
            + " skipped by the mapping, "
            + total.path("rejected")
            + (dismiss ? " dismissed." : " still rejected."));
    long superseded = total.path("superseded").asLong();
    if (superseded > 0) {
      out.println(Words.count(superseded, "event") + " left out for a newer correction.");
    }
    if (!total.path("reasons").isEmpty()) {
      Table table = new Table(">Messages", "Reason");
      total.path("reasons").properties().forEach(r -> table.add(r.getValue(), r.getKey()));
      table.print(out);
    }
  }

  private static void add(ObjectNode sums, String key, JsonNode count) {
    sums.put(key, sums.path(key).asLong() + count.asLong());
  }

  private static String escaped(String text) {
    return URLEncoder.encode(text, UTF_8);
  }
}
