package io.tstar.published;

import io.tstar.curve.CurveModel;
import io.tstar.input.Section;
import java.util.List;
import java.util.stream.Stream;

/** Reads the name of a cost curve from settings or a problem. */
public final class CurveNames {
  private CurveNames() {}

  /** The section's {@code model}, which is linear-power when absent. */
  public static CurveModel read(Section section) {
    List<String> ids = Stream.of(CurveModel.values()).map(CurveModel::id).toList();
    String id = section.choice("model", CurveModel.LINEAR_POWER.id(), ids);
    return Stream.of(CurveModel.values())
        .filter(model -> model.id().equals(id))
        .findAny()
        .orElseThrow();
  }
}
