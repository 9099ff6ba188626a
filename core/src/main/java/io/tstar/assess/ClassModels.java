package io.tstar.assess;

/** Gives the model in force for each class. */
public interface ClassModels {
  ClassModel of(String assetClass);

  /** The stamp of that model, which may be known without fitting it. */
  default long stampOf(String assetClass) {
    return of(assetClass).stamp();
  }
}
