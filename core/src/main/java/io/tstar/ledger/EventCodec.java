package io.tstar.ledger;

import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Acknowledged;
import io.tstar.event.AssetEvent.Condition;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Downtime;
import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.AssetEvent.Quoted;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Reinstated;
import io.tstar.event.AssetEvent.Removed;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.AssetEvent.Snoozed;
import io.tstar.event.AssetEvent.Valued;
import io.tstar.event.AssetEvent.Voided;
import io.tstar.event.MeterUnit;
import io.tstar.input.BadInputException;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import io.tstar.store.StoredFormatException;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The stored form of an asset's event. The asset's id is left out, since the key holds it. */
public final class EventCodec {
  private static final int COST = 0;
  private static final int VOIDED = 1;
  private static final int METERED = 2;
  private static final int VALUED = 3;
  private static final int DOWNTIME = 4;
  private static final int CONDITION = 5;
  private static final int REGISTERED = 6;
  private static final int RETIRED = 7;
  private static final int REINSTATED = 8;
  private static final int ACKNOWLEDGED = 9;
  private static final int SNOOZED = 10;
  private static final int COST_OVER_SPAN = 11;
  private static final int REMOVED = 12;
  private static final int QUOTED = 13;
  private static final int METERED_SECONDARY = 14;

  private EventCodec() {}

  public static void write(AssetEvent event, BinaryWriter out) {
    if (event instanceof Cost e) {
      if (e.from() == null) {
        out.count(COST);
      } else {
        out.count(COST_OVER_SPAN).date(e.from());
      }
      out.text(e.id()).date(e.date()).decimal(e.amount()).optionalText(e.category());
      out.optionalNumber(e.meter()).optionalText(e.currency()).whole(e.revision());
    } else if (event instanceof Quoted e) {
      out.count(QUOTED).text(e.id()).date(e.date()).decimal(e.amount());
      out.optionalDecimal(e.unrepairedValue()).whole(e.revision());
    } else if (event instanceof Voided e) {
      out.count(VOIDED).text(e.id()).whole(e.revision());
    } else if (event instanceof Metered e) {
      out.count(e.secondary() ? METERED_SECONDARY : METERED)
          .date(e.date())
          .number(e.meter())
          .flag(e.reset());
      out.optionalText(e.id()).whole(e.revision());
    } else if (event instanceof Valued e) {
      out.count(VALUED).date(e.date()).decimal(e.amount());
    } else if (event instanceof Downtime e) {
      out.count(DOWNTIME).text(e.id()).date(e.date()).number(e.days()).whole(e.revision());
    } else if (event instanceof Condition e) {
      out.count(CONDITION).date(e.date()).count(e.level()).flag(e.replaced());
    } else if (event instanceof Registered e) {
      out.count(REGISTERED).optionalDate(e.inService()).optionalDecimal(e.price());
      out.optionalText(e.assetClass()).optionalText(e.name()).optionalText(e.currency());
      out.optionalText(e.meterUnit() == null ? null : e.meterUnit().symbol());
      out.optionalNumber(e.startMeter()).optionalDate(e.recordsBegin());
      out.optionalNumber(e.ageAtPurchaseYears()).optionalText(e.line());
    } else if (event instanceof Retired e) {
      out.count(RETIRED).date(e.date()).optionalDecimal(e.amount());
    } else if (event instanceof Reinstated) {
      out.count(REINSTATED);
    } else if (event instanceof Removed) {
      out.count(REMOVED);
    } else if (event instanceof Acknowledged e) {
      out.count(ACKNOWLEDGED).text(e.alert()).optionalText(e.note());
    } else if (event instanceof Snoozed e) {
      out.count(SNOOZED).date(e.until()).optionalText(e.note());
    }
  }

  public static AssetEvent read(String asset, BinaryReader in) {
    try {
      return switch (in.below(Byte.MAX_VALUE)) {
        case COST -> cost(asset, null, in);
        case COST_OVER_SPAN -> cost(asset, in.date(), in);
        case QUOTED ->
            new Quoted(asset, in.text(), in.date(), in.decimal(), in.optionalDecimal(), in.whole());
        case VOIDED -> new Voided(asset, in.text(), in.whole());
        case METERED ->
            new Metered(asset, in.date(), in.number(), in.flag(), in.optionalText(), in.whole());
        case METERED_SECONDARY ->
            new Metered(
                asset, in.date(), in.number(), in.flag(), in.optionalText(), in.whole(), true);
        case VALUED -> new Valued(asset, in.date(), in.decimal());
        case DOWNTIME -> new Downtime(asset, in.text(), in.date(), in.number(), in.whole());
        case CONDITION -> new Condition(asset, in.date(), in.below(Integer.MAX_VALUE), in.flag());
        case REGISTERED ->
            new Registered(
                asset,
                in.optionalDate(),
                in.optionalDecimal(),
                in.optionalText(),
                in.optionalText(),
                in.optionalText(),
                unit(in.optionalText()),
                in.optionalNumber(),
                in.optionalDate(),
                in.optionalNumber(),
                in.optionalText());
        case RETIRED -> new Retired(asset, in.date(), in.optionalDecimal());
        case REINSTATED -> new Reinstated(asset);
        case REMOVED -> new Removed(asset);
        case ACKNOWLEDGED -> new Acknowledged(asset, in.text(), in.optionalText());
        case SNOOZED -> new Snoozed(asset, in.date(), in.optionalText());
        default -> throw in.damaged();
      };
    } catch (BadInputException e) {
      throw new StoredFormatException("A stored event is damaged: " + e.getMessage(), e);
    }
  }

  private static Cost cost(String asset, @Nullable LocalDate from, BinaryReader in) {
    return new Cost(
        asset,
        in.text(),
        in.date(),
        in.decimal(),
        in.optionalText(),
        in.optionalNumber(),
        in.optionalText(),
        in.whole(),
        from);
  }

  public static void writeOptional(@Nullable AssetEvent event, BinaryWriter out) {
    out.flag(event != null);
    if (event != null) {
      write(event, out);
    }
  }

  public static <E extends AssetEvent> @Nullable E readOptional(
      Class<E> type, String asset, BinaryReader in) {
    AssetEvent event = in.flag() ? read(asset, in) : null;
    if (event != null && !type.isInstance(event)) {
      throw in.damaged();
    }
    return type.cast(event);
  }

  private static @Nullable MeterUnit unit(@Nullable String symbol) {
    return symbol == null ? null : MeterUnit.of(symbol);
  }
}
