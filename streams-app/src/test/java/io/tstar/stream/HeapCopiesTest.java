package io.tstar.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HeapCopiesTest {
  private static final int ROOM = 5_000;

  @Test
  void aCopyIsTheLatestValueOrNoneAndAllFitTheRoom() {
    Random random = new Random(1);
    HeapCopies copies = new HeapCopies(() -> ROOM);
    Map<String, byte[]> stored = new HashMap<>();
    for (int step = 0; step < 2_000; step++) {
      String key = "V" + random.nextInt(30);
      byte[] value = new byte[random.nextInt(step + 1)];
      random.nextBytes(value);
      stored.put(key, value);
      copies.put(key, value);

      stored.forEach(
          (id, latest) ->
              assertThat(copies.get(id))
                  .satisfiesAnyOf(
                      copy -> assertThat(copy).isNull(),
                      copy -> assertThat(copy).isEqualTo(latest)));
      assertThat(
              stored.keySet().stream()
                  .map(copies::get)
                  .filter(Objects::nonNull)
                  .mapToInt(copy -> copy.length)
                  .sum())
          .isLessThan(ROOM);
    }
  }

  @Test
  void aValueThatOutgrowsTheRoomLeavesItToOthers() {
    HeapCopies copies = new HeapCopies(() -> ROOM);
    byte[] large = new byte[ROOM * 2 / 3];
    copies.put("V1", large);
    copies.put("V2", large);
    assertThat(copies.get("V2")).isNull();

    copies.put("V1", new byte[ROOM]);
    copies.put("V2", large);

    assertThat(copies.get("V1")).isNull();
    assertThat(copies.get("V2")).isEqualTo(large);
  }
}
