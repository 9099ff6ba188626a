package io.tstar.assess;

/** A store whose asset gives its class evidence at each refit. */
public interface ContributingStore extends AssetStore {
  /** What the asset's class currently holds of it. */
  Contribution contribution();

  /** Replaces it, here and in the class's sums. */
  void contribute(Contribution before, Contribution after);
}
