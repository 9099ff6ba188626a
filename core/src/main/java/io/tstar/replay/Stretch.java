package io.tstar.replay;

import io.tstar.alert.Alert;
import io.tstar.assess.Asset;
import io.tstar.assess.Rejection;
import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.event.GroupEvent;
import io.tstar.unit.LineMember;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * A run of events during which no class learns anything new. Its assets are therefore independent,
 * and are worked on in parallel; what they find is then told in order of date, as if they were not.
 */
final class Stretch {
  private static final int EVENTS_PER_PART = 256;

  private record Item(AssetEvent event, int asset, long origin, LocalDate day) {}

  private record News(LocalDate day, Runnable tell) {}

  /** Gives the alerts that an asset raises as it now stands. */
  private final Function<Asset, List<Alert>> review;

  private final List<Asset> assets;
  private final ReplayUnits units;
  private final Replay.Listener listener;
  private final List<Item> items = new ArrayList<>();
  private final List<News> news = new ArrayList<>();

  Stretch(
      List<Asset> assets,
      Function<Asset, List<Alert>> review,
      ReplayUnits units,
      Replay.Listener listener) {
    this.assets = assets;
    this.review = review;
    this.units = units;
    this.listener = listener;
  }

  void add(Event event, int asset, long origin, LocalDate day) {
    if (event instanceof AssetEvent about) {
      items.add(new Item(about, asset, origin, day));
    } else if (event instanceof GroupEvent about) {
      news.add(new News(day, () -> units.apply(about, day, origin, listener)));
    }
  }

  int size() {
    return items.size() + news.size();
  }

  /** Books what has been added, and begins again. */
  void run() {
    items.sort(Comparator.comparingInt(Item::asset));
    parts().parallelStream().map(this::book).toList().forEach(news::addAll);
    news.sort(Comparator.comparing(News::day));
    news.forEach(found -> found.tell().run());
    items.clear();
    news.clear();
  }

  private List<List<Item>> parts() {
    List<List<Item>> parts = new ArrayList<>();
    for (int from = 0; from < items.size(); ) {
      int to = Math.min(items.size(), from + EVENTS_PER_PART);
      while (to < items.size() && items.get(to).asset() == items.get(to - 1).asset()) {
        to++;
      }
      parts.add(items.subList(from, to));
      from = to;
    }
    return parts;
  }

  /** An asset is reviewed once a day, so the order of one day's events is no matter. */
  private List<News> book(List<Item> part) {
    List<News> found = new ArrayList<>();
    for (int i = 0; i < part.size(); i++) {
      Item item = part.get(i);
      Asset asset = assets.get(item.asset());
      for (Rejection rejection : asset.book(item.event())) {
        found.add(new News(item.day(), () -> listener.rejected(item.origin(), rejection.reason())));
      }
      Item next = i + 1 < part.size() ? part.get(i + 1) : null;
      if (next == null || next.asset() != item.asset() || !next.day().equals(item.day())) {
        for (Alert alert : review.apply(asset)) {
          found.add(new News(item.day(), () -> listener.alert(alert)));
        }
        LineMember member = asset.membership();
        if (member != null) {
          found.add(new News(item.day(), () -> units.apply(member, item.day(), listener)));
        }
      }
    }
    return found;
  }
}
