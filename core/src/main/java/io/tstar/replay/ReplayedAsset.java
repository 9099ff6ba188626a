package io.tstar.replay;

import static java.util.Objects.requireNonNull;

import io.tstar.assess.Assessment;
import io.tstar.assess.Assessor;
import io.tstar.assess.Asset;
import io.tstar.assess.AssetDetail;
import io.tstar.assess.ClassModel;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * An asset as a replay left it.
 *
 * @param model what its class knew by then; null if a fault has left the asset without a decision
 */
record ReplayedAsset(Asset asset, @Nullable ClassModel model, LocalDate today) {
  static void logFault(String subject, RuntimeException failure) {
    System.getLogger(Replay.class.getName())
        .log(System.Logger.Level.ERROR, "tstar failed on " + subject + ", and goes on.", failure);
  }

  String id() {
    return asset.state().id();
  }

  Assessment assessment() {
    ClassModel known = model;
    try {
      if (known != null) {
        return requireNonNull(
            new Assessor(name -> known)
                .process(asset, Assessor.Change.NONE, Assessor.Emit.ALERTS_AND_ASSESSMENT, today)
                .assessment());
      }
    } catch (RuntimeException e) {
      logFault("asset " + id(), e);
    }
    return Assessor.afterFault(asset, today);
  }

  AssetDetail detail() {
    return AssetDetail.of(asset, assessment(), model == null ? null : model.rule(), today);
  }
}
