package io.tstar.feed;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.event.AssetEvent;
import io.tstar.input.BadInputException;
import io.tstar.input.Section;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns a JSON message into events, by the rules in the settings. */
final class Mapping {
  private final List<EventRule> rules;

  Mapping(String feed, List<Section> rules, AssetNames assets) {
    this.rules = rules.stream().map(rule -> new EventRule(feed, rule, assets)).toList();
  }

  boolean thins() {
    return rules.stream().anyMatch(EventRule::thins);
  }

  /** All of the message's events, or a {@link BadInputException}: never some of them. */
  List<EventRule.Mapped> map(byte[] bytes, LocalDate today) {
    JsonNode message = Values.message(bytes);
    List<EventRule.Mapped> mapped = new ArrayList<>();
    rules.forEach(rule -> rule.map(message, mapped));
    Set<Map.Entry<String, String>> costs = new HashSet<>();
    for (EventRule.Mapped one : mapped) {
      one.event().requireNotFuture(today);
      // The second would replace the first, and the money would go missing in silence.
      if (one.event() instanceof AssetEvent.Cost cost
          && !costs.add(Map.entry(cost.asset(), cost.id()))) {
        throw new BadInputException(
            "Two costs of the message have the id "
                + BadInputException.quote(cost.id())
                + "; join it with a field that tells them apart.");
      }
    }
    return mapped;
  }
}
