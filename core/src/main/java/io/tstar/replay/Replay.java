package io.tstar.replay;

import static java.util.Objects.requireNonNull;

import io.tstar.alert.Alert;
import io.tstar.assess.Assessment;
import io.tstar.assess.AssetDetail;
import io.tstar.assess.ClassModel;
import io.tstar.assess.Rulebook;
import io.tstar.classes.ClassReview;
import io.tstar.classes.ClassSample;
import io.tstar.classes.SettingsLog;
import io.tstar.event.ClassSettingsChange;
import io.tstar.event.Event;
import io.tstar.settings.ClassName;
import io.tstar.settings.Settings;
import io.tstar.unit.UnitAssessment;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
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
  /** Told what the replay finds, in order of date, by one thread at a time. */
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

  private final SettingsLog settingsLog = new SettingsLog();
  private final LocalDate today;
  private final boolean hideLater;
  private final EventSpool spool = new EventSpool();
  private Rulebook rulebook;
  private ReplayUnits units;
  private @Nullable Map<String, ReplayedAsset> assets;

  /** With {@code hideLater}, events dated after {@code today} are left out. */
  public Replay(Settings settings, LocalDate today, boolean hideLater) {
    this(new Rulebook(settings), today, hideLater);
  }

  Replay(Rulebook rulebook, LocalDate today, boolean hideLater) {
    this.rulebook = rulebook;
    units = new ReplayUnits(rulebook.settings());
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

  /**
   * Adds a manager's settings for a class. As when a monitor reprocesses, the latest hold for the
   * whole history.
   *
   * @throws io.tstar.input.BadInputException if the class's rule cannot use the values
   */
  public void changeSettings(ClassSettingsChange change) {
    if (!hideLater || !LocalDate.ofInstant(change.time(), ZoneOffset.UTC).isAfter(today)) {
      rulebook = settingsLog.apply(change, rulebook);
      units = new ReplayUnits(rulebook.settings());
    }
  }

  /** The settings that were given, with the changes laid over them. */
  public Settings settings() {
    return rulebook.settings();
  }

  /** Refuses the events added unless {@link #run} would take at most this share of the heap. */
  public void requireRoom(double share) {
    HeapRoom.OF_THIS_PROCESS.share(share).requireToKeep(spool.assets().size(), spool.size());
  }

  /** Replays everything added, once, then ticks to today. The assessments are then ready. */
  public void run(Listener listener) {
    requireRoom(1);
    Map<String, ReplayedAsset> kept = new ConcurrentSkipListMap<>();
    run(
        new ReplayOutput(listener, units),
        asset -> {
          kept.put(asset.id(), asset);
        });
    assets = kept;
  }

  /**
   * The same for a caller that wants each assessment just once, so that no asset is kept. {@code
   * telling} is called on any thread, and what it gives is run at the end, in order of id.
   */
  public void runAndTell(Listener listener, Function<Assessment, Runnable> telling) {
    HeapRoom.OF_THIS_PROCESS.requireToTell(spool.assets().size(), spool.size());
    ReplayOutput output = new ReplayOutput(listener, units);
    run(output, asset -> output.addLast(asset.id(), telling.apply(asset.assessment())));
  }

  /** The same for a caller that wants only what the listener is told. */
  public void runForAlerts(Listener listener) {
    HeapRoom.OF_THIS_PROCESS.requireToTell(spool.assets().size(), spool.size());
    run(new ReplayOutput(listener, units), asset -> {});
  }

  private void run(ReplayOutput output, Consumer<ReplayedAsset> finish) {
    Buckets buckets = spool.byAsset(output::refused);
    for (long place : buckets.inDateOrder(0)) {
      output.groupEvent(EventSpool.dayOf(place), () -> spool.read(place));
    }

    Map<String, List<Integer>> classes = new HashMap<>();
    for (int number = 0; number < spool.assets().size(); number++) {
      String key = ClassName.key(spool.classOf(number));
      classes.computeIfAbsent(key, unused -> new ArrayList<>()).add(number);
    }
    new FleetReplay(rulebook, spool, buckets, output, today)
        .run(List.copyOf(classes.values()), finish);
    output.tell(today);
  }

  /** The groups, then the lines. */
  public List<UnitAssessment> units() {
    return units.assessments();
  }

  /** Each asset's assessment, in order of id. They are made a few at a time, to spare memory. */
  public Stream<Assessment> assessments() {
    List<ReplayedAsset> all = List.copyOf(kept().values());
    return IntStream.iterate(0, from -> from < all.size(), from -> from + ASSETS_AT_A_TIME)
        .mapToObj(from -> all.subList(from, Math.min(all.size(), from + ASSETS_AT_A_TIME)))
        .flatMap(some -> some.parallelStream().map(ReplayedAsset::assessment).toList().stream());
  }

  public AssetDetail detail(String id) {
    return requireNonNull(kept().get(id), id).detail();
  }

  /** Reviews the class from whose rows this sample was gathered. */
  public ClassReview review(ClassSample.Builder rows) {
    ClassSample sample = rows.build(id -> requireNonNull(kept().get(id), id).assessment());
    ClassModel model =
        sample.assets().stream()
            .flatMap(asset -> Stream.ofNullable(requireNonNull(kept().get(asset.asset())).model()))
            .findFirst()
            .orElseGet(() -> rulebook.untaught(sample.assetClass()));
    return ClassReview.of(sample, settings().of(sample.assetClass()), model.rule());
  }

  private Map<String, ReplayedAsset> kept() {
    return requireNonNull(assets, "Only run keeps the assets.");
  }

  @Override
  public void close() {
    spool.close();
  }
}
