package io.tstar.replay;

import static java.util.Objects.requireNonNull;

import io.tstar.alert.Alert;
import io.tstar.assess.Assessment;
import io.tstar.assess.Assessor;
import io.tstar.assess.Asset;
import io.tstar.assess.AssetDetail;
import io.tstar.assess.AssetState;
import io.tstar.assess.Lesson;
import io.tstar.assess.Rulebook;
import io.tstar.event.Event;
import io.tstar.settings.Settings;
import io.tstar.unit.UnitAssessment;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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

  /** A month with more events is cut at a day's end, and only a huge day within itself. */
  private static final int USUAL_STRETCH = 50_000;

  private static final int ASSETS_AT_A_TIME = 1_024;
  private static final int PROGRESS_STEP = 1 << 14;

  private final Rulebook rulebook;
  private final Assessor assessor;
  private final Classes classes;
  private final LocalDate today;
  private final boolean hideLater;
  private final EventSpool spool = new EventSpool();
  private final Map<String, Asset> assets = new TreeMap<>();
  private final List<Asset> byNumber = new ArrayList<>();
  private final ReplayUnits units;
  private LocalDate day = EventSpool.BEFORE_ALL;
  private long replayed;

  /** With {@code hideLater}, events dated after {@code today} are left out. */
  public Replay(Settings settings, LocalDate today, boolean hideLater) {
    rulebook = new Rulebook(settings);
    assessor = new Assessor(rulebook, nanos -> {});
    classes = new Classes(rulebook);
    units = new ReplayUnits(settings, assetClass -> classes.lesson(assetClass).rule());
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
    for (String id : spool.assets()) {
      ReplayStore store = new ReplayStore(classes);
      Asset asset = new Asset(new AssetState(id), store, rulebook);
      assets.put(id, asset);
      byNumber.add(asset);
    }
    double size = spool.size();
    Stretch stretch = new Stretch(spool, byNumber, this::review, units, listener);
    spool.schedule(
        (address, number, date) -> {
          turnCalendar(date, stretch);
          stretch.add(address, number, date);
          if (++replayed % PROGRESS_STEP == 0) {
            listener.progress(replayed / size);
          }
        },
        listener::rejected);
    stretch.run();
    byNumber.parallelStream()
        .forEach(
            asset -> {
              asset.tick(today);
              assessor.isAlertDue(asset, lessonOf(asset), today);
            });
    classes.release();
    inOrderOfId(
            asset -> {
              assessor.refresh(asset, lessonOf(asset), today);
              return review(asset);
            })
        .forEach(alerts -> alerts.forEach(listener::alert));
    units.tick(today, listener);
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

  private void turnCalendar(LocalDate date, Stretch stretch) {
    boolean newMonth =
        date.getMonthValue() != day.getMonthValue() || date.getYear() != day.getYear();
    if (newMonth || stretch.size() >= (date.equals(day) ? 4 : 1) * USUAL_STRETCH) {
      stretch.run();
    }
    if (newMonth) {
      classes.release();
    }
    day = date;
  }

  private List<Alert> review(Asset asset) {
    Lesson lesson = lessonOf(asset);
    return assessor.isAlertDue(asset, lesson, today)
        ? assessor.assess(asset, lesson, today).alerts()
        : List.of();
  }

  private Lesson lessonOf(Asset asset) {
    return classes.lesson(asset.state().assetClass());
  }

  @Override
  public void close() {
    spool.close();
  }
}
