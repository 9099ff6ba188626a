package io.tstar.assess;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tstar.alert.Incident;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Valued;
import io.tstar.rule.FleetPrior;
import io.tstar.rule.Market;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Other inputs to try on one asset; each null keeps the real one.
 *
 * @param resaleValue what it would sell for on its clock's day, as a valuation would say
 * @param ratePerYear the yearly loss of value under the declining method
 */
public record WhatIf(
    @Nullable BigDecimal price,
    @Nullable BigDecimal resaleValue,
    @Nullable Double ratePerYear,
    @Nullable Double interestRate) {

  public static final WhatIf NOTHING = new WhatIf(null, null, null, null);

  /**
   * The asset's detail under these inputs, leaving the stored asset as it is.
   *
   * @param evidence the sum by which its class is now taught
   */
  public AssetDetail of(
      AssetState stored,
      AssetStore store,
      Rulebook real,
      long[] evidence,
      FleetPrior fleet,
      LocalDate today) {
    Market learned = real.untaught(stored.assetClass()).taught(evidence, fleet).rule().market();
    Rulebook rulebook =
        ratePerYear == null && interestRate == null
            ? real
            : new Rulebook(real.settings().overriding(keys(learned)));
    Asset asset =
        new Asset(AssetState.read(stored.id, stored.toBytes()), new ScratchStore(store), rulebook);
    asset.tick(today);
    Registered was = asset.state.registration;
    if (price != null && was != null) {
      asset.book(was.withPrice(price));
    }
    LocalDate clock = asset.clock();
    if (resaleValue != null && clock != null) {
      asset.book(new Valued(stored.id, clock, resaleValue));
      asset.tick(today);
    }

    ClassModel model = rulebook.untaught(stored.assetClass()).taught(evidence, fleet);
    Assessment assessment;
    if (equals(NOTHING)) {
      // Alerts are the stream's to raise: a look at the asset shows its incident as it stands.
      Gate gate = state -> state.heldInLoad != 0;
      assessment = new Assessor(name -> model, gate, nanos -> {}).preview(asset, today);
    } else {
      asset.state.incident = Incident.NONE;
      Assessor.Outcome outcome =
          new Assessor(name -> model)
              .process(asset, Assessor.Change.NONE, Assessor.Emit.ALERTS_AND_ASSESSMENT, today);
      assessment = requireNonNull(outcome.assessment());
    }
    return AssetDetail.of(asset, assessment, model.rule(), today);
  }

  private JsonNode keys(@Nullable Market learned) {
    ObjectNode keys = JsonNodeFactory.instance.objectNode();
    if (interestRate != null) {
      keys.put("interestRate", interestRate);
    }
    if (ratePerYear != null) {
      ObjectNode resale = keys.putObject("resale");
      resale.put("method", "declining").put("ratePerYear", ratePerYear);
      if (learned != null && !learned.resaleSource().equals("settings")) {
        resale.put("initialDrop", 1 - learned.resale(Double.NaN).share(0));
      }
    }
    return keys;
  }
}
