package io.tstar.replay;

import static java.util.Objects.requireNonNull;

import io.tstar.alert.Alert;
import io.tstar.assess.Assessment;
import io.tstar.assess.Assessor;
import io.tstar.assess.Asset;
import io.tstar.assess.AssetDetail;
import io.tstar.assess.Lesson;
import io.tstar.assess.Rulebook;
import io.tstar.event.Event;
import io.tstar.event.GroupEvent;
import io.tstar.settings.Settings;
import io.tstar.unit.LineMember;
import io.tstar.unit.UnitAssessment;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes the monitor's decisions from a batch of events, as if each had arrived on its own date.
 * Assets are reviewed at the end of each day on which they have events, and classes learn at each
 * month's start from the months before, so no decision rests on later data.
 */
public final class Replay implements AutoCloseable {
  /** Told what the replay finds, as it goes. */
  public interface Listener {
    default void alert(Alert alert) {}

    /**
     * Prepares, on any thread, what is run in place of {@link #alert} when the alert's turn comes.
     */
    default Runnable telling(Alert alert) {
      return () -> alert(alert);
    }

    default void rejected(long origin, String reason) {}

    default void progress(double fraction) {}
  }

  private static final int ASSETS_AT_A_TIME = 1_024;

  private final Rulebook rulebook;
  private final Assessor assessor;
  private final LocalDate today;
  private final boolean hideLater;
  private final EventSpool spool = new EventSpool();
  private final ReplayUnits units;
  private final News news = new News();
  private final Map<String, Asset> assets = new TreeMap<>();
  private final Map<String, Lesson> lastLessons = new ConcurrentHashMap<>();

  /** Kept only for classes with machines on a line, which is reviewed when its news is told. */
  private final Map<String, Lessons> lessonsForLines = new ConcurrentHashMap<>();

  /** With {@code hideLater}, events dated after {@code today} are left out. */
  public Replay(Settings settings, LocalDate today, boolean hideLater) {
    rulebook = new Rulebook(settings);
    assessor = new Assessor(rulebook, nanos -> {});
    units = new ReplayUnits(settings);
    this.today = today;
    this.hideLater = hideLater;
  }

  /** Adds an event, in any order; {@code origin} comes back if it is rejected. */
  public void add(Event event, long origin) {
    LocalDate date = event.date();
    if (!hideLater || date == null || !date.isAfter(today)) {
      spool.add(event, origin);
    }
  }

  /** Replays everything added, once, then ticks to today. The assessments are then ready. */
  public void run(Listener listener) {
    Piles piles = spool.byAsset(listener::rejected);
    for (long place : piles.inDateOrder(0)) {
      LocalDate day = EventSpool.dayOf(place);
      news.add(
          day,
          -1,
          () -> {
            EventSpool.Spooled spooled = spool.read(place);
            units.apply((GroupEvent) spooled.event(), day, spooled.origin(), listener);
          });
    }
    AssetRun run = new AssetRun(rulebook, assessor, spool, piles, today);
    Map<String, List<Integer>> classes = new HashMap<>();
    for (int number = 0; number < spool.assets().size(); number++) {
      classes.computeIfAbsent(run.classOf(number), unused -> new ArrayList<>()).add(number);
    }
    List.copyOf(classes.entrySet()).parallelStream()
        .forEach(each -> runClass(each.getKey(), each.getValue(), run, listener));
    news.tell();
    inOrderOfId(asset -> run.tick(asset, lessonOf(asset)).stream().map(listener::telling).toList())
        .forEach(alerts -> alerts.forEach(Runnable::run));
    units.tick(today, assetClass -> lessonOf(assetClass).rule(), listener);
  }

  private void runClass(String assetClass, List<Integer> numbers, AssetRun run, Listener listener) {
    Lesson untaught = rulebook.untaught(assetClass);
    Teaching teaching = new Teaching();
    if (rulebook.course(assetClass) != null) {
      numbers.parallelStream().forEach(number -> run.teach(number, untaught, teaching));
    }
    Lessons lessons = teaching.lessons(untaught);
    lastLessons.put(assetClass, lessons.last());
    numbers.parallelStream()
        .forEach(
            number -> {
              Asset asset =
                  run.decide(
                      number,
                      lessons,
                      new AssetRun.Findings() {
                        @Override
                        public void alert(LocalDate day, Alert alert) {
                          news.add(day, number, listener.telling(alert));
                        }

                        @Override
                        public void rejected(LocalDate day, long origin, String reason) {
                          news.add(day, number, () -> listener.rejected(origin, reason));
                        }

                        @Override
                        public void member(LocalDate day, LineMember member) {
                          lessonsForLines.put(assetClass, lessons);
                          news.add(
                              day,
                              number,
                              () ->
                                  units.apply(
                                      member,
                                      day,
                                      name ->
                                          requireNonNull(lessonsForLines.get(name)).on(day).rule(),
                                      listener));
                        }
                      });
              keep(asset, listener);
            });
  }

  private synchronized void keep(Asset asset, Listener listener) {
    assets.put(asset.state().id(), asset);
    listener.progress((double) assets.size() / spool.assets().size());
  }

  /** The groups, then the lines. */
  public List<UnitAssessment> units() {
    return units.assessments();
  }

  /** Each asset's assessment, in order of id. They are made a few at a time, to spare memory. */
  public Stream<Assessment> assessments() {
    return assessments(assessment -> assessment);
  }

  /** The same in another form, which is worked out on every core. */
  public <T> Stream<T> assessments(Function<Assessment, T> form) {
    return inOrderOfId(
        asset -> form.apply(assessor.assess(asset, lessonOf(asset), today).assessment()));
  }

  public AssetDetail detail(String id) {
    Asset asset = requireNonNull(assets.get(id), id);
    Lesson lesson = lessonOf(asset);
    return AssetDetail.of(
        asset, assessor.assess(asset, lesson, today).assessment(), lesson.rule(), today);
  }

  private <T> Stream<T> inOrderOfId(Function<Asset, T> work) {
    List<Asset> all = List.copyOf(assets.values());
    return IntStream.iterate(0, from -> from < all.size(), from -> from + ASSETS_AT_A_TIME)
        .mapToObj(from -> all.subList(from, Math.min(all.size(), from + ASSETS_AT_A_TIME)))
        .flatMap(some -> some.parallelStream().map(work).toList().stream());
  }

  private Lesson lessonOf(Asset asset) {
    return lessonOf(asset.state().assetClass());
  }

  private Lesson lessonOf(String assetClass) {
    return requireNonNull(lastLessons.get(assetClass));
  }

  @Override
  public void close() {
    spool.close();
  }
}
