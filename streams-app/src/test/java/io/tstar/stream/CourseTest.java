package io.tstar.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.assess.Lesson;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Explanation;
import io.tstar.rule.Rule;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CourseTest {
  /** A rule whose optimal ages move by the second number of its evidence, in thousandths. */
  private record Stub(long level) implements Rule {
    @Override
    public Estimate estimate(AssetHistory history) {
      return new Estimate.NoMinimum();
    }

    @Override
    public Explanation explain(AssetHistory history) {
      return Explanation.of("");
    }

    @Override
    public Rule taught(long[] evidence) {
      return new Stub(evidence[1]);
    }

    @Override
    public double movedFrom(Rule earlier) {
      return Math.abs(level - ((Stub) earlier).level) / 1_000.0;
    }
  }

  private final Course course = new Course(new Lesson(new Stub(0), 1, 0, true), 0);

  @BeforeEach
  void learnFromTwoPartitions() {
    course.learn("0", new long[] {40_000, 500}, 0);
    course.learn("1", new long[] {60_000, 500}, 0);
    course.learn("1", new long[] {60_000, 500}, 0);
    assertThat(course.review(1_000)).isFalse();
    assertThat(course.lesson().steady()).isFalse();
    assertThat(course.review(3_500)).isTrue();
  }

  @Test
  void partitionsAddUpAndARepeatedSumCountsOnce() {
    assertThat(course.adoptedSum()).containsExactly(100_000, 1_000);
    assertThat(course.lesson().steady()).isTrue();
  }

  @Test
  void aMaterialMoveIsAdoptedAtOnceAndASlightOneAfterARest() {
    assertThat(course.review(15_000)).isFalse();
    course.learn("0", new long[] {40_001, 510}, 16_000);
    assertThat(course.review(16_000)).isTrue();
    course.learn("0", new long[] {40_002, 511}, 17_000);
    assertThat(course.review(200_000)).isFalse();
    assertThat(course.review(220_000)).isTrue();
    assertThat(course.adoptedSum()).containsExactly(100_002, 1_011);
  }

  @Test
  void evidenceThatNeverStopsPouringInCannotHoldAlertsForEver() {
    long released = 0;
    for (long now = 5_000; now < 700_000 && released == 0; now += 1_000) {
      course.expect(50_000, now);
      released = course.review(now) ? now : 0;
    }
    assertThat(released).isBetween(600_000L, 610_000L);
  }
}
