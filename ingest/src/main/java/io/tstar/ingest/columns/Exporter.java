package io.tstar.ingest.columns;

import io.tstar.ingest.tables.Head;
import java.util.Collections;
import java.util.List;

/** Systems whose exports are known by their headers, and have rules of their own. */
public enum Exporter {
  FUEL_CARD(" from a fuel card"),
  FUELLY(" from Fuelly"),
  FLEETIO(" from Fleetio"),
  LUBE_LOGGER(" from LubeLogger"),
  UNKNOWN("");

  private final String origin;

  Exporter(String origin) {
    this.origin = origin;
  }

  /** Words to follow "costs" in a summary. */
  public String origin() {
    return origin;
  }

  public static Exporter of(Head head, boolean hasAssetColumn) {
    List<String> keys = head.keys();
    if (isFuelCard(keys)) {
      return FUEL_CARD;
    }
    if (keys.contains("fuelupdate") || (keys.contains("carname") && keys.contains("servicedate"))) {
      return FUELLY;
    }
    if (keys.contains("vehiclename")
        && (keys.contains("completedat") || keys.contains("occurredat"))) {
      return FLEETIO;
    }
    return keys.containsAll(List.of("date", "notes", "tags")) && !hasAssetColumn
        ? LUBE_LOGGER
        : UNKNOWN;
  }

  private static boolean isFuelCard(List<String> keys) {
    boolean transactions =
        !Collections.disjoint(
            keys, List.of("transid", "transactionid", "transactiondate", "transdate"));
    return transactions
        && (keys.contains("totalfuelcost")
            || keys.contains("customvehicleassetid")
            || (keys.contains("netcost")
                && (keys.contains("unitcost") || keys.contains("currentodometer"))));
  }
}
