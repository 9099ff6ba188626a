package io.tstar.fuzz;

import io.tstar.assess.Assessment;
import io.tstar.assess.Assessor;
import io.tstar.assess.Asset;
import io.tstar.assess.AssetState;
import io.tstar.assess.Rulebook;
import io.tstar.event.AssetEvent;
import io.tstar.settings.Settings;
import java.time.LocalDate;
import java.util.List;

/** One asset that is written out and read back between events, under each rule by its class. */
final class LiveAsset {
  static final LocalDate TODAY = LocalDate.of(2026, 1, 1);
  static final List<String> CLASSES = List.of("van", "sequential", "marginal", "meter");
  static final Settings SETTINGS =
      Settings.parse(
          """
          classes:
            sequential: {rule: sequential}
            marginal: {rule: marginal, interestRate: 0.05}
            meter: {basis: meter, period: month}
          """);
  private static final Rulebook RULEBOOK = new Rulebook(SETTINGS);

  final BytesStore store;
  byte[] state;
  private final String id;

  LiveAsset(String id) {
    this.id = id;
    store = new BytesStore(id);
    state = new AssetState(id).toBytes();
  }

  void book(AssetEvent event) {
    Asset asset = open();
    asset.book(event);
    state = asset.state().toBytes();
  }

  Assessment assess() {
    Asset asset = open();
    Assessor.Outcome outcome =
        new Assessor(RULEBOOK::untaught)
            .process(asset, Assessor.Change.NONE, Assessor.Emit.ALERTS_AND_ASSESSMENT, TODAY);
    state = asset.state().toBytes();
    return outcome.assessment();
  }

  private Asset open() {
    return new Asset(AssetState.read(id, state), store, RULEBOOK);
  }
}
