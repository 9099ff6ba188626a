package io.tstar.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.assess.AssetState;
import io.tstar.assess.Rulebook;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Voided;
import io.tstar.event.Event;
import io.tstar.settings.Settings;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A load leaves writes out, and a crash at any point of it changes no figure. */
class DeferredWritesTest {
  private static final Rulebook RULEBOOK = new Rulebook(Settings.parse(Vans.SETTINGS));
  private static final LocalDate START = LocalDate.of(2018, 1, 1);

  @Test
  void aHeldAssetsStateIsStoredWhenItsLoadEndsAndARepeatAfterACrashCountsOnce() {
    List<Event> van = Vans.van("V", "van", START, 24);
    try (DrivenTopology topology = new DrivenTopology(RULEBOOK)) {
      topology.sendKeyed(van);
      assertThat(stored(topology).costCount()).isLessThan(3);

      topology.restart(RULEBOOK);
      topology.sendKeyed(van.subList(20, 25));
      topology.settle();
      assertThat(stored(topology).costCount()).isEqualTo(24);
      assertThat(stored(topology).areWritesDeferred()).isFalse();
      assertThat(topology.assessments.get("V").totalCost()).isEqualByComparingTo("30000");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void crashesDuringALoadChangeNoAssessment(int seed) {
    Random random = new Random(seed);
    try (DrivenTopology calm = new DrivenTopology(RULEBOOK);
        DrivenTopology crashing = new DrivenTopology(RULEBOOK)) {
      List<Event> history = history(random);
      calm.importAll("one", history);
      calm.settle();

      crashing.beginImport("one", "fleet.csv", history.size());
      for (int from = 0; from < history.size(); from += 50) {
        crashing.sendAs("one", history.subList(from, Math.min(history.size(), from + 50)));
        if (random.nextBoolean()) {
          crashing.pass(Duration.ofSeconds(1));
        }
        if (random.nextBoolean()) {
          crashing.restart(RULEBOOK);
        }
      }
      crashing.endImport("one");
      crashing.settle();
      assertThat(crashing.assessments).hasSize(3).isEqualTo(calm.assessments);

      int published = crashing.assessmentsPublished;
      crashing.send(history.stream().filter(Metered.class::isInstance).toList());
      crashing.settle();
      assertThat(crashing.assessmentsPublished).as("after repeated readings").isEqualTo(published);

      // The stored periods are whole too: a late invoice after one more start refits on them.
      crashing.restart(RULEBOOK);
      for (DrivenTopology topology : List.of(calm, crashing)) {
        topology.send(List.of(Cost.of("V0", "late", START, BigDecimal.TEN, "repair")));
        topology.settle();
      }
      assertThat(crashing.assessments).isEqualTo(calm.assessments);
    }
  }

  /** Three vans' costs and readings, with corrections and voids among them. */
  private static List<Event> history(Random random) {
    List<Event> events = new ArrayList<>();
    for (int van = 0; van < 3; van++) {
      events.add(Registered.of("V" + van, START, BigDecimal.valueOf(8_000), "van"));
    }
    for (int i = 1; i <= 400; i++) {
      String van = "V" + random.nextInt(3);
      LocalDate day = START.plusDays(5L * i);
      BigDecimal amount = BigDecimal.valueOf(i + random.nextInt(50));
      String earlier = "I" + random.nextInt(i);
      events.add(
          switch (random.nextInt(20)) {
            case 0 -> new Voided(van, earlier, i);
            case 1, 2, 3 -> new Cost(van, earlier, day, amount, "tyres", null, null, i);
            case 4, 5, 6, 7 -> Metered.of(van, day, 300 * i);
            default -> Cost.of(van, "I" + i, day, amount, "repair");
          });
    }
    return events;
  }

  private static AssetState stored(DrivenTopology topology) {
    return AssetState.read("V", topology.store(AssetStores.STATES).get("V"));
  }
}
