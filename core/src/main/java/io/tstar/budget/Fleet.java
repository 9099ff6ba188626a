package io.tstar.budget;

/** The assets to plan, numbered from 0. */
public interface Fleet {
  int size();

  /**
   * One asset's choices. A large fleet cannot hold them all, so it may write them into {@code
   * scratch} and return that.
   */
  Choices choices(int asset, Choices scratch);

  /** About how much one replacement of this asset spends. */
  double typicalSpend(int asset);
}
