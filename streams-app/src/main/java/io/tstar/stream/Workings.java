package io.tstar.stream;

import io.micrometer.core.instrument.MeterRegistry;
import io.tstar.assess.Rulebook;
import io.tstar.topic.Topics;
import java.time.InstantSource;
import java.time.LocalDate;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * What the processors of one instance share.
 *
 * @param wall the real time, for record stamps and waits
 * @param stopwatch nanoseconds that never go back, for sharing out a thread's time
 * @param today the fleet's date, which the demo runs faster than the wall
 */
public record Workings(
    Topics topics,
    Rulebook rulebook,
    ClassLessons lessons,
    StreamMetrics metrics,
    InstantSource wall,
    LongSupplier stopwatch,
    Supplier<LocalDate> today) {

  public static Workings of(
      Topics topics,
      Rulebook rulebook,
      MeterRegistry registry,
      InstantSource wall,
      LongSupplier stopwatch,
      Supplier<LocalDate> today) {
    return new Workings(
        topics,
        rulebook,
        new ClassLessons(rulebook, wall),
        new StreamMetrics(registry),
        wall,
        stopwatch,
        today);
  }
}
