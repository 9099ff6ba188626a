package io.tstar.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.event.EventWriter;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.ledger.EventCodec;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Any bytes are refused with a reason, or give an event that can be written, stored and booked. */
final class FuzzEvents {
  private FuzzEvents() {}

  static void check(byte[] input) throws ReflectiveOperationException {
    Event event;
    try {
      event = EventReader.read(input);
    } catch (BadInputException refusal) {
      assertThat(refusal.getMessage()).isNotBlank().hasSizeLessThan(1_000);
      return;
    }
    assertThat(values(EventReader.read(EventWriter.write(event)))).isEqualTo(values(event));
    if (event instanceof AssetEvent about) {
      BinaryWriter stored = new BinaryWriter();
      EventCodec.write(about, stored);
      assertThat(EventCodec.read(about.asset(), new BinaryReader(stored.toBytes())))
          .isEqualTo(event);
      LiveAsset asset = new LiveAsset(about.asset());
      asset.book(about);
      byte[] once = asset.state;
      asset.book(about);
      assertThat(asset.state).as("the state after a repeat").isEqualTo(once);
    }
  }

  /** The event's type and fields, with 1e3 the same amount as 1000. */
  private static List<Object> values(Event event) throws ReflectiveOperationException {
    List<Object> values = new ArrayList<>(List.of(event.getClass()));
    for (RecordComponent field : event.getClass().getRecordComponents()) {
      Object value = field.getAccessor().invoke(event);
      values.add(value instanceof BigDecimal amount ? amount.stripTrailingZeros() : value);
    }
    return values;
  }

  /** The schema's examples, which cover every type and field. */
  static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    Json.mapper()
        .readTree(new File("../docs/events.schema.json"))
        .get("examples")
        .forEach(example -> seeds.add(Json.bytes(example)));
    return seeds;
  }
}
