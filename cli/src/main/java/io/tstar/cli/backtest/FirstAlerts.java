package io.tstar.cli.backtest;

import io.tstar.alert.Alert;
import io.tstar.cli.RejectedRows;
import io.tstar.replay.Replay;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Keeps each asset's first REPLACE_NOW of a replay. */
final class FirstAlerts implements Replay.Listener {
  private final Map<String, Alert> alerts = new HashMap<>();
  private final DoubleConsumer progress;
  private final @Nullable RejectedRows rejected;

  FirstAlerts(DoubleConsumer progress, @Nullable RejectedRows rejected) {
    this.progress = progress;
    this.rejected = rejected;
  }

  @Nullable Alert of(String asset) {
    return alerts.get(asset);
  }

  @Override
  public void alert(Alert alert) {
    if (alert.type() == Alert.Type.REPLACE_NOW && alert.kind().equals(Alert.ASSET)) {
      alerts.putIfAbsent(alert.asset(), alert);
    }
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
