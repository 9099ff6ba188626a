package io.tstar.assess;

import static java.util.Objects.requireNonNullElse;

import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Acknowledged;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Removed;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.AssetEvent.Snoozed;
import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import io.tstar.ledger.Book;
import io.tstar.ledger.Entry;
import io.tstar.ledger.Particular;
import io.tstar.ledger.PeriodCalendar;
import io.tstar.ledger.Terms;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Market;
import io.tstar.rule.Rule;
import io.tstar.settings.ClassName;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Policy;
import io.tstar.unit.LineMember;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One asset, open for work: its state and store under today's settings. It books events and keeps
 * the clock.
 */
public final class Asset {
  private static final LocalDate NO_START = LocalDate.of(Limits.EARLIEST_YEAR, 1, 1);

  final AssetState state;
  final AssetStore store;
  private final Rulebook rulebook;
  private ClassSettings settings;
  private ClassModel untaught;
  private Terms terms;

  /** Opens the asset, and draws its book up again if the settings now cut it differently. */
  public Asset(AssetState state, AssetStore store, Rulebook rulebook) {
    this.state = state;
    this.store = store;
    this.rulebook = rulebook;
    settings = rulebook.settings().of(state.assetClass());
    untaught = rulebook.untaught(state.assetClass());
    terms = termsOf(state, settings, rulebook);
    adoptTerms();
  }

  public AssetState state() {
    return state;
  }

  /** Takes in an event that was sent directly, and gives the events that it shows not to count. */
  public List<Rejection> book(AssetEvent event) {
    return book(event, Entry.DIRECT);
  }

  /** The same for an event of an import, by its number among this asset's imports. */
  public List<Rejection> book(AssetEvent event, int importNumber) {
    if (event instanceof Removed) {
      return revise(entry -> entry.with(event, importNumber));
    }
    Particular particular = Particular.of(event);
    return particular == null
        ? post(event, importNumber)
        : revise(particular, entry -> entry.with(event, importNumber));
  }

  /**
   * Whether booking this event would change nothing that {@link #recoverFromLedger} cannot restore.
   * Each flag that {@link #post} sets must already stand as it would leave it.
   */
  public boolean isRecoverable(AssetEvent event) {
    boolean plain =
        event instanceof AssetEvent.Cost
            || (event instanceof AssetEvent.Metered && state.hasReported);
    return plain && state.unpublished && state.meterLimitOutdated && state.tickedTo == null;
  }

  /** Brings a state that was stored some events ago up to its ledger. */
  public void recoverFromLedger() {
    state.book.recover(terms, store);
    state.fitOutdated = true;
  }

  /** Leaves the asset as if this import had never been sent. */
  public List<Rejection> undo(int importNumber) {
    return revise(entry -> entry.without(importNumber));
  }

  /** The daily tick: moves the clock to today, unless the asset has been silent too long. */
  public void tick(LocalDate today) {
    state.unpublished |= tickMatters(state, settings, today);
    state.tickedTo = today;
  }

  /** The asset's clock; null until it has a dated event. */
  public @Nullable LocalDate clock() {
    return clock(state, settings, state.tickedTo);
  }

  /** Its standing on the series line that it is registered in, if any. */
  public @Nullable LineMember membership() {
    String line = state.registration == null ? null : state.registration.line();
    LocalDate date = state.retirement != null ? state.retirement.date() : state.latestDate();
    if (line == null || date == null) {
      return null;
    }
    List<AssetHistory.Inspection> seen = state.book.totals(0, false, store).inspections();
    Integer level = seen.isEmpty() ? null : seen.get(seen.size() - 1).level();
    return new LineMember(
        line, state.id, state.assetClass(), level, date, state.retirement == null);
  }

  static boolean tickMatters(AssetState state, ClassSettings settings, LocalDate today) {
    return isStale(state, settings, today) != isStale(state, settings, state.tickedTo)
        || !Objects.equals(clock(state, settings, today), clock(state, settings, state.tickedTo));
  }

  static @Nullable LocalDate clock(
      AssetState state, ClassSettings settings, @Nullable LocalDate today) {
    if (state.retirement != null) {
      return state.retirement.date();
    }
    LocalDate latest = state.latestDate();
    return latest != null
            && today != null
            && today.isAfter(latest)
            && !isStale(state, settings, today)
        ? today
        : latest;
  }

  static boolean isStale(AssetState state, ClassSettings settings, @Nullable LocalDate today) {
    if (today == null || state.retirement != null || state.isOnlyListed()) {
      return false;
    }
    LocalDate latest = state.latestDate();
    return latest != null && today.toEpochDay() - latest.toEpochDay() >= settings.staleAfterDays();
  }

  /**
   * Whether only the end of its history is news. That is so under a rule that learns from its
   * class, and under a policy, which a bare registration could break. The published rules instead
   * decide as each period closes.
   */
  public boolean waitsForHistory() {
    Policy policy = settings.policy();
    return untaught.learns() || policy.maxAgeYears() != null || policy.maxMeter() != null;
  }

  /** Whether the evidence that it has given its class may rest on other settings than these. */
  public boolean hasOutdatedEvidence() {
    return untaught.learns() && state.settingsStamp != 0 && state.settingsStamp != untaught.stamp();
  }

  public int periodMonths() {
    return settings.periodMonths();
  }

  @Nullable String evidenceKey() {
    return rulebook.evidenceKey(state.assetClass());
  }

  ClassSettings settings() {
    return settings;
  }

  ClassModel untaught() {
    return untaught;
  }

  PeriodCalendar calendar() {
    return terms.calendar();
  }

  int closedPeriods() {
    LocalDate clock = clock();
    return clock == null || state.inService() == null ? 0 : calendar().closedBy(clock);
  }

  @Nullable Double age() {
    LocalDate clock = clock();
    return clock == null || state.inService() == null ? null : calendar().ageOn(clock.toEpochDay());
  }

  /** The fields of its registration that this rule needs and lacks. */
  List<String> missing(Rule rule) {
    BigDecimal price = state.registration == null ? null : state.registration.price();
    boolean noPrice = rule.needsPrice() && (price == null || price.signum() == 0);
    if (state.inService() == null) {
      return noPrice ? List.of("inService", "price") : List.of("inService");
    }
    return noPrice ? List.of("price") : List.of();
  }

  /** Null until the asset has an in-service date. */
  @Nullable Histories histories(LocalDate today) {
    return state.registration == null || state.inService() == null
        ? null
        : new Histories(
            state.registration, state.retirement, settings, calendar(), moneyYear(settings, today));
  }

  /** What its rule is given; null while the registration lacks something that the rule needs. */
  @Nullable AssetHistory history(Rule rule, LocalDate today) {
    Histories histories = histories(today);
    if (histories == null || !missing(rule).isEmpty()) {
      return null;
    }
    int periods = closedPeriods();
    return histories.of(state.book.totals(periods, histories.needsReadings(), store), periods);
  }

  static int moneyYear(ClassSettings settings, LocalDate today) {
    return settings.inflationRate() == 0
        ? 0
        : requireNonNullElse(settings.moneyYear(), today.getYear());
  }

  /** What its rule has learned of prices, or else what the settings say. */
  Market market(Rule rule) {
    Market learned = rule.market();
    return learned != null ? learned : Market.of(settings);
  }

  private List<Rejection> post(AssetEvent event, int importNumber) {
    boolean wasStale = isStale(state, settings, state.tickedTo) || state.isOnlyListed();
    int earliestChange;
    try {
      earliestChange = state.book.post(event, importNumber, terms, store);
    } catch (BadInputException e) {
      return List.of(new Rejection(event, String.valueOf(e.getMessage())));
    }
    if (earliestChange != Book.UNCHANGED) {
      state.unpublished = true;
      state.meterLimitOutdated = true;
      state.hasReported |=
          event instanceof AssetEvent.Metered
              || event instanceof AssetEvent.Condition
              || event instanceof AssetEvent.Downtime;
      state.fitOutdated |=
          earliestChange < state.fittedPeriods
              || event instanceof AssetEvent.Valued
              || event instanceof AssetEvent.Condition;
      // A backfill that nears today keeps its own dates until the next tick.
      state.tickedTo = wasStale ? null : state.tickedTo;
    }
    String fault = Entry.currencyFault(event, terms.currency());
    return fault == null ? List.of() : List.of(new Rejection(event, fault));
  }

  /** Changes every entry of the ledger. The incident stays, so that no alert's id comes twice. */
  private List<Rejection> revise(UnaryOperator<Entry> change) {
    if (state.book.revise(change, terms, store)) {
      state.fitOutdated = true;
      state.unpublished = true;
    }
    List<Rejection> rejections = new ArrayList<>();
    for (Particular particular : Particular.values()) {
      rejections.addAll(revise(particular, change));
    }
    if (state.isBlank()) {
      state.firstAlertDate = null;
      state.tickedTo = null;
    }
    return rejections;
  }

  private List<Rejection> revise(Particular particular, UnaryOperator<Entry> change) {
    AssetEvent held = state.held(particular);
    Entry before = store.entry(particular.key());
    if (before.isEmpty() && held != null) {
      // The first release kept particulars in the state alone.
      before = before.with(held, Entry.DIRECT);
    }
    Entry after = change.apply(before);
    if (after.equals(before)) {
      return List.of();
    }
    store.putEntry(particular.key(), after);
    AssetEvent counted = after.counted(null);
    if (Objects.equals(counted, held)) {
      return List.of();
    }
    state.unpublished = true;
    switch (particular) {
      case REGISTRATION -> {
        return register((Registered) counted);
      }
      case RETIREMENT -> {
        state.retirement = counted instanceof Retired retired ? retired : null;
        state.fitOutdated = true;
      }
      case ACKNOWLEDGEMENT -> state.acknowledgement = (Acknowledged) counted;
      case SNOOZE -> state.snooze = (Snoozed) counted;
    }
    return List.of();
  }

  private List<Rejection> register(@Nullable Registered registration) {
    String formerCurrency = state.currency();
    state.registrationCorrected |=
        state.incident.isOpen()
            && state.registration != null
            && !hasSameBasis(state.registration, registration);
    state.registration = registration;
    state.fitOutdated = true;
    state.unpublished = true;
    settings = rulebook.settings().of(state.assetClass());
    untaught = rulebook.untaught(state.assetClass());
    terms = termsOf(state, settings, rulebook);
    adoptTerms();
    List<Rejection> rejections = new ArrayList<>();
    if (state.book.hasEntries() && !Objects.equals(formerCurrency, state.currency())) {
      store.forEachEntry(
          entry -> {
            for (AssetEvent version : entry.versions()) {
              String fault = Entry.currencyFault(version, state.currency());
              if (fault != null && Entry.currencyFault(version, formerCurrency) == null) {
                rejections.add(new Rejection(version, fault));
              }
            }
          });
    }
    return rejections;
  }

  private static boolean hasSameBasis(Registered one, @Nullable Registered other) {
    return other != null
        && Objects.equals(one.inService(), other.inService())
        && ClassName.same(
            requireNonNullElse(one.assetClass(), ""), requireNonNullElse(other.assetClass(), ""))
        && requireNonNullElse(one.price(), BigDecimal.ZERO)
                .compareTo(requireNonNullElse(other.price(), BigDecimal.ZERO))
            == 0;
  }

  private void adoptTerms() {
    if (state.book.adopt(terms, store)) {
      state.fitOutdated = true;
      state.unpublished = true;
    }
  }

  private static Terms termsOf(AssetState state, ClassSettings settings, Rulebook rulebook) {
    return new Terms(
        new PeriodCalendar(
            requireNonNullElse(state.inService(), NO_START), settings.periodMonths()),
        state.currency(),
        rulebook.settings().categories(),
        rulebook.categoryStamp());
  }
}
