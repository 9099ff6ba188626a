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
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
  private final Map<String, Asset> assets = new ConcurrentSkipListMap<>();
  private final Map<String, Lesson> lastLessons = new ConcurrentHashMap<>();

  /** Kept only for classes with machines on a line, which is reviewed when its news is told. */
  private final Map<String, Lessons> lessonsForLines = new ConcurrentHashMap<>();

  private int assetsDone;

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
    run(
        listener,
        (asset, store) -> {
          store.pack();
          assets.put(asset.state().id(), asset);
          return null;
        });
  }

  /**
   * The same for a caller that wants each assessment once, which spares keeping the assets. {@code
   * telling} is called on any thread, and what it gives is run at the end, in order of id.
   */
  public void runAndTell(Listener listener, Function<Assessment, Runnable> telling) {
    run(listener, (asset, store) -> telling.apply(assessmentOf(asset)));
  }

  private void run(Listener listener, BiFunction<Asset, ReplayStore, @Nullable Runnable> finish) {
    Piles piles = spool.byAsset(listener::rejected);
    for (long place : piles.inDateOrder(0)) {
      LocalDate day = EventSpool.dayOf(place);
      news.add(
          day,
          -1,
          () -> {
            SpoolCodec.Spooled spooled = spool.read(place);
            units.apply((GroupEvent) spooled.event(), day, spooled.origin(), listener);
          });
    }
    AssetRun run = new AssetRun(rulebook, assessor, spool, piles, today);
    Map<String, List<Integer>> classes = new HashMap<>();
    for (int number = 0; number < spool.assets().size(); number++) {
      classes.computeIfAbsent(run.classOf(number), unused -> new ArrayList<>()).add(number);
    }
    List.copyOf(classes.entrySet()).parallelStream()
        .forEach(each -> runClass(each.getKey(), each.getValue(), run, listener, finish));
    news.tell();
    units.tick(today, assetClass -> lessonOf(assetClass).rule(), listener);
  }

  private void runClass(
      String assetClass,
      List<Integer> numbers,
      AssetRun run,
      Listener listener,
      BiFunction<Asset, ReplayStore, @Nullable Runnable> finish) {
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
              ReplayStore store = new ReplayStore();
              Asset asset =
                  run.decide(
                      number,
                      store,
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
              for (Alert alert : run.tick(asset, lessons.last())) {
                news.addLast(asset.state().id(), listener.telling(alert));
              }
              Runnable last = finish.apply(asset, store);
              if (last != null) {
                news.addLast(asset.state().id(), last);
              }
              count(listener);
            });
  }

  private synchronized void count(Listener listener) {
    listener.progress((double) ++assetsDone / spool.assets().size());
  }

  /** The groups, then the lines. */
  public List<UnitAssessment> units() {
    return units.assessments();
  }

  /** Each asset's assessment, in order of id. They are made a few at a time, to spare memory. */
  public Stream<Assessment> assessments() {
    List<Asset> all = List.copyOf(assets.values());
    return IntStream.iterate(0, from -> from < all.size(), from -> from + ASSETS_AT_A_TIME)
        .mapToObj(from -> all.subList(from, Math.min(all.size(), from + ASSETS_AT_A_TIME)))
        .flatMap(some -> some.parallelStream().map(this::assessmentOf).toList().stream());
  }

  public AssetDetail detail(String id) {
    Asset asset = requireNonNull(assets.get(id), id);
    Lesson lesson = lessonOf(asset);
    return AssetDetail.of(
        asset, assessor.assess(asset, lesson, today).assessment(), lesson.rule(), today);
  }

  private Assessment assessmentOf(Asset asset) {
    return assessor.assess(asset, lessonOf(asset), today).assessment();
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
