package io.tstar.assess;

import static java.util.Objects.requireNonNull;

import io.tstar.rule.AssetHistory;
import io.tstar.rule.Rule;
import java.time.LocalDate;
import java.util.Arrays;

/** Takes one stored asset through other settings for its class, and changes nothing. */
public record SettingsTrial(AssetState stored, AssetStore store, LocalDate today) {
  /** How the evidence that it gives its class would differ, times the assets it stands for. */
  public long[] evidenceChange(Rulebook real, Rulebook tried, double weight) {
    long[] change = Contribution.add(evidence(tried), evidence(real), -1);
    return Arrays.stream(change).map(each -> Math.round(weight * each)).toArray();
  }

  /** Its assessment as the stream would give it. An open alert stays unless it would clear. */
  public Assessment assessment(Rulebook tried, ClassModel model) {
    Assessor assessor = new Assessor(name -> model);
    return requireNonNull(
        assessor
            .process(copy(tried), assessor.tick(today), Assessor.Emit.ALERTS_AND_ASSESSMENT, today)
            .assessment());
  }

  private long[] evidence(Rulebook rulebook) {
    Asset asset = copy(rulebook);
    asset.tick(today);
    Rule rule = asset.untaught().rule();
    AssetHistory history = asset.history(rule, today);
    return history == null ? new long[0] : rule.evidence(history);
  }

  private Asset copy(Rulebook rulebook) {
    return new Asset(
        AssetState.read(stored.id, stored.toBytes()), new ScratchStore(store), rulebook);
  }
}
