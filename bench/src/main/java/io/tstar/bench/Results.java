package io.tstar.bench;

import io.tstar.cli.terminal.Table;
import io.tstar.input.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** The table of bars, and the figures that have none. */
final class Results {
  private final Table table = new Table("Measure", ">This", ">Against", ">Ratio", "Bar", "");
  private final List<String> notes = new ArrayList<>();
  private boolean allMet = true;

  void atLeast(String measure, String own, String other, double ratio, double bar) {
    add(measure, own, other, ratio, "at least " + bar + "x", ratio >= bar);
  }

  void atMost(String measure, String own, String other, double ratio, double bar) {
    add(measure, own, other, ratio, "at most " + bar + "x", ratio <= bar);
  }

  void note(String text) {
    System.err.println(text);
    notes.add(text);
  }

  /** Prints everything, and says whether every bar was met. */
  boolean print(PrintWriter out) {
    table.print(out);
    out.println();
    notes.forEach(out::println);
    out.flush();
    return allMet;
  }

  static String perSecond(double rate) {
    return Words.decimal(rate, 0) + "/s";
  }

  private void add(
      String measure, String own, String other, double ratio, String bar, boolean met) {
    System.err.println(measure + ": " + own + " against " + other);
    table.add(measure, own, other, Words.decimal(ratio, 2) + "x", bar, met ? "met" : "MISSED");
    allMet &= met;
  }
}
