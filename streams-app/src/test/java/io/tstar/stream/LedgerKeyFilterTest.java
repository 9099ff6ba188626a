package io.tstar.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LedgerKeyFilterTest {
  private final Random random = new Random(17);

  private List<String> keys(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "V" + i % 50 + "\0c" + Long.toHexString(random.nextLong()))
        .toList();
  }

  private static KeyValueStore<String, byte[]> ledgerOf(List<String> keys) {
    KeyValueStore<String, byte[]> ledger =
        Stores.keyValueStoreBuilder(
                Stores.inMemoryKeyValueStore("ledger"), Serdes.String(), Serdes.ByteArray())
            .withLoggingDisabled()
            .build();
    ledger.init(new MockProcessorContext<>().getStateStoreContext(), ledger);
    keys.forEach(key -> ledger.put(key, new byte[1]));
    return ledger;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100, 1 << 20})
  void neverDeniesAKeyThatWasStoredOrAddedHoweverLittleRoomItHas(int room) {
    List<String> stored = keys(2_000);
    List<String> added = keys(2_000);
    LedgerKeyFilter filter = new LedgerKeyFilter(ledgerOf(stored), () -> room);
    assertThat(stored).allMatch(filter::mayHold);
    added.forEach(filter::add);
    assertThat(added).allMatch(filter::mayHold);
  }

  @Test
  void deniesNearlyAllOtherKeys() {
    LedgerKeyFilter filter = new LedgerKeyFilter(ledgerOf(keys(10_000)), () -> 20_000);
    assertThat(keys(10_000).stream().filter(filter::mayHold).count()).isLessThan(200);
  }

  @Test
  void deniesNothingIfTheLedgerIsTooLongToRead() {
    List<String> stored = keys(LedgerKeyFilter.MOST_KEYS_READ + 1);
    LedgerKeyFilter filter = new LedgerKeyFilter(ledgerOf(stored), () -> 1 << 20);
    assertThat(stored).allMatch(filter::mayHold);
    assertThat(keys(100)).allMatch(filter::mayHold);
  }
}
