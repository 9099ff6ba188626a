package io.tstar.replay;

import io.tstar.alert.Alert;
import io.tstar.assess.Assessor;
import io.tstar.assess.Assessor.Emit;
import io.tstar.assess.Asset;
import io.tstar.assess.AssetState;
import io.tstar.assess.ClassModel;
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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Replays the classes. What an asset teaches never depends on what it was taught, so one pass over
 * the assets finds what the class knew in each month, and a second makes the decisions. In both,
 * each asset goes through all its events at once, on any thread.
 */
final class FleetReplay {
  /**
   * Every class must teach the fleet before any can decide. A class's monthly sums are large, so
   * only this many are kept in between, and the others are worked out again.
   */
  private static final int MOST_KEPT_CLASSES = 32;

  private final Rulebook rulebook;
  private final EventSpool spool;
  private final Buckets buckets;
  private final ReplayOutput output;
  private final LocalDate today;

  FleetReplay(
      Rulebook rulebook, EventSpool spool, Buckets buckets, ReplayOutput output, LocalDate today) {
    this.rulebook = rulebook;
    this.spool = spool;
    this.buckets = buckets;
    this.output = output;
    this.today = today;
  }

  /** Takes the numbers of each class's assets. {@code finish} is called on any thread. */
  void run(List<List<Integer>> classes, Consumer<ReplayedAsset> finish) {
    MonthlyEvidence fleet = new MonthlyEvidence();
    Map<Integer, MonthlyEvidence> kept = new ConcurrentHashMap<>();
    classes.parallelStream()
        .forEach(
            numbers -> {
              MonthlyEvidence evidence = evidenceOf(numbers);
              try {
                evidence.addToFleet(fleet, untaught(numbers).rule());
              } catch (RuntimeException e) {
                ReplayedAsset.logFault("class " + spool.classOf(numbers.get(0)), e);
              }
              if (kept.size() < MOST_KEPT_CLASSES) {
                kept.put(numbers.get(0), evidence);
              }
            });
    NavigableMap<Integer, FleetPrior> priors = fleet.priors();
    classes.parallelStream()
        .forEach(
            numbers -> {
              MonthlyEvidence known = kept.remove(numbers.get(0));
              MonthlyModels models =
                  modelsOf(numbers, known != null ? known : evidenceOf(numbers), priors);
              numbers.parallelStream()
                  .forEach(
                      number -> {
                        ReplayedAsset replayed = replay(number, models);
                        if (!replayed.asset().state().isBlank()) {
                          finish.accept(replayed);
                        }
                        output.progress(spool.assets().size());
                      });
            });
  }

  private ClassModel untaught(List<Integer> assetNumbers) {
    return rulebook.untaught(spool.classOf(assetNumbers.get(0)));
  }

  private MonthlyEvidence evidenceOf(List<Integer> assetNumbers) {
    MonthlyEvidence evidence = new MonthlyEvidence();
    if (untaught(assetNumbers).learns()) {
      assetNumbers.parallelStream().forEach(number -> gatherEvidence(number, evidence));
    }
    return evidence;
  }

  private void gatherEvidence(int number, MonthlyEvidence ofClass) {
    Asset asset = open(number);
    Timeline events = new Timeline(spool, buckets.inDateOrder(number + 1));
    long[] given = {};
    try {
      while (events.hasNext()) {
        asset.book((AssetEvent) events.next().event());
        long[] evidence = events.endsDay() ? Assessor.takeNewEvidence(asset, today) : null;
        if (evidence != null) {
          ofClass.exchange(events.day(), given, evidence);
          given = evidence;
        }
      }
      asset.tick(today);
      long[] evidence = Assessor.takeNewEvidence(asset, today);
      if (evidence != null) {
        ofClass.exchangeAtLast(given, evidence);
      }
    } catch (RuntimeException e) {
      ReplayedAsset.logFault("the evidence of asset " + asset.state().id(), e);
    }
  }

  /** Null after a fault, which leaves the class's assets without a decision. */
  private @Nullable MonthlyModels modelsOf(
      List<Integer> numbers, MonthlyEvidence evidence, NavigableMap<Integer, FleetPrior> priors) {
    try {
      return new MonthlyModels(untaught(numbers), evidence.sums(), priors);
    } catch (RuntimeException e) {
      ReplayedAsset.logFault("class " + spool.classOf(numbers.get(0)), e);
      return null;
    }
  }

  private ReplayedAsset replay(int number, @Nullable MonthlyModels models) {
    try {
      if (models != null) {
        return decide(number, models);
      }
    } catch (RuntimeException e) {
      ReplayedAsset.logFault("asset " + spool.assets().get(number), e);
    }
    return bookOnly(number);
  }

  /** An asset is decided once a day, so the order of one day's events is no matter. */
  private ReplayedAsset decide(int number, MonthlyModels models) {
    Asset asset = open(number);
    Timeline events = new Timeline(spool, buckets.inDateOrder(number + 1));
    Assessor onTheDay = new Assessor(name -> models.on(events.day()));
    Assessor.Change nextDay = same -> bookNextDay(asset, number, events);
    while (events.hasNext()) {
      List<Alert> alerts = onTheDay.process(asset, nextDay, Emit.ALERTS, today).alerts();
      output.alerts(events.day(), number, alerts);
      LineMember member = asset.membership();
      if (member != null) {
        output.member(events.day(), number, member, models);
      }
    }
    Assessor atLast = new Assessor(name -> models.last());
    atLast
        .process(asset, atLast.tick(today), Emit.ALERTS, today)
        .alerts()
        .forEach(output::alertOfLastTick);
    return new ReplayedAsset(asset, models.last(), today);
  }

  /** Rejections are passed on here, where the row that each came from is known. */
  private List<Rejection> bookNextDay(Asset asset, int number, Timeline events) {
    do {
      SpoolCodec.Spooled spooled = events.next();
      output.rejected(
          events.day(), number, spooled.origin(), asset.book((AssetEvent) spooled.event()));
    } while (!events.endsDay());
    return List.of();
  }

  private ReplayedAsset bookOnly(int number) {
    Asset asset = open(number);
    try {
      for (long place : buckets.inDateOrder(number + 1)) {
        asset.book((AssetEvent) spool.read(place).event());
      }
    } catch (RuntimeException e) {
      ReplayedAsset.logFault("the booking of asset " + asset.state().id(), e);
    }
    asset.tick(today);
    return new ReplayedAsset(asset, null, today);
  }

  private Asset open(int number) {
    return new Asset(new AssetState(spool.assets().get(number)), new ReplayStore(), rulebook);
  }
}
