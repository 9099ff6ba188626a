package io.tstar.stream;

import io.tstar.topic.Topics;

/** Where a stage's output goes. A stage forwards straight to the one child that is named here. */
enum Route {
  BY_ASSET,
  BY_UNIT,
  ASSESSMENTS,
  UNITS,
  ALERTS,
  REJECTED,
  IMPORTS,
  CLASS_SETTINGS,
  CLASS_SUMS;

  String childOf(String stage) {
    // Streams names the first node of a repartition after its topic.
    return this == BY_ASSET ? Topics.BY_ASSET + "-repartition-filter" : stage + "-to-" + name();
  }
}
