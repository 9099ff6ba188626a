package io.tstar.replay;

import static java.util.Objects.requireNonNull;

import io.tstar.alert.Alert;
import io.tstar.assess.Assessment;
import io.tstar.assess.Assessor;
import io.tstar.assess.Asset;
import io.tstar.assess.AssetDetail;
import io.tstar.assess.AssetState;
import io.tstar.assess.Lesson;
import io.tstar.assess.Rejection;
import io.tstar.assess.Rulebook;
import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.event.GroupEvent;
import io.tstar.input.Limits;
import io.tstar.settings.Settings;
import io.tstar.unit.LineMember;
import io.tstar.unit.UnitAssessment;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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

    default void rejected(long origin, String reason) {}

    default void progress(double fraction) {}
  }

  private static final int PROGRESS_STEP = 1 << 14;

  private final Rulebook rulebook;
  private final Assessor assessor;
  private final Classes classes;
  private final LocalDate today;
  private final boolean hideLater;
  private final EventSpool spool = new EventSpool();
  private final Map<String, Asset> assets = new TreeMap<>();
  private final List<Asset> byNumber = new ArrayList<>();
  private final BitSet touchedToday = new BitSet();
  private final ReplayUnits units;
  private LocalDate day = LocalDate.of(Limits.EARLIEST_YEAR, 1, 1);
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
    spool.replay(
        (event, number, origin) -> {
          book(event, number, origin, listener);
          if (++replayed % PROGRESS_STEP == 0) {
            listener.progress(replayed / size);
          }
        },
        listener::rejected);
    endDay(listener);
    for (Asset asset : byNumber) {
      asset.tick(today);
      assessor.isAlertDue(asset, lessonOf(asset), today);
    }
    classes.release();
    for (Asset asset : assets.values()) {
      assessor.refresh(asset, lessonOf(asset), today);
      review(asset, listener);
    }
    units.tick(today, listener);
  }

  /** The groups, then the lines. */
  public List<UnitAssessment> units() {
    return units.assessments();
  }

  /** Each asset's assessment, in order of id. They are made one at a time, to spare memory. */
  public Stream<Assessment> assessments() {
    return assets.values().stream()
        .map(asset -> assessor.assess(asset, lessonOf(asset), today).assessment());
  }

  public AssetDetail detail(String id) {
    Asset asset = requireNonNull(assets.get(id), id);
    Lesson lesson = lessonOf(asset);
    return AssetDetail.of(
        asset, assessor.assess(asset, lesson, today).assessment(), lesson.rule(), today);
  }

  private void book(Event event, int number, long origin, Listener listener) {
    LocalDate date = event.date();
    if (date != null && !date.equals(day) && !EventSpool.isRegistration(event)) {
      endDay(listener);
      if (date.getMonthValue() != day.getMonthValue() || date.getYear() != day.getYear()) {
        classes.release();
      }
      day = date;
    }
    if (event instanceof AssetEvent about) {
      for (Rejection rejection : byNumber.get(number).book(about)) {
        listener.rejected(origin, rejection.reason());
      }
      touchedToday.set(number);
    } else if (event instanceof GroupEvent about) {
      units.apply(about, day, origin, listener);
    }
  }

  private void endDay(Listener listener) {
    for (int i = touchedToday.nextSetBit(0); i >= 0; i = touchedToday.nextSetBit(i + 1)) {
      review(byNumber.get(i), listener);
      LineMember member = byNumber.get(i).membership();
      if (member != null) {
        units.apply(member, day, listener);
      }
    }

    touchedToday.clear();
  }

  private void review(Asset asset, Listener listener) {
    Lesson lesson = lessonOf(asset);
    if (assessor.isAlertDue(asset, lesson, today)) {
      assessor.assess(asset, lesson, today).alerts().forEach(listener::alert);
    }
  }

  private Lesson lessonOf(Asset asset) {
    return classes.lesson(asset.state().assetClass());
  }

  @Override
  public void close() {
    spool.close();
  }
}
