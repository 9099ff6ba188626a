package io.tstar.feed;

import io.tstar.event.AssetEvent;
import io.tstar.feed.EventRule.Mapped;
import io.tstar.input.BadInputException;
import io.tstar.input.Section;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Turns a decoded message into events, by the rules in the settings. */
final class Mapping {
  private final List<EventRule> rules;

  /** {@code keyedRows} is whether messages are rows, whose keys can stand in for ids. */
  Mapping(String feed, List<Section> rules, AssetNames assets, boolean keyedRows) {
    this.rules = rules.stream().map(rule -> new EventRule(feed, rule, assets, keyedRows)).toList();
  }

  boolean thins() {
    return rules.stream().anyMatch(EventRule::thins);
  }

  /**
   * All of the message's events, or a {@link BadInputException}: never some of them.
   *
   * @param notes told why a rule makes no event
   */
  List<Mapped> map(Scope scope, LocalDate today, Consumer<String> notes) {
    List<Mapped> mapped = new ArrayList<>();
    for (int i = 0; i < rules.size(); i++) {
      int index = i;
      rules
          .get(i)
          .map(
              scope.forRule(i),
              mapped,
              why -> notes.accept("events[" + index + "] makes nothing: " + why + "."));
    }
    mapped.forEach(one -> one.event().requireNotFuture(today));
    requireDistinctCosts(mapped, false);
    return mapped;
  }

  /**
   * The second of two costs with one id would replace the first, and the money would go missing in
   * silence. A batch of messages may still repeat a cost, or correct it with a new revision.
   */
  static void requireDistinctCosts(List<Mapped> mapped, boolean batch) {
    Map<List<Object>, AssetEvent.Cost> costs = new HashMap<>();
    for (Mapped one : mapped) {
      if (one.event() instanceof AssetEvent.Cost cost) {
        AssetEvent.Cost rival =
            costs.put(List.of(cost.asset(), cost.id(), batch ? cost.revision() : 0), cost);
        if (rival != null && !(batch && rival.equals(cost))) {
          throw new BadInputException(
              "Two costs of the message have the id "
                  + BadInputException.quote(cost.id())
                  + "; join it with a field that tells them apart.");
        }
      }
    }
  }
}
