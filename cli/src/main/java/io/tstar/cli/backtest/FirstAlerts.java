package io.tstar.cli.backtest;

import io.tstar.alert.Alert;
import io.tstar.cli.input.RejectedRows;
import io.tstar.replay.Replay;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Keeps each asset's first REPLACE_NOW of a replay. */
final class FirstAlerts implements Replay.Listener {
  /** What is kept of an alert: its words would not fit the heap for a large fleet. */
  record Fired(
      LocalDate date,
      @Nullable Double ageYears,
      @Nullable BigDecimal totalCost,
      @Nullable Double resaleValue) {}

  private final Map<String, Fired> alerts = new HashMap<>();
  private final DoubleConsumer progress;
  private final @Nullable RejectedRows rejected;

  FirstAlerts(DoubleConsumer progress, @Nullable RejectedRows rejected) {
    this.progress = progress;
    this.rejected = rejected;
  }

  @Nullable Fired of(String asset) {
    return alerts.get(asset);
  }

  @Override
  public void alert(Alert alert) {
    telling(alert).run();
  }

  @Override
  public Runnable telling(Alert alert) {
    if (alert.type() != Alert.Type.REPLACE_NOW || !alert.kind().equals(Alert.ASSET)) {
      return () -> {};
    }
    String asset = alert.asset();
    Fired fired = new Fired(alert.date(), alert.ageYears(), alert.totalCost(), alert.resaleValue());
    return () -> alerts.putIfAbsent(asset, fired);
  }

  @Override
  public void rejected(long origin, String reason) {
    if (rejected != null) {
      rejected.add(origin, reason);
    }
  }

  @Override
  public void progress(double fraction) {
    progress.accept(fraction);
  }
}
