package io.tstar.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class TimeShareTest {
  private static final long MILLISECOND = Duration.ofMillis(1).toNanos();
  private static final long ON_TIME = 0;
  private static final long LATE = 5_000;

  // A stopwatch may start anywhere, and wrap round.
  private long nanos = Long.MAX_VALUE - 120 * MILLISECOND;
  private long began = nanos;
  private final TimeShare.Load load = new TimeShare.Load();
  private final TimeShare share = new TimeShare(load, () -> nanos);

  /**
   * The milliseconds of work in a turn that begins 100 after the last, with these records between.
   */
  private long turnAfter(int records, long ageMillis) {
    begin(records, ageMillis);
    long worked = 0;
    for (; !share.isSpent(); worked++) {
      nanos += MILLISECOND;
    }
    share.end();
    return worked;
  }

  private void begin(int records, long ageMillis) {
    for (int i = 0; i < records; i++) {
      load.record(ageMillis);
    }
    nanos += Math.max(0, began + 100 * MILLISECOND - nanos);
    began = nanos;
    share.begin();
  }

  @Test
  void assessmentsGetLessOfTheTimeAsRecordsNeedMore() {
    assertThat(turnAfter(0, ON_TIME)).isEqualTo(100);
    assertThat(turnAfter(240, ON_TIME)).isEqualTo(47);
    assertThat(turnAfter(6_000, ON_TIME)).isEqualTo(10);
    assertThat(turnAfter(6_000, LATE)).isEqualTo(2);
  }

  @Test
  void aTrickleOfLateRecordsIsNoBacklog() {
    assertThat(turnAfter(80, LATE)).isEqualTo(49);
    assertThat(share.hasBacklog()).isFalse();
  }

  @Test
  void tasksSplitTheTimeWhileTheyAreOpen() {
    TimeShare other = new TimeShare(load, () -> nanos);
    assertThat(turnAfter(0, ON_TIME)).isEqualTo(50);
    other.close();
    assertThat(turnAfter(0, ON_TIME)).isEqualTo(100);
  }

  @Test
  void aLongPauseCostsLaterTurnsATenthOfASecondAtMost() {
    begin(240, ON_TIME);
    nanos += Duration.ofMinutes(1).toNanos();
    share.end();

    // The gap counts as one second, half of which would be the share.
    assertThat(turnAfter(80, ON_TIME)).isEqualTo(499 - 100);
    assertThat(turnAfter(0, ON_TIME)).isEqualTo(100);
  }

  @Test
  void unusedTimeIsNotSavedUp() {
    begin(0, ON_TIME);
    share.end();

    assertThat(turnAfter(6_000, ON_TIME)).isEqualTo(10);
  }
}
