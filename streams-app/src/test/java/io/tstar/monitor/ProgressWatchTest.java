package io.tstar.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.stream.StreamProgress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** An instance that cannot make progress is not ready, and is ready again once it can. */
class ProgressWatchTest {
  private long millis;
  private long collectingMillis;
  private final StreamProgress progress = new StreamProgress(() -> millis * 1_000_000);
  private final ProgressWatch watch =
      new ProgressWatch(progress, () -> millis, () -> collectingMillis);

  @AfterEach
  void close() {
    watch.close();
  }

  @Test
  void oneTaskThatStandsStillIsEnough() {
    progress.taskRan(0, 0, false);
    progress.taskRan(1, 0, false);
    millis += 29_000;
    assertThat(watch.whyStuck()).isNull();

    millis += 2_000;
    progress.taskRan(0, 0, false);
    assertThat(watch.whyStuck()).contains("no progress for 30 seconds");

    progress.taskClosed(1);
    assertThat(watch.whyStuck()).as("once the task has moved to another instance").isNull();
  }

  @Test
  void aHeapSoFullThatLittleElseGetsDoneIsNamed() {
    spendOnGarbage(0.5);
    assertThat(watch.whyStuck()).isNull();
    spendOnGarbage(0.9);
    assertThat(watch.whyStuck()).contains("nearly out of memory");
    spendOnGarbage(0.1);
    assertThat(watch.whyStuck()).isNull();
  }

  private void spendOnGarbage(double share) {
    for (int second = 0; second < 15; second++) {
      millis += 1_000;
      collectingMillis += Math.round(share * 1_000);
      progress.taskRan(0, 0, false);
      watch.look(() -> false);
    }
  }
}
