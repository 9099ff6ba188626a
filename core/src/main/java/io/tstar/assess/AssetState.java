package io.tstar.assess;

import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Alert;
import io.tstar.alert.Incident;
import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Acknowledged;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.AssetEvent.Snoozed;
import io.tstar.ledger.Book;
import io.tstar.ledger.EventCodec;
import io.tstar.ledger.OpenQuote;
import io.tstar.ledger.Particular;
import io.tstar.rule.Estimate;
import io.tstar.settings.Settings;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of an asset's state that is read and written on every event: about 150 bytes. */
public final class AssetState {
  private static final int FORMAT = 2;

  final String id;
  final Book book = new Book();
  @Nullable Registered registration;
  @Nullable Retired retirement;
  @Nullable Acknowledged acknowledgement;
  @Nullable Snoozed snooze;

  /** The day of the last daily tick. */
  @Nullable LocalDate tickedTo;

  /** Whether it has ever sent a reading, an inspection or downtime. */
  boolean hasReported;

  /** Null unless its class's policy limits the meter. */
  PolicyLimit.@Nullable Meter meterLimit;

  /** Whether an event has been booked since {@link #meterLimit} was read. */
  boolean meterLimitOutdated;

  /** The open quote that was above the repair limit when its quotes were last judged. */
  @Nullable OpenQuote quoteOverLimit;

  Incident incident = Incident.NONE;

  /** What caused the latest alert that opened or escalated the incident. */
  String cause = Alert.BY_COST;

  @Nullable LocalDate firstAlertDate;

  /** Whether its price, date or class has changed under an open incident since it was decided. */
  boolean registrationCorrected;

  /** The number of the load in which the gate held it; 0 once it has been decided again. */
  long heldInLoad;

  Estimate estimate = new Estimate.NeedsData();

  /** The lower end of the estimate's interval, once it has been explained and if it has one. */
  @Nullable Double earliestOptimalAge;

  int fittedPeriods;

  /** The settings, and then the class model, that the estimate rests on. */
  long settingsStamp;

  long fittedStamp;
  boolean fitOutdated = true;
  boolean findingsOutdated = true;

  boolean unpublished = true;

  /** Whether events may reach the ledger with no new copy of this state being stored. */
  boolean writesDeferred;

  public AssetState(String id) {
    this.id = id;
  }

  public String id() {
    return id;
  }

  public String assetClass() {
    return registration == null
        ? Settings.DEFAULT_CLASS
        : requireNonNullElse(registration.assetClass(), Settings.DEFAULT_CLASS);
  }

  public @Nullable String currency() {
    return registration == null ? null : registration.currency();
  }

  /** The series line that the asset works in, unless it is retired. */
  public @Nullable String line() {
    return registration == null || retirement != null ? null : registration.line();
  }

  public @Nullable Registered registration() {
    return registration;
  }

  public long heldInLoad() {
    return heldInLoad;
  }

  public void holdInLoad(long load) {
    heldInLoad = load;
  }

  public boolean areWritesDeferred() {
    return writesDeferred;
  }

  public void deferWrites(boolean deferred) {
    writesDeferred = deferred;
  }

  /** Ends its hold, and makes the refit that was left undone due. */
  public void release() {
    heldInLoad = 0;
    fitOutdated = true;
    unpublished = true;
  }

  /**
   * Makes a new state go on from the alerts that were published about this asset before, the oldest
   * first, and says whether there were any.
   */
  public boolean resume(List<Alert> published) {
    incident = Incident.after(published);
    for (Alert alert : published) {
      if (alert.type() != Alert.Type.CLEARED) {
        // The first release's alerts name no cause.
        cause = requireNonNullElse(alert.cause(), Alert.BY_COST);
      }
      if (alert.type() == Alert.Type.REPLACE_NOW && firstAlertDate == null) {
        firstAlertDate = alert.date();
      }
    }
    return !published.isEmpty();
  }

  /** Whether it has changed since its assessment was last made. */
  public boolean isUnpublished() {
    return unpublished;
  }

  /**
   * Whether nothing is known of it: it was removed, or all it had was undone. Such an asset is in
   * no list. One whose costs were voided stays, so that the sender can see its total fall to zero.
   */
  public boolean isBlank() {
    return registration == null
        && retirement == null
        && acknowledgement == null
        && snooze == null
        && !book.hasDirectVoid()
        && book.quotes().isEmpty()
        && book.latestDate() == null;
  }

  @Nullable AssetEvent held(Particular particular) {
    return switch (particular) {
      case REGISTRATION -> registration;
      case RETIREMENT -> retirement;
      case ACKNOWLEDGEMENT -> acknowledgement;
      case SNOOZE -> snooze;
    };
  }

  @Nullable LocalDate inService() {
    return registration == null ? null : registration.inService();
  }

  public long costCount() {
    return book.costCount();
  }

  /** Whether it is only a line in an inventory, and so has no silence to interpret. */
  boolean isOnlyListed() {
    return inService() != null
        && book.costCount() == 0
        && (!hasReported || book.latestDate() == null);
  }

  /** The date of its latest event. */
  public @Nullable LocalDate latestDate() {
    LocalDate booked = book.latestDate();
    LocalDate inService = inService();
    return booked == null || (inService != null && inService.isAfter(booked)) ? inService : booked;
  }

  public byte[] toBytes() {
    BinaryWriter out = BinaryWriter.versioned(FORMAT);
    book.writeTo(out);
    EventCodec.writeOptional(registration, out);
    EventCodec.writeOptional(retirement, out);
    EventCodec.writeOptional(acknowledgement, out);
    EventCodec.writeOptional(snooze, out);
    incident.writeTo(out.optionalDate(tickedTo));
    out.optionalDate(firstAlertDate);
    if (estimate instanceof Estimate.OptimalAge optimal) {
      out.count(2).number(optimal.years());
    } else if (estimate instanceof Estimate.ByCondition condition) {
      out.count(3).flag(condition.replace());
    } else {
      out.count(estimate instanceof Estimate.NoMinimum ? 1 : 0);
    }
    out.optionalNumber(earliestOptimalAge)
        .count(fittedPeriods)
        .fixed(settingsStamp)
        .fixed(fittedStamp);
    out.flag(fitOutdated).flag(findingsOutdated).flag(unpublished);
    out.count(heldInLoad).flag(registrationCorrected);
    out.flag(hasReported).text(cause).flag(meterLimitOutdated).flag(meterLimit != null);
    if (meterLimit != null) {
      out.number(meterLimit.ageYears()).flag(meterLimit.reached());
    }
    out.flag(quoteOverLimit != null);
    if (quoteOverLimit != null) {
      quoteOverLimit.writeTo(out);
    }
    return out.flag(writesDeferred).toBytes();
  }

  public static AssetState read(String id, byte[] bytes) {
    BinaryReader in = BinaryReader.versioned(bytes, 1, FORMAT);
    AssetState state = new AssetState(id);
    state.book.readFrom(in);
    state.registration = EventCodec.readOptional(Registered.class, id, in);
    state.retirement = EventCodec.readOptional(Retired.class, id, in);
    state.acknowledgement = EventCodec.readOptional(Acknowledged.class, id, in);
    state.snooze = EventCodec.readOptional(Snoozed.class, id, in);
    state.tickedTo = in.optionalDate();
    state.incident = Incident.read(in);
    state.firstAlertDate = in.optionalDate();
    if (in.version() == 1) {
      // The class's size at the last alert, which nothing uses any more.
      in.whole();
    }
    state.estimate = readEstimate(in);
    state.earliestOptimalAge = in.optionalNumber();
    state.fittedPeriods = in.below(Integer.MAX_VALUE);
    state.settingsStamp = in.fixed();
    state.fittedStamp = in.fixed();
    state.fitOutdated = in.flag();
    state.findingsOutdated = in.flag();
    state.unpublished = in.flag();
    if (in.version() == 1) {
      state.hasReported = state.book.latestDate() != null;
      return state;
    }
    state.heldInLoad = in.count();
    state.registrationCorrected = in.flag();
    state.hasReported = in.flag();
    state.cause = in.text();
    state.meterLimitOutdated = in.flag();
    state.meterLimit = in.flag() ? new PolicyLimit.Meter(in.number(), in.flag()) : null;
    state.quoteOverLimit = in.flag() ? OpenQuote.read(in) : null;
    state.writesDeferred = in.flag();
    return state;
  }

  private static Estimate readEstimate(BinaryReader in) {
    return switch (in.below(4)) {
      case 0 -> new Estimate.NeedsData();
      case 1 -> new Estimate.NoMinimum();
      case 2 -> {
        double years = in.number();
        if (!Double.isFinite(years) || years < 0) {
          throw in.damaged();
        }
        yield new Estimate.OptimalAge(years);
      }
      default -> new Estimate.ByCondition(in.flag());
    };
  }
}
