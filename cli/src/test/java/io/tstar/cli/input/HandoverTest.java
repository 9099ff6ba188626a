package io.tstar.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HandoverTest {
  private static final Event EVENT = new AssetEvent.Reinstated("V1");

  private final List<Long> received = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 1_024, 50_001})
  void everyEventArrivesInOrder(int count) {
    send(count, (event, origin) -> received.add(origin));
    assertThat(received).isEqualTo(LongStream.range(0, count).boxed().toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 50_000})
  void aFailureStopsTheRestAndReachesTheSender(int count) {
    BadInputException failure = new BadInputException("Too many.");
    assertThatThrownBy(
            () ->
                send(
                    count,
                    (event, origin) -> {
                      if (origin == 3) {
                        throw failure;
                      }
                      received.add(origin);
                    }))
        .isSameAs(failure);
    assertThat(received).containsExactly(0L, 1L, 2L);
  }

  private static void send(int count, ObjLongConsumer<Event> receiver) {
    try (Handover handover = new Handover(receiver)) {
      for (int i = 0; i < count; i++) {
        handover.accept(EVENT, i);
      }
    }
  }
}
