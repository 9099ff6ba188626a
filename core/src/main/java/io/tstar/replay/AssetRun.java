package io.tstar.replay;

import io.tstar.alert.Alert;
import io.tstar.assess.Assessor;
import io.tstar.assess.Asset;
import io.tstar.assess.AssetState;
import io.tstar.assess.Lesson;
import io.tstar.assess.Rejection;
import io.tstar.assess.Rulebook;
import io.tstar.event.AssetEvent;
import io.tstar.settings.Settings;
import io.tstar.unit.LineMember;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;

/**
 * Takes one asset at a time through all its events. It is reviewed at the end of each day that has
 * any, so the order of one day's events is no matter.
 */
final class AssetRun {
  /** Told what an asset's days bring. */
  interface Findings {
    void alert(LocalDate day, Alert alert);

    void rejected(LocalDate day, long origin, String reason);

    void member(LocalDate day, LineMember member);
  }

  private final Rulebook rulebook;
  private final Assessor assessor;
  private final EventSpool spool;
  private final Piles piles;
  private final LocalDate today;

  AssetRun(Rulebook rulebook, Assessor assessor, EventSpool spool, Piles piles, LocalDate today) {
    this.rulebook = rulebook;
    this.assessor = assessor;
    this.spool = spool;
    this.piles = piles;
    this.today = today;
  }

  /** A registration comes before all else, and only one counts. */
  String classOf(int number) {
    long[] places = piles.inDateOrder(number + 1);
    return places.length > 0
            && spool.read(places[0]).event() instanceof AssetEvent.Registered registered
        ? Objects.requireNonNullElse(registered.assetClass(), Settings.DEFAULT_CLASS)
        : Settings.DEFAULT_CLASS;
  }

  /** Finds what the asset teaches its class, and when. That never depends on what was taught. */
  void teach(int number, Lesson untaught, Teaching teaching) {
    Asset asset = open(number, new ReplayStore());
    Timeline events = new Timeline(spool, piles.inDateOrder(number + 1));
    long[] taught = {};
    while (events.hasNext()) {
      asset.book((AssetEvent) events.next().event());
      long[] evidence = events.endsDay() ? assessor.newEvidence(asset, untaught, today) : null;
      if (evidence != null) {
        teaching.exchange(events.day(), taught, evidence);
        taught = evidence;
      }
    }
    asset.tick(today);
    long[] evidence = assessor.newEvidence(asset, untaught, today);
    if (evidence != null) {
      teaching.exchangeAtLast(taught, evidence);
    }
  }

  /** Makes the decisions of each day, with what the class knew then. */
  Asset decide(int number, ReplayStore store, Lessons lessons, Findings findings) {
    Asset asset = open(number, store);
    Timeline events = new Timeline(spool, piles.inDateOrder(number + 1));
    while (events.hasNext()) {
      SpoolCodec.Spooled spooled = events.next();
      LocalDate day = events.day();
      for (Rejection rejection : asset.book((AssetEvent) spooled.event())) {
        findings.rejected(day, spooled.origin(), rejection.reason());
      }
      if (events.endsDay()) {
        for (Alert alert : review(asset, lessons.on(day))) {
          findings.alert(day, alert);
        }
        LineMember member = asset.membership();
        if (member != null) {
          findings.member(day, member);
        }
      }
    }

    return asset;
  }

  /** Brings the asset up to today, and gives the alerts that this raises. */
  List<Alert> tick(Asset asset, Lesson lesson) {
    asset.tick(today);
    assessor.refresh(asset, lesson, today);
    return review(asset, lesson);
  }

  private List<Alert> review(Asset asset, Lesson lesson) {
    return assessor.isAlertDue(asset, lesson, today)
        ? assessor.assess(asset, lesson, today).alerts()
        : List.of();
  }

  private Asset open(int number, ReplayStore store) {
    return new Asset(new AssetState(spool.assets().get(number)), store, rulebook);
  }
}
