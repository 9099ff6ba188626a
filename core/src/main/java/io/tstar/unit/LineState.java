package io.tstar.unit;

import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Incident;
import io.tstar.input.BadInputException;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A line's machines, in the order of their ids, and its incident. */
final class LineState {
  private static final int VERSION = 1;
  private static final int MOST_MACHINES = 500;

  final String id;
  final SortedMap<String, Machine> machines = new TreeMap<>();
  Incident incident = Incident.NONE;

  /** The machines that the open alert names, with their levels then. */
  final SortedMap<String, Integer> named = new TreeMap<>();

  /** A fingerprint of the levels and settings when that alert was raised. */
  long alertInputs;

  /** The latest message's, which stand in once every machine has left. */
  private String lastClass;

  private LocalDate lastDate;

  record Machine(String assetClass, @Nullable Integer level, LocalDate date) {}

  LineState(String id, String lastClass, LocalDate lastDate) {
    this.id = id;
    this.lastClass = lastClass;
    this.lastDate = lastDate;
  }

  void take(LineMember member) {
    lastClass = member.assetClass();
    lastDate = member.date();
    if (member.present()) {
      machines.put(member.asset(), new Machine(member.assetClass(), member.level(), member.date()));
    } else {
      machines.remove(member.asset());
    }
    if (machines.size() > MOST_MACHINES) {
      throw new BadInputException(
          "Line "
              + BadInputException.quote(id)
              + " is at the limit of "
              + MOST_MACHINES
              + " machines; machines that wear independently need no line.");
    }
  }

  String assetClass() {
    return machines.values().stream().map(Machine::assetClass).findFirst().orElse(lastClass);
  }

  LocalDate latestEvent() {
    return machines.values().stream()
        .map(Machine::date)
        .max(Comparator.naturalOrder())
        .orElse(lastDate);
  }

  byte[] toBytes() {
    BinaryWriter out = BinaryWriter.versioned(VERSION).text(id).text(lastClass).date(lastDate);
    incident.writeTo(out);
    out.fixed(alertInputs).count(named.size());
    named.forEach((asset, level) -> out.text(asset).count(level));
    out.count(machines.size());
    machines.forEach(
        (asset, machine) ->
            out.text(asset)
                .text(machine.assetClass())
                .count(requireNonNullElse(machine.level(), 0))
                .date(machine.date()));
    return out.toBytes();
  }

  static LineState read(byte[] bytes) {
    BinaryReader in = BinaryReader.versioned(bytes, VERSION);
    LineState state = new LineState(in.text(), in.text(), in.date());
    state.incident = Incident.read(in);
    state.alertInputs = in.fixed();
    for (int left = in.length(); left > 0; left--) {
      state.named.put(in.text(), in.below(Integer.MAX_VALUE));
    }
    for (int left = in.length(); left > 0; left--) {
      String asset = in.text();
      String assetClass = in.text();
      int level = in.below(Integer.MAX_VALUE);
      state.machines.put(asset, new Machine(assetClass, level == 0 ? null : level, in.date()));
    }
    return state;
  }
}
