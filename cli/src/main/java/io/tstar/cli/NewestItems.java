package io.tstar.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.cli.terminal.Console;
import io.tstar.input.BadInputException;
import java.util.ArrayList;
import java.util.List;

/** The start of one of a monitor's lists that come newest first, a page at a time. */
record NewestItems(List<JsonNode> items, boolean hasOlder) {
  static NewestItems fetch(MonitorClient monitor, String firstPage, int limit) {
    if (limit < 1) {
      throw new BadInputException("--limit must be at least 1.");
    }
    List<JsonNode> items = new ArrayList<>();
    String next = firstPage;
    while (next != null && items.size() < limit) {
      JsonNode page = monitor.get(next);
      page.path("items").forEach(items::add);
      next = page.path("next").textValue();
    }
    return new NewestItems(
        items.subList(0, Math.min(limit, items.size())), next != null || items.size() > limit);
  }

  void mentionOlder(Console console) {
    if (hasOlder) {
      console.err().println("There are older ones; raise --limit to see them.");
    }
  }
}
