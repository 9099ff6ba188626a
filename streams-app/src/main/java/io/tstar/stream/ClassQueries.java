package io.tstar.stream;

import io.tstar.alert.Status;
import io.tstar.assess.Assessment;
import io.tstar.assess.ClassModel;
import io.tstar.assess.Contribution;
import io.tstar.assess.Rulebook;
import io.tstar.assess.SettingsTrial;
import io.tstar.classes.ClassReview;
import io.tstar.classes.ClassSample;
import io.tstar.classes.SettingsEffect;
import io.tstar.rule.FleetPrior;
import io.tstar.rule.Rule;
import io.tstar.settings.ClassOverrides;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.state.HostInfo;

/** Tries other settings on a class, on the caller's thread and with no effect on the stream. */
public record ClassQueries(AssetQueries assets, StreamContext stream, HostInfo self) {
  /**
   * Learns the class anew and reassesses its sampled assets. Only the ledgers that this instance
   * holds can be read, and assets are shared out by a hash, so those stand for the others.
   */
  public SettingsEffect effectOf(ClassOverrides overrides, ClassSample sample) {
    String name = sample.assetClass();
    Rulebook real = stream.rulebook();
    Rulebook tried = real.with(name, overrides);
    Map<Assessment, SettingsTrial> held = new LinkedHashMap<>();
    for (Assessment asset : sample.assets()) {
      if (assets.owner(asset.asset()).equals(self)) {
        assets.trial(asset.asset()).ifPresent(trial -> held.put(asset, trial));
      }
    }
    ClassModel model = relearned(sample, real, tried, held);
    List<Assessment> now = new ArrayList<>();
    List<Assessment> then = new ArrayList<>();
    held.forEach(
        (asset, trial) -> {
          if (asset.status() != Status.RETIRED) {
            now.add(asset);
            then.add(trial.assessment(tried, model));
          }
        });
    ClassReview review = ClassReview.of(sample, tried.settings().of(name), model.rule());
    return SettingsEffect.of(review, now, then, stream.today());
  }

  /** The type and the cost of downtime change what each asset teaches its class. */
  private ClassModel relearned(
      ClassSample sample, Rulebook real, Rulebook tried, Map<Assessment, SettingsTrial> held) {
    String name = sample.assetClass();
    long[] adopted = stream.models().adopted(name).evidence();
    long retired = held.keySet().stream().filter(each -> each.status() == Status.RETIRED).count();
    long[] evidence = adopted;
    for (Map.Entry<Assessment, SettingsTrial> asset : held.entrySet()) {
      double weight =
          asset.getKey().status() == Status.RETIRED
              ? (double) sample.retired() / retired
              : (double) sample.inUse() / (held.size() - retired);
      evidence =
          Contribution.add(evidence, asset.getValue().evidenceChange(real, tried, weight), 1);
    }
    Rule before = real.untaught(name).rule();
    Rule after = tried.untaught(name).rule();
    FleetPrior fleet =
        stream.models().fleetWith(before.fleetEvidence(adopted), after.fleetEvidence(evidence));
    return tried.untaught(name).taught(evidence, fleet);
  }
}
