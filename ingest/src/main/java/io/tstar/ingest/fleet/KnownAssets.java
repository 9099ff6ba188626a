package io.tstar.ingest.fleet;

import io.tstar.alert.Status;
import io.tstar.assess.Assessment;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.Event;
import io.tstar.event.MeterUnit;
import io.tstar.settings.Categories;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The assets that a run knows of: those of its lists, and those of the monitor that it imports
 * into. One instance serves all the files of a run, in turn.
 */
public final class KnownAssets {
  /** An asset takes about 500 bytes here, so they get a quarter of the heap at most. */
  private static final long MOST_ASSETS = Runtime.getRuntime().maxMemory() / 2_000;

  private static final Pattern VIN = Pattern.compile("(?i)[A-HJ-NPR-Z0-9]{17}");

  /** Dealers and fuel cards name a vehicle by the end of its VIN. */
  private static final int SHORT_VIN = 8;

  /** Such as "V1 - Ford Transit" and "V1 (AB12 CDE)". */
  private static final Pattern TWO_NAMES =
      Pattern.compile("(.{1,64}?) (?:[-–/|] |\\()(.{1,64}?)\\)?");

  private final Map<String, KnownAsset> assets = new HashMap<>();
  private final Map<String, List<KnownAsset>> byLooseId = new HashMap<>();
  private final Map<String, List<KnownAsset>> byOtherName = new HashMap<>();

  /** Assets are indexed only once a name needs looking for, which with tidy files is never. */
  private final List<KnownAsset> unindexed = new ArrayList<>();

  private final EarlierCosts earlierCosts = new EarlierCosts();
  private boolean complete;
  private boolean overflowed;

  private KnownAssets(boolean complete) {
    this.complete = complete;
  }

  /** For a run that stands alone, or whose monitor's assets will be added. */
  public static KnownAssets none() {
    return new KnownAssets(true);
  }

  /** For a run whose events go to a monitor that could not be asked for its assets. */
  public static KnownAssets unknown() {
    return new KnownAssets(false);
  }

  /** Adds an asset as the monitor has it. */
  public void addHeld(Assessment held) {
    if (held.inService() == null && held.price() == null && held.name() == null) {
      // It exists only because some cost named it, perhaps by a plate or in another case.
      return;
    }
    // An assessment says km also where no unit was ever stated.
    MeterUnit unit = MeterUnit.of(held.meterUnit());
    KnownAsset asset = enter(held.asset());
    asset.hold(
        new Registered(
            held.asset(),
            held.inService(),
            held.price(),
            null,
            held.name(),
            null,
            unit == MeterUnit.KM ? null : unit,
            null,
            null,
            null,
            null));
    if (held.status() == Status.RETIRED && held.asOf() != null) {
      Double amount = held.resaleValue();
      asset.sell(
          new Retired(
              held.asset(), held.asOf(), amount == null ? null : BigDecimal.valueOf(amount)));
    }
  }

  /** Takes note of an event that registers or sells an asset. */
  public void learn(Event event) {
    if (event instanceof Registered registered) {
      enter(registered.asset()).merge(registered);
    } else if (event instanceof Retired sale) {
      enter(sale.asset()).sell(sale);
    }
  }

  /** The asset with exactly this id, which is added if it is new. */
  public KnownAsset enter(String id) {
    KnownAsset asset = assets.get(id);
    if (asset == null) {
      asset = new KnownAsset(id);
      if (assets.size() < MOST_ASSETS) {
        assets.put(id, asset);
        unindexed.add(asset);
      } else {
        overflowed = true;
        complete = false;
      }
    }
    return asset;
  }

  /** Lets other files name the asset by its plate or VIN. */
  public void alias(KnownAsset asset, String otherName) {
    if (!overflowed) {
      index(byOtherName, otherName, asset);
      if (VIN.matcher(otherName).matches()) {
        index(byOtherName, otherName.substring(otherName.length() - SHORT_VIN), asset);
      }
    }
  }

  public @Nullable KnownAsset get(String id) {
    return assets.get(id);
  }

  /**
   * The assets that a file may mean by this name. An exact id comes first, then an id in another
   * case or with other spaces and leading zeros, then a plate, a VIN or a name, and last two of
   * these together.
   */
  public List<KnownAsset> candidates(String name) {
    KnownAsset exact = assets.get(name);
    if (exact != null || overflowed) {
      return exact == null ? List.of() : List.of(exact);
    }
    for (KnownAsset asset : unindexed) {
      index(byLooseId, asset.id(), asset);
      String ownName = asset.name();
      if (ownName != null) {
        index(byOtherName, ownName, asset);
      }
    }
    unindexed.clear();
    List<KnownAsset> found = calledBy(name);
    Matcher two = TWO_NAMES.matcher(name);
    if (!found.isEmpty() || !two.matches()) {
      return found;
    }
    // Both must fit, since "V1 - Trailer" may be another asset than V1.
    return Stream.concat(calledBy(two.group(1)).stream(), calledBy(two.group(2)).stream())
        .distinct()
        .filter(asset -> isCalled(asset, two.group(1)) && isCalled(asset, two.group(2)))
        .toList();
  }

  private List<KnownAsset> calledBy(String name) {
    String key = looseKey(name);
    return byLooseId.getOrDefault(key, byOtherName.getOrDefault(key, List.of()));
  }

  /** The index keeps only a few of the assets that share a model's name. */
  private boolean isCalled(KnownAsset asset, String name) {
    String ownName = asset.name();
    return calledBy(name).contains(asset)
        || (ownName != null && looseKey(ownName).equals(looseKey(name)));
  }

  private static void index(Map<String, List<KnownAsset>> index, String name, KnownAsset asset) {
    String key = looseKey(name);
    if (!key.isEmpty()) {
      List<KnownAsset> named = index.computeIfAbsent(key, unused -> new ArrayList<>(1));
      // Two are enough to show that the name is ambiguous, and a few more to word the question.
      if (named.size() < 4 && !named.contains(asset)) {
        named.add(asset);
      }
    }
  }

  /** The same for "VAN-007", "van 7" and "Van07", but not for "1-12" and "11-2". */
  static String looseKey(String name) {
    return Categories.fold(name.replaceFirst("^(\\d+)\\.0$", "$1"))
        .replaceAll("(?<!\\d)0+(?=\\d)", "")
        .replaceAll("(?<!\\d) | (?!\\d)", "");
  }

  public boolean isEmpty() {
    return assets.isEmpty();
  }

  /** Whether an asset that is not known here is known nowhere. */
  public boolean isComplete() {
    return complete;
  }

  /** Whether there were too many assets to keep, so that names are taken as written. */
  public boolean overflowed() {
    return overflowed;
  }

  public EarlierCosts earlierCosts() {
    return earlierCosts;
  }
}
