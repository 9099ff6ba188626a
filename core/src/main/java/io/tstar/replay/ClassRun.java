package io.tstar.replay;

import io.tstar.alert.Alert;
import io.tstar.assess.Assessor;
import io.tstar.assess.Asset;
import io.tstar.assess.AssetState;
import io.tstar.assess.Lesson;
import io.tstar.assess.Rejection;
import io.tstar.assess.Rulebook;
import io.tstar.event.AssetEvent;
import io.tstar.rule.FleetPrior;
import io.tstar.unit.LineMember;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Replays the classes. What an asset teaches never depends on what it was taught, so one pass over
 * the assets finds what the class knew in each month, and a second makes the decisions. In both,
 * each asset goes through all its events at once, on any thread.
 */
final class ClassRun {
  /** Given, on any thread, an asset that has been ticked to today; it gives the alerts now due. */
  interface Finish {
    List<Alert> finish(Asset asset, ReplayStore store, Lesson lesson);
  }

  /**
   * Every class must teach the fleet before any can decide. A class's monthly sums are large, so
   * only this many are kept in between, and the others are worked out again.
   */
  private static final int MOST_KEPT_CLASSES = 32;

  private final Rulebook rulebook;
  private final Assessor assessor;
  private final EventSpool spool;
  private final Piles piles;
  private final News news;
  private final LocalDate today;

  ClassRun(
      Rulebook rulebook,
      Assessor assessor,
      EventSpool spool,
      Piles piles,
      News news,
      LocalDate today) {
    this.rulebook = rulebook;
    this.assessor = assessor;
    this.spool = spool;
    this.piles = piles;
    this.news = news;
    this.today = today;
  }

  /** Takes the numbers of each class's assets. */
  void run(List<List<Integer>> classes, Finish finish) {
    Teaching fleet = new Teaching();
    Map<Integer, Teaching> kept = new ConcurrentHashMap<>();
    classes.parallelStream()
        .forEach(
            numbers -> {
              Teaching teaching = teaching(numbers);
              teaching.teach(fleet, untaught(numbers).rule());
              if (kept.size() < MOST_KEPT_CLASSES) {
                kept.put(numbers.get(0), teaching);
              }
            });
    NavigableMap<Integer, FleetPrior> priors = fleet.priors();
    classes.parallelStream()
        .forEach(
            numbers -> {
              Teaching taught = kept.remove(numbers.get(0));
              Teaching teaching = taught != null ? taught : teaching(numbers);
              Lessons lessons = new Lessons(untaught(numbers), teaching.sums(), priors);
              numbers.parallelStream().forEach(number -> decide(number, lessons, finish));
            });
  }

  private Lesson untaught(List<Integer> assetNumbers) {
    return rulebook.untaught(spool.classOf(assetNumbers.get(0)));
  }

  private Teaching teaching(List<Integer> assetNumbers) {
    Lesson untaught = untaught(assetNumbers);
    Teaching teaching = new Teaching();
    if (untaught.rule().evidenceLayout() != null) {
      assetNumbers.parallelStream().forEach(number -> teach(number, untaught, teaching));
    }
    return teaching;
  }

  private void teach(int number, Lesson untaught, Teaching teaching) {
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

  /** An asset is reviewed once a day, so the order of one day's events is no matter. */
  private void decide(int number, Lessons lessons, Finish finish) {
    ReplayStore store = new ReplayStore();
    Asset asset = open(number, store);
    Timeline events = new Timeline(spool, piles.inDateOrder(number + 1));
    while (events.hasNext()) {
      SpoolCodec.Spooled spooled = events.next();
      LocalDate day = events.day();
      List<Rejection> rejections = asset.book((AssetEvent) spooled.event());
      if (!rejections.isEmpty()) {
        news.rejected(day, number, spooled.origin(), rejections);
      }
      if (events.endsDay()) {
        List<Alert> alerts = assessor.review(asset, lessons.on(day), today);
        if (!alerts.isEmpty()) {
          news.alerts(day, number, alerts);
        }
        LineMember member = asset.membership();
        if (member != null) {
          news.member(day, number, member, lessons);
        }
      }
    }
    asset.tick(today);
    assessor.refresh(asset, lessons.last(), today);
    finish.finish(asset, store, lessons.last()).forEach(news::alertOfLastTick);
    news.progress(spool.assets().size());
  }

  private Asset open(int number, ReplayStore store) {
    return new Asset(new AssetState(spool.assets().get(number)), store, rulebook);
  }
}
