package io.tstar.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.tstar.assess.Contribution;
import io.tstar.assess.Rulebook;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Explanation;
import io.tstar.rule.FleetPrior;
import io.tstar.rule.Rule;
import io.tstar.settings.Settings;
import java.time.Instant;
import java.time.InstantSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ClassStatisticsTest {
  /** A rule whose optimal ages move by the second number of its evidence, in thousandths. */
  private final class Stub implements Rule {
    private final long level;

    Stub(long level) {
      this.level = level;
    }

    @Override
    public Estimate estimate(AssetHistory history) {
      return new Estimate.NoMinimum();
    }

    @Override
    public Explanation explain(AssetHistory history) {
      return Explanation.of("");
    }

    @Override
    public String evidenceLayout() {
      return "stub";
    }

    @Override
    public Rule taught(long[] evidence, FleetPrior fleet) {
      fits++;
      return new Stub(evidence.length < 2 ? 0 : evidence[1]);
    }

    @Override
    public double movedFrom(Rule earlier) {
      return (double) Math.abs(level - ((Stub) earlier).level) / 1_000;
    }
  }

  private long now;
  private int fits;
  private boolean learning;

  private final InstantSource wall = () -> Instant.ofEpochMilli(now);
  private final Rulebook rulebook = new Rulebook(Settings.defaults(), rule -> new Stub(0));
  private final ClassStatistics statistics =
      new ClassStatistics(
          () -> rulebook,
          wall,
          () -> learning,
          new FittedModels(2, new FaultList(), new StreamMetrics(new SimpleMeterRegistry()), wall),
          50_000);

  private void take(int partition, String assetClass, long... evidence) {
    statistics.take(partition, new Contribution(rulebook.evidenceKey(assetClass), evidence));
  }

  private long[] adoptedAt(long millis) {
    now = millis;
    statistics.review();
    return statistics.adopted("van").evidence();
  }

  @BeforeEach
  void partitionsAddUpAndARepeatedSumCountsOnce() {
    take(0, "van", 40_000, 500);
    take(1, "Van", 60_000, 500);
    take(1, "van", 60_000, 500);
    assertThat(adoptedAt(0)).containsExactly(100_000, 1_000);
  }

  @Test
  void aMaterialMoveIsAdoptedAtOnceAndASlightOneAfterARest() {
    take(0, "van", 40_001, 510);
    assertThat(adoptedAt(1_000)).containsExactly(100_001, 1_010);
    take(0, "van", 40_002, 511);
    assertThat(adoptedAt(200_000)).containsExactly(100_001, 1_010);
    assertThat(adoptedAt(220_000)).containsExactly(100_002, 1_011);
  }

  @Test
  void aLoadsEvidenceIsAdoptedOnlyWhenItIsWhole() {
    learning = true;
    take(0, "van", 90_000, 900);
    assertThat(adoptedAt(500_000)).containsExactly(100_000, 1_000);
    statistics.adoptAll();
    assertThat(adoptedAt(500_000)).containsExactly(150_000, 1_400);
  }

  @Test
  void onlyRecentModelsStayFittedAndAStampNeedsNoFit() {
    long stamp = statistics.stampOf("van");
    assertThat(fits).isZero();
    for (String name : new String[] {"van", "van", "bus", "car", "van"}) {
      statistics.of(name);
    }
    assertThat(fits).isEqualTo(4);
    assertThat(statistics.of("van").stamp()).isEqualTo(stamp);
  }

  @Test
  void whenMemoryIsFullOnlyLargeClassesAreTakenIn() {
    for (int i = 0; i < 1_000; i++) {
      take(0, "VIN" + i, 12, i);
    }
    take(0, "truck", 5_000, 1);
    statistics.adoptAll();
    assertThat(statistics.isFull()).isTrue();
    assertThat(statistics.classCount()).isBetween(50, 150);
    assertThat(statistics.adopted("truck").evidence()).containsExactly(5_000, 1);
  }
}
