package io.tstar.cli.backtest;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.tstar.settings.Settings;
import java.util.Locale;

/** The rules that need no settings of their own, and so can be tried on any fleet. */
enum TestedRule {
  ADAPTIVE,
  SEQUENTIAL,
  MARGINAL;

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The settings with this rule in force for every class. */
  Settings applyTo(Settings settings) {
    return settings.overriding(JsonNodeFactory.instance.objectNode().put("rule", id()));
  }
}
