package io.tstar.bench;

import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.store.Stamp;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.SplittableRandom;

/**
 * Traffic as real systems send it. Invoice ids are random, records have no key, each monthly cost
 * comes with four meter readings, and one event in fifty-one corrects an earlier cost. All assets
 * entered service on one day, so the whole fleet closes its periods together.
 */
record HardWorkload(int assets, int months) implements Workload {
  private static final LocalDate START = LocalDate.of(2015, 1, 1);
  private static final int CLASSES = 10;
  private static final int READINGS_PER_COST = 4;
  private static final int ROUNDS_PER_MONTH = READINGS_PER_COST + 1;
  private static final int EVENTS_PER_CORRECTION = 50;

  @Override
  public long events() {
    long originals = assets * (1 + (long) months * ROUNDS_PER_MONTH);
    return originals + originals / EVENTS_PER_CORRECTION;
  }

  @Override
  public AssetEvent event(long index) {
    int asset = (int) (originalAt(index) % assets);
    int round = roundAt(index);
    int month = round / ROUNDS_PER_MONTH;
    if (index % (EVENTS_PER_CORRECTION + 1) == EVENTS_PER_CORRECTION) {
      return cost(asset, Math.max(0, month - 1 - (int) (index % 4)), index);
    }
    if (round < 0) {
      return Registered.of(
          KindWorkload.id(asset), START, BigDecimal.valueOf(40_000), "class-" + asset % CLASSES);
    }
    int week = round % ROUNDS_PER_MONTH;
    return week == READINGS_PER_COST
        ? cost(asset, month, 0)
        : Metered.of(
            KindWorkload.id(asset),
            START.plusMonths(month).plusDays(6L * week),
            month * 2_000 + week * 480 + asset % 100);
  }

  /** It moves twice a month, since an event may lie at most a week ahead of it. */
  @Override
  public LocalDate todayAt(long index) {
    int round = Math.max(0, roundAt(index));
    return START
        .plusMonths(round / ROUNDS_PER_MONTH)
        .plusDays(round % ROUNDS_PER_MONTH < 2 ? 0 : 18);
  }

  @Override
  public boolean isKeyed() {
    return false;
  }

  private static long originalAt(long index) {
    return index - (index + 1) / (EVENTS_PER_CORRECTION + 1);
  }

  /** Events go round the fleet. The registrations are round -1. */
  private int roundAt(long index) {
    return (int) (originalAt(index) / assets) - 1;
  }

  private static Cost cost(int asset, int month, long revision) {
    long invoice = Stamp.with(Stamp.with(11, asset), month);
    SplittableRandom random = new SplittableRandom(Stamp.with(invoice, revision));
    // Repairs grow at paces of their own, so that some assets pass their best age in every month.
    double pace = Math.exp(0.8 * new SplittableRandom(asset).nextGaussian());
    double amount = (30 + 40 * pace * month) * Math.exp(0.4 * random.nextGaussian());
    return new Cost(
        KindWorkload.id(asset),
        HexFormat.of().toHexDigits(invoice),
        START.plusMonths(month).plusDays(24),
        BigDecimal.valueOf(Math.round(amount * 100), 2),
        "repair",
        null,
        null,
        revision);
  }
}
