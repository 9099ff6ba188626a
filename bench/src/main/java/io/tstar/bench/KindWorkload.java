package io.tstar.bench;

import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.store.Stamp;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.SplittableRandom;

/**
 * A fleet in ten classes in which every asset has one cost a month, with a meter reading. Events go
 * round the fleet month by month, so no two in a row share an asset. The assets enter service over
 * one quarter, so each month a third of them close a period.
 */
record KindWorkload(int assets, int months, LocalDate start) implements Workload {
  private static final int CLASSES = 10;

  /** History that ended years ago, with room for more months after it. */
  static KindWorkload past(int assets, int months) {
    return new KindWorkload(assets, months, LocalDate.of(2018, 1, 1).minusMonths(months));
  }

  @Override
  public long events() {
    return assets * (months + 1L);
  }

  static String id(int asset) {
    return "V" + (1_000_000 + asset);
  }

  /** The registrations come first. */
  @Override
  public AssetEvent event(long index) {
    int asset = (int) (index % assets);
    int month = (int) (index / assets) - 1;
    LocalDate inService = start.plusDays(asset % 91);
    SplittableRandom ofAsset = new SplittableRandom(asset);
    if (month < 0) {
      return Registered.of(
          id(asset), inService, BigDecimal.valueOf(40_000), "class-" + asset % CLASSES);
    }
    SplittableRandom random = new SplittableRandom(Stamp.with(7, index));
    boolean fuel = random.nextInt(3) == 0;
    // Repairs grow at paces of their own, so that some assets pass their best age in every month.
    double pace = Math.exp(0.5 * ofAsset.nextGaussian());
    double amount = (fuel ? 1_500 : 30 + 4 * pace * month) * Math.exp(0.4 * random.nextGaussian());
    return new Cost(
        id(asset),
        "INV-" + index,
        start.plusMonths(3 + month).plusDays(random.nextInt(26)),
        BigDecimal.valueOf(Math.round(amount * 100), 2),
        fuel ? "fuel" : "repair",
        (double) (month * 2_000 + 100 + random.nextInt(1_500)),
        null,
        0);
  }

  /** The month's costs are spread over 26 days, and none may lie over a week ahead. */
  @Override
  public LocalDate todayAt(long index) {
    return start.plusMonths(2 + index / assets).plusDays(19);
  }

  @Override
  public boolean isKeyed() {
    return true;
  }
}
