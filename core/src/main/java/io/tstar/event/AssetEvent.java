package io.tstar.event;

import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** An event about one asset. */
public sealed interface AssetEvent extends Event {
  String asset();

  @Override
  default String subject() {
    return asset();
  }

  /**
   * Registers or corrects an asset. With no in-service date or price it stays at NEEDS_DATA.
   *
   * @param recordsBegin the day from which its costs were recorded, if later than inService
   * @param ageAtPurchaseYears how old it was when bought used
   * @param line the series line that it works in
   */
  record Registered(
      String asset,
      @Nullable LocalDate inService,
      @Nullable BigDecimal price,
      @Nullable String assetClass,
      @Nullable String name,
      @Nullable String currency,
      @Nullable MeterUnit meterUnit,
      @Nullable Double startMeter,
      @Nullable LocalDate recordsBegin,
      @Nullable Double ageAtPurchaseYears,
      @Nullable String line)
      implements AssetEvent {
    public Registered {
      Checks.id("asset", asset);
      Checks.date("inService", inService);
      Checks.price("price", price);
      Checks.id("class", assetClass);
      Checks.text("name", name, Limits.ID_LENGTH);
      currency = Checks.currency(currency);
      Checks.range("startMeter", startMeter == null ? 0 : startMeter, 0, (long) Limits.METER);
      Checks.date("recordsBegin", recordsBegin);
      Checks.range(
          "ageAtPurchaseYears",
          ageAtPurchaseYears == null ? 0 : ageAtPurchaseYears,
          0,
          Limits.HISTORY_YEARS);
      Checks.id("line", line);
    }

    public static Registered of(
        String asset, LocalDate inService, BigDecimal price, @Nullable String assetClass) {
      return new Registered(
          asset, inService, price, assetClass, null, null, null, null, null, null, null);
    }

    public Registered withPrice(@Nullable BigDecimal other) {
      return new Registered(
          asset,
          inService,
          other,
          assetClass,
          name,
          currency,
          meterUnit,
          startMeter,
          recordsBegin,
          ageAtPurchaseYears,
          line);
    }

    @Override
    public @Nullable LocalDate date() {
      return inService;
    }
  }

  /**
   * A cost, or a credit if negative.
   *
   * @param from the first day of the span over which it built up, if it is a total and not one bill
   */
  record Cost(
      String asset,
      String id,
      LocalDate date,
      BigDecimal amount,
      @Nullable String category,
      @Nullable Double meter,
      @Nullable String currency,
      long revision,
      @Nullable LocalDate from)
      implements AssetEvent {
    public Cost {
      Checks.id("asset", asset);
      Checks.id("id", id);
      Checks.date("date", date);
      Checks.amount("amount", amount);
      Checks.text("category", category, Limits.ID_LENGTH);
      Checks.meter(meter);
      currency = Checks.currency(currency);
      Checks.date("from", from);
      if (from != null && from.isAfter(date)) {
        throw new BadInputException("from " + from + " is after the cost's date, " + date + ".");
      }
    }

    /** A cost of one day. */
    public Cost(
        String asset,
        String id,
        LocalDate date,
        BigDecimal amount,
        @Nullable String category,
        @Nullable Double meter,
        @Nullable String currency,
        long revision) {
      this(asset, id, date, amount, category, meter, currency, revision, null);
    }

    /** The same cost, built up between {@code first} and its date. */
    public Cost since(@Nullable LocalDate first) {
      return new Cost(asset, id, date, amount, category, meter, currency, revision, first);
    }

    public static Cost of(
        String asset, String id, LocalDate date, BigDecimal amount, @Nullable String category) {
      return new Cost(asset, id, date, amount, category, null, null, 0);
    }
  }

  /**
   * A repair that is not yet paid for. It is no cost, and a void or a cost with its id ends it.
   *
   * @param unrepairedValue what the asset would fetch as it is
   */
  record Quoted(
      String asset,
      String id,
      LocalDate date,
      BigDecimal amount,
      @Nullable BigDecimal unrepairedValue,
      long revision)
      implements AssetEvent {
    public Quoted {
      Checks.id("asset", asset);
      Checks.id("id", id);
      Checks.date("date", date);
      Checks.price("amount", amount);
      Checks.price("unrepairedValue", unrepairedValue);
    }
  }

  /** Withdraws the cost or quote, and the meter reading, that have this id. */
  record Voided(String asset, String id, long revision) implements AssetEvent {
    public Voided {
      Checks.id("asset", asset);
      Checks.id("id", id);
    }
  }

  /**
   * A meter reading.
   *
   * @param reset whether it is the first reading of a new meter
   * @param id lets the reading be corrected or voided, as a cost can be
   * @param secondary whether it comes from a counter that may not match the asset's own meter
   */
  record Metered(
      String asset,
      LocalDate date,
      double meter,
      boolean reset,
      @Nullable String id,
      long revision,
      boolean secondary)
      implements AssetEvent {
    public Metered {
      Checks.id("asset", asset);
      Checks.date("date", date);
      Checks.meter(meter);
      Checks.id("id", id);
      if (reset && secondary) {
        throw new BadInputException("A secondary reading cannot reset the asset's meter.");
      }
    }

    /** A reading of the asset's own meter. */
    public Metered(
        String asset,
        LocalDate date,
        double meter,
        boolean reset,
        @Nullable String id,
        long revision) {
      this(asset, date, meter, reset, id, revision, false);
    }

    public static Metered of(String asset, LocalDate date, double meter) {
      return new Metered(asset, date, meter, false, null, 0);
    }
  }

  /** What the asset would sell for. */
  record Valued(String asset, LocalDate date, BigDecimal amount) implements AssetEvent {
    public Valued {
      Checks.id("asset", asset);
      Checks.date("date", date);
      Checks.price("amount", amount);
    }
  }

  /** Sold or scrapped; a negative amount is what disposal cost. */
  record Retired(String asset, LocalDate date, @Nullable BigDecimal amount) implements AssetEvent {
    public Retired {
      Checks.id("asset", asset);
      Checks.date("date", date);
      if (amount != null) {
        Checks.amount("amount", amount);
      }
    }
  }

  /** Takes back a retirement that was recorded by mistake. */
  record Reinstated(String asset) implements AssetEvent {
    public Reinstated {
      Checks.id("asset", asset);
    }
  }

  /** The asset was a mistake: all that is known of it goes, and later events start it afresh. */
  record Removed(String asset) implements AssetEvent {
    public Removed {
      Checks.id("asset", asset);
    }
  }

  /** Days out of service. Sending its id again corrects it, and 0 days withdraws it. */
  record Downtime(String asset, String id, LocalDate date, double days, long revision)
      implements AssetEvent {
    public Downtime {
      Checks.id("asset", asset);
      Checks.id("id", id);
      Checks.date("date", date);
      Checks.range("days", days, 0, 3_660);
    }
  }

  /**
   * An inspection's finding; level 1 is as new.
   *
   * @param replaced whether the machine was renewed since the last inspection
   */
  record Condition(String asset, LocalDate date, int level, boolean replaced)
      implements AssetEvent {
    public Condition {
      Checks.id("asset", asset);
      Checks.date("date", date);
      Checks.range("level", level, 1, Limits.CONDITION_LEVELS);
    }
  }

  /** A manager has seen the alert with this id. */
  record Acknowledged(String asset, String alert, @Nullable String note) implements AssetEvent {
    public Acknowledged {
      Checks.id("asset", asset);
      Checks.id("alert", alert);
      Checks.text("note", note, Limits.NOTE_LENGTH);
    }
  }

  /** Takes the asset off the worklist until a day; a day in the past ends the snooze. */
  record Snoozed(String asset, LocalDate until, @Nullable String note) implements AssetEvent {
    public Snoozed {
      Checks.id("asset", asset);
      Checks.date("until", until);
      Checks.text("note", note, Limits.NOTE_LENGTH);
    }
  }
}
