package io.tstar.stream;

import io.tstar.assess.ClassModel;
import io.tstar.settings.ClassName;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The class models that were used most recently. A fit that fails is remembered too, so that it is
 * reported once and not for each asset; it is tried again when the evidence changes, or at a start.
 */
final class FittedModels {
  private static final Logger LOG = LoggerFactory.getLogger(FittedModels.class);

  /** Thrown in place of a model that could not be fitted. The fault has already been reported. */
  static final class ClassFaultException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ClassFaultException(String assetClass) {
      super("The model of class " + assetClass + " could not be fitted.");
    }
  }

  private record Fit(long stamp, @Nullable ClassModel model) {}

  private final Map<String, Fit> recent = new LinkedHashMap<>(16, 0.75f, true);
  private final int most;
  private final FaultList faults;
  private final StreamMetrics metrics;
  private final InstantSource wall;

  FittedModels(int most, FaultList faults, StreamMetrics metrics, InstantSource wall) {
    this.most = most;
    this.faults = faults;
    this.metrics = metrics;
    this.wall = wall;
  }

  /** The model with this stamp, fitted now if need be. No lock is held while it is fitted. */
  ClassModel get(String assetClass, long stamp, Supplier<ClassModel> fitting) {
    String name = ClassName.key(assetClass);
    Fit fit = find(name);
    if (fit == null || fit.stamp != stamp) {
      try {
        ClassModel model = fitting.get();
        fit = new Fit(model.stamp(), model);
        faults.remove(FaultList.keyOf(Fault.CLASS, name));
      } catch (RuntimeException e) {
        failed(name, e);
        fit = new Fit(stamp, null);
      }
      keep(name, fit);
    }
    if (fit.model == null) {
      throw new ClassFaultException(name);
    }
    return fit.model;
  }

  void failed(String name, RuntimeException failure) {
    if (!(failure instanceof ClassFaultException)) {
      LOG.error("tstar failed to learn from class {}. Its alerts stay as they are.", name, failure);
      metrics.fault(Fault.CLASS);
      faults.add(
          new Fault(Fault.CLASS, name, Fault.describe(failure), null, null, false, wall.instant()));
    }
  }

  private synchronized @Nullable Fit find(String name) {
    return recent.get(name);
  }

  private synchronized void keep(String name, Fit fit) {
    recent.put(name, fit);
    if (recent.size() > most) {
      recent.remove(recent.keySet().iterator().next());
    }
  }
}
