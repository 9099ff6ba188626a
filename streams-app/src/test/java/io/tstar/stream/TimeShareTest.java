package io.tstar.stream;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TimeShareTest {
  private static final long GAP = 100_000_000;

  @Test
  void aTrickleOfRecordsLeavesAssessmentsNearlyHalfTheTime() {
    assertThat(TimeShare.shareOf(GAP, 200, false)).isBetween(GAP * 45 / 100, GAP / 2);
  }

  @Test
  void heavyTrafficLeavesATenthAndABacklogAFiftieth() {
    assertThat(TimeShare.shareOf(GAP, 6_000, false)).isEqualTo(GAP / 10);
    assertThat(TimeShare.shareOf(GAP, 6_000, true)).isEqualTo(GAP / 50);
  }
}
