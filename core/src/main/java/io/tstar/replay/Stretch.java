package io.tstar.replay;

import io.tstar.alert.Alert;
import io.tstar.assess.Asset;
import io.tstar.assess.Rejection;
import io.tstar.event.AssetEvent;
import io.tstar.event.GroupEvent;
import io.tstar.unit.LineMember;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A run of events during which no class learns anything new. Its assets are therefore independent,
 * and are worked on in parallel; what they find is then told in order of date, as if they were not.
 */
final class Stretch {
  private static final int ASSETS_PER_PART = 32;

  /** An event that is still in the spool, with its asset's next one. */
  private static final class Waiting {
    final int address;
    final LocalDate day;
    @Nullable Waiting next;

    Waiting(int address, LocalDate day) {
      this.address = address;
      this.day = day;
    }
  }

  private record News(LocalDate day, Runnable tell) {}

  /** Gives the alerts that an asset raises as it now stands. */
  private final Function<Asset, List<Alert>> review;

  private final EventSpool spool;
  private final List<Asset> assets;
  private final ReplayUnits units;
  private final Replay.Listener listener;
  private final List<News> news = new ArrayList<>();
  private final @Nullable Waiting[] first;
  private final @Nullable Waiting[] last;
  private int size;

  Stretch(
      EventSpool spool,
      List<Asset> assets,
      Function<Asset, List<Alert>> review,
      ReplayUnits units,
      Replay.Listener listener) {
    this.spool = spool;
    this.assets = assets;
    this.review = review;
    this.units = units;
    this.listener = listener;
    first = new Waiting[assets.size()];
    last = new Waiting[assets.size()];
  }

  void add(int address, int asset, LocalDate day) {
    size++;
    if (asset < 0) {
      EventSpool.Spooled spooled = spool.read(address);
      news.add(
          new News(
              day,
              () -> units.apply((GroupEvent) spooled.event(), day, spooled.origin(), listener)));
      return;
    }
    Waiting added = new Waiting(address, day);
    Waiting before = last[asset];
    if (before == null) {
      first[asset] = added;
    } else {
      before.next = added;
    }
    last[asset] = added;
  }

  int size() {
    return size;
  }

  /** Books what has been added, and begins again. */
  void run() {
    IntStream.rangeClosed(0, assets.size() / ASSETS_PER_PART)
        .parallel()
        .mapToObj(this::bookPart)
        .toList()
        .forEach(news::addAll);
    news.sort(Comparator.comparing(News::day));
    news.forEach(found -> found.tell().run());
    news.clear();
    size = 0;
  }

  private List<News> bookPart(int part) {
    List<News> found = new ArrayList<>();
    int end = Math.min(assets.size(), (part + 1) * ASSETS_PER_PART);
    for (int number = part * ASSETS_PER_PART; number < end; number++) {
      for (Waiting event = first[number]; event != null; event = event.next) {
        book(assets.get(number), event, found);
      }
      first[number] = null;
      last[number] = null;
    }
    return found;
  }

  /** An asset is reviewed once a day, so the order of one day's events is no matter. */
  private void book(Asset asset, Waiting event, List<News> found) {
    LocalDate day = event.day;
    EventSpool.Spooled spooled = spool.read(event.address);
    for (Rejection rejection : asset.book((AssetEvent) spooled.event())) {
      found.add(new News(day, () -> listener.rejected(spooled.origin(), rejection.reason())));
    }
    if (event.next != null && event.next.day.equals(day)) {
      return;
    }
    for (Alert alert : review.apply(asset)) {
      found.add(new News(day, listener.telling(alert)));
    }
    LineMember member = asset.membership();
    if (member != null) {
      found.add(new News(day, () -> units.apply(member, day, listener)));
    }
  }
}
