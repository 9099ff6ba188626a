package io.tstar.sim;

import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.settings.Categories;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Machines that are inspected monthly and wear by a Markov chain, alone or in a series line. */
final class Machines implements Actor {
  private static final double DISCOUNT = 0.95;

  /** The fleet waits for the last level, and then gets round to a renewal with this chance. */
  private static final double RENEWAL_CHANCE = 0.4;

  /**
   * A class of machines.
   *
   * @param transitions one matrix, or for a line one for each level of the most worn other machine
   */
  record Spec(
      String assetClass,
      String idPrefix,
      List<String> names,
      @Nullable String line,
      List<Integer> operatingCosts,
      int replacementCost,
      List<double[][]> transitions) {

    Map<String, Object> settings() {
      Map<String, Object> markov = new LinkedHashMap<>();
      markov.put("operatingCosts", operatingCosts);
      markov.put("replacementCost", replacementCost);
      markov.put("discount", DISCOUNT);
      if (line == null) {
        markov.put("transition", transitions.get(0));
      } else {
        markov.put("transitionByWorstOther", transitions);
      }
      return Map.of("rule", "markov", "period", "month", "markov", markov);
    }
  }

  private final Spec spec;
  private final Dice dice;
  private final LocalDate inService;
  private final String currency;
  private final int[] wear;
  private int month;

  Machines(Spec spec, LocalDate inService, String currency, Dice dice) {
    this.spec = spec;
    this.dice = dice;
    this.inService = inService;
    this.currency = currency;
    wear = new int[spec.names().size()];
  }

  @Override
  public long nextDay() {
    return inService.plusMonths(month).toEpochDay();
  }

  @Override
  public void act(LocalDate today, Consumer<Event> out) {
    int[] before = wear.clone();
    for (int machine = 0; machine < wear.length; machine++) {
      String id = spec.idPrefix() + "-" + (machine + 1);
      boolean renewed =
          before[machine] == spec.operatingCosts().size() - 1 && dice.chance(RENEWAL_CHANCE);
      if (month == 0) {
        out.accept(registration(id, spec.names().get(machine)));
      } else {
        BigDecimal upkeep =
            Actor.money(spec.operatingCosts().get(before[machine]) * dice.factor(0.1));
        out.accept(AssetEvent.Cost.of(id, "INV-" + month, today, upkeep, Categories.SERVICE));
        wear[machine] = renewed ? 0 : dice.pick(transition(before, machine)[before[machine]]);
      }
      out.accept(new AssetEvent.Condition(id, today, wear[machine] + 1, renewed));
    }
    month++;
  }

  private double[][] transition(int[] levels, int machine) {
    int worstOther = 0;
    for (int other = 0; spec.line() != null && other < levels.length; other++) {
      if (other != machine) {
        worstOther = Math.max(worstOther, levels[other]);
      }
    }
    return spec.transitions().get(worstOther);
  }

  private Event registration(String id, String name) {
    BigDecimal price = BigDecimal.valueOf(spec.replacementCost());
    return new AssetEvent.Registered(
        id,
        inService,
        price,
        spec.assetClass(),
        name,
        currency,
        null,
        null,
        null,
        null,
        spec.line());
  }
}
