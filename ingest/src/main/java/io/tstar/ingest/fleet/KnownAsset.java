package io.tstar.ingest.fleet;

import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.MeterUnit;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the lists read so far, or a monitor, say of one asset. */
public final class KnownAsset {
  private Registered registration;
  private @Nullable Retired sale;
  private @Nullable Integer modelYear;
  private boolean listed;
  private boolean inServiceIsModelYear;

  /** What a monitor holds, which is kept apart because it must never be sent back to it. */
  private @Nullable Registered held;

  KnownAsset(String id) {
    registration = new Registered(id, null, null, null, null, null, null, null, null, null, null);
  }

  public String id() {
    return registration.asset();
  }

  /** Whether a file of this run lists it. */
  public boolean isListed() {
    return listed;
  }

  public @Nullable LocalDate inService() {
    return either(Registered::inService);
  }

  public @Nullable BigDecimal price() {
    return either(Registered::price);
  }

  public @Nullable String currency() {
    return either(Registered::currency);
  }

  public @Nullable String name() {
    return either(Registered::name);
  }

  /** The unit that was stated for it, or null. */
  public @Nullable MeterUnit meterUnit() {
    return either(Registered::meterUnit);
  }

  /** Whether a monitor holds it, and so may hold readings in kilometres, the default. */
  public boolean isHeld() {
    return held != null;
  }

  public @Nullable Retired sale() {
    return sale;
  }

  public @Nullable Integer modelYear() {
    return modelYear;
  }

  /** Whether its in-service date is only what its model year suggests. */
  public boolean isDatedByModelYear() {
    return inServiceIsModelYear;
  }

  private <T> @Nullable T either(Function<Registered, @Nullable T> field) {
    T own = field.apply(registration);
    return own != null || held == null ? own : field.apply(held);
  }

  void hold(Registered onMonitor) {
    held = onMonitor;
  }

  public void sell(Retired retired) {
    sale = retired;
  }

  public void noteModelYear(int year, boolean standsIn) {
    modelYear = year;
    inServiceIsModelYear |= standsIn;
  }

  /** Adds what one more list says, where a blank erases nothing, and gives what all lists say. */
  public Registered merge(Registered next) {
    Registered last = registration;
    listed = true;
    inServiceIsModelYear &= next.inService() == null;
    registration =
        new Registered(
            id(),
            newer(next.inService(), last.inService()),
            newer(next.price(), last.price()),
            newer(next.assetClass(), last.assetClass()),
            newer(next.name(), last.name()),
            newer(next.currency(), last.currency()),
            newer(next.meterUnit(), last.meterUnit()),
            newer(next.startMeter(), last.startMeter()),
            newer(next.recordsBegin(), last.recordsBegin()),
            newer(next.ageAtPurchaseYears(), last.ageAtPurchaseYears()),
            newer(next.line(), last.line()));
    return registration;
  }

  /** Gives it the unit of its readings, and returns the registration that says so. */
  public Registered adopt(MeterUnit unit) {
    return merge(new Registered(id(), null, null, null, null, null, unit, null, null, null, null));
  }

  private static <T> @Nullable T newer(@Nullable T next, @Nullable T last) {
    return next != null ? next : last;
  }
}
