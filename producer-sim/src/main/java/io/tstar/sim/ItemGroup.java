package io.tstar.sim;

import io.tstar.event.Event;
import io.tstar.event.GroupEvent;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Consumer;

/** Like items with Weibull lives, replaced singly as they fail and all together now and then. */
final class ItemGroup implements Actor {
  /** The fleet renews the whole group every {@code cycleYears}, which is later than is best. */
  record Spec(
      String id,
      String name,
      String assetClass,
      int items,
      int individualCost,
      int groupCost,
      double shape,
      double scaleYears,
      double cycleYears) {}

  private final Spec spec;
  private final Dice dice;
  private final LocalDate inService;
  private final long[] installed;
  private final long[] fails;
  private long renewal;
  private int failures;

  ItemGroup(Spec spec, LocalDate inService, Dice dice) {
    this.spec = spec;
    this.dice = dice;
    this.inService = inService;
    installed = new long[spec.items()];
    fails = new long[spec.items()];
    Arrays.fill(fails, NEVER);
    renewal = inService.toEpochDay();
  }

  @Override
  public long nextDay() {
    return Math.min(renewal, Arrays.stream(fails).min().orElseThrow());
  }

  @Override
  public void act(LocalDate today, Consumer<Event> out) {
    long day = today.toEpochDay();
    boolean renewing = day == renewal;
    if (renewing) {
      out.accept(
          today.equals(inService)
              ? registration()
              : new GroupEvent.GroupReplaced(spec.id(), today));
      renewal += Actor.days(spec.cycleYears());
    }
    for (int item = 0; item < fails.length; item++) {
      if (renewing) {
        fit(item, day);
      } else if (fails[item] == day) {
        LocalDate fitted = LocalDate.ofEpochDay(installed[item]);
        out.accept(new GroupEvent.Failure(spec.id(), "F-" + ++failures, today, 1, fitted, 0));
        fit(item, day);
      }
    }
  }

  private void fit(int item, long day) {
    installed[item] = day;
    fails[item] = day + 1 + Actor.days(dice.weibull(spec.shape(), spec.scaleYears()));
  }

  private Event registration() {
    return new GroupEvent.GroupRegistered(
        spec.id(),
        inService,
        spec.items(),
        BigDecimal.valueOf(spec.individualCost()),
        BigDecimal.valueOf(spec.groupCost()),
        "weibull",
        spec.assetClass(),
        spec.name());
  }
}
