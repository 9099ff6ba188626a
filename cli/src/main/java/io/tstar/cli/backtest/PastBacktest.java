package io.tstar.cli.backtest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tstar.assess.Assessment;
import io.tstar.assess.AssetDetail;
import io.tstar.cli.input.Inputs;
import io.tstar.cli.input.RejectedRows;
import io.tstar.cli.terminal.Console;
import io.tstar.cli.terminal.Progress;
import io.tstar.replay.Replay;
import io.tstar.settings.Settings;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Replays a fleet's own files under each rule. The files are read only once. */
final class PastBacktest implements AutoCloseable {
  /** The rest is for each rule's alerts and rows. */
  private static final double HEAP_SHARE_OF_ASSETS = 0.75;

  private final Console console;
  private final RejectedRows rejected;
  private final Map<TestedRule, Replay> replays = new EnumMap<>(TestedRule.class);

  PastBacktest(Console console) {
    this.console = console;
    rejected = new RejectedRows(console);
  }

  /** One row for each asset and rule. {@code asOf} stands in for today and hides later events. */
  List<Hindsight> run(Inputs inputs, Set<TestedRule> rules, @Nullable LocalDate asOf) {
    Settings settings = inputs.settings();
    LocalDate realToday = LocalDate.now(ZoneOffset.UTC);
    LocalDate today = requireNonNullElse(asOf, realToday);
    // The adaptive rule always runs, because only it can put a cost on unobserved years.
    Set<TestedRule> replayed = EnumSet.of(TestedRule.ADAPTIVE);
    replayed.addAll(rules);
    replayed.forEach(
        rule -> replays.put(rule, new Replay(rule.applyTo(settings), today, asOf != null)));
    inputs.readToReplay(
        console,
        settings,
        today.isAfter(realToday) ? today : realToday,
        (event, origin) -> replays.values().forEach(replay -> replay.add(event, origin)),
        change -> replays.values().forEach(replay -> replay.changeSettings(change)),
        rejected);
    Replay accounts = requireNonNull(replays.get(TestedRule.ADAPTIVE));
    accounts.requireRoom(HEAP_SHARE_OF_ASSETS);
    Map<TestedRule, FirstAlerts> alerts = new EnumMap<>(TestedRule.class);
    // Only the adaptive replay keeps its assets, so it runs when the others have left the heap.
    for (TestedRule rule : rules) {
      if (rule != TestedRule.ADAPTIVE) {
        try (Replay replay = requireNonNull(replays.remove(rule))) {
          alerts.put(rule, alertsOf(rule, replay::runForAlerts));
        }
      }
    }

    alerts.put(TestedRule.ADAPTIVE, alertsOf(TestedRule.ADAPTIVE, accounts::run));
    List<String> assets = accounts.assessments().map(Assessment::asset).toList();
    List<Hindsight> rows = new ArrayList<>();
    try (Progress progress = new Progress(console, "Comparing")) {
      for (int i = 0; i < assets.size(); i++) {
        AssetDetail detail = accounts.detail(assets.get(i));
        for (TestedRule rule : rules) {
          rows.add(Hindsight.of(detail, rule, requireNonNull(alerts.get(rule)).of(assets.get(i))));
        }
        progress.update(i / (double) assets.size());
      }
    }
    return rows;
  }

  int exitStatus() {
    return rejected.exitStatus();
  }

  private FirstAlerts alertsOf(TestedRule rule, Consumer<Replay.Listener> replay) {
    try (Progress progress = new Progress(console, "Replaying " + rule.id())) {
      FirstAlerts alerts =
          new FirstAlerts(progress::update, rule == TestedRule.ADAPTIVE ? rejected : null);
      replay.accept(alerts);
      return alerts;
    }
  }

  @Override
  public void close() {
    replays.values().forEach(Replay::close);
    rejected.close();
  }
}
