package io.tstar.assess;

/** A store whose asset teaches its class at each refit. */
public interface TeachingStore extends AssetStore {
  /** What the asset's class currently holds of it. */
  Contribution contribution();

  /** Replaces it, here and in the class's sums. */
  void contribute(Contribution before, Contribution after);
}
