package io.tstar.feed;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.tstar.feed.Feed.Outcome;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One feed's metrics on one instance. */
final class FeedMeters {
  private final String feed;
  private final MeterRegistry registry;
  private final InstantSource wall;
  private final Map<Outcome, Counter> counters = new EnumMap<>(Outcome.class);
  private volatile Instant silentSince;
  private volatile @Nullable Instant lastMessage;

  FeedMeters(String feed, Duration silenceLimit, MeterRegistry registry, InstantSource wall) {
    this.feed = feed;
    this.registry = registry;
    this.wall = wall;
    silentSince = wall.instant();
    for (Outcome outcome : Outcome.values()) {
      counters.put(
          outcome,
          Counter.builder("tstar.feed.messages")
              .description("Messages that a feed has received, by what became of them")
              .tags("feed", feed, "outcome", outcome.word())
              .register(registry));
    }
    gauge("tstar.feed.silence.seconds", "Time since the feed's last message", this::silenceSeconds);
    gauge(
        "tstar.feed.silence.limit.seconds",
        "How long the feed may be silent",
        silenceLimit::toSeconds);
  }

  void watchRunning(BooleanSupplier running) {
    gauge(
        "tstar.feed.running",
        "1 while the feed reads its topic",
        () -> running.getAsBoolean() ? 1 : 0);
  }

  void count(Outcome outcome) {
    requireNonNull(counters.get(outcome)).increment();
    // Anyone can post an unsigned message, so it says nothing of the real sender.
    if (outcome != Outcome.UNSIGNED) {
      lastMessage = wall.instant();
    }
  }

  /** Dates the silence from the topic's newest record, so that a restart does not end it. */
  void newestRecordWasAt(Instant time) {
    if (time.isBefore(silentSince)) {
      silentSince = time;
    }
  }

  private long silenceSeconds() {
    Instant last = lastMessage;
    return Duration.between(last != null ? last : silentSince, wall.instant()).toSeconds();
  }

  private void gauge(String name, String description, Supplier<Number> value) {
    Gauge.builder(name, value).description(description).tag("feed", feed).register(registry);
  }
}
