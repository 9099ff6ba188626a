package io.tstar.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tstar.input.BadInputException;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpoolTest {
  @Test
  void aListAndRecordsShareAFileAndKeepTheirValues() {
    Random random = new Random(1);
    long[] values =
        IntStream.range(0, 60_000)
            .mapToLong(i -> i / 20_000 == 1 ? 0 : random.nextLong())
            .toArray();
    int[] addresses = new int[values.length];
    try (SpoolFile file = new SpoolFile()) {
      LongList list = new LongList(file);
      for (int i = 0; i < values.length; i++) {
        list.add(values[i]);
        addresses[i] = file.add(new byte[] {(byte) i, -1, -1});
      }

      assertThat(IntStream.range(0, list.size()).mapToLong(list::get).toArray()).isEqualTo(values);
      for (int i = 0; i < values.length; i += 7) {
        assertThat(file.get(addresses[i])).containsExactly(i, -1, -1);
      }
    }
  }

  @Test
  void aRunThatCannotFitTheHeapIsRefused() {
    HeapRoom room = new HeapRoom(256 << 20);
    room.requireToSort(11_000_000);
    room.requireToKeep(100_000, 5_000_000);

    assertThatThrownBy(() -> room.requireToSort(12_000_000))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("over 11,184,810 events", "-Xmx");
    assertThatThrownBy(() -> room.requireToKeep(200_000, 400_000))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("200,000 assets", "-Xmx");
  }
}
