package io.tstar.assess;

/** Says whose history is still arriving. Such an asset's events are booked, and nothing decided. */
public interface Gate {
  /** For a replay, which has every event before it begins and takes them in date order. */
  Gate OPEN = asset -> false;

  boolean holds(AssetState asset);
}
