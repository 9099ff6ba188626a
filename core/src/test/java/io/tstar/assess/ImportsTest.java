package io.tstar.assess;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.event.AssetEvent;
import io.tstar.event.EventReader;
import io.tstar.ledger.Entry;
import io.tstar.ledger.PeriodRows;
import io.tstar.settings.Settings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Imports that come again, edits in between, undoing and removal. */
class ImportsTest {
  private static final int BY_HAND = Entry.DIRECT;
  private static final Rulebook RULEBOOK = new Rulebook(Settings.parse(""));
  private static final String VOID = "'type':'void','id':'1'";
  private static final String SOLD = "'type':'retired','date':'2022-12-31'";
  private static final String REINSTATED = "'type':'reinstated'";
  private static final String REMOVED = "'type':'removed'";

  private final Van van = new Van();

  private static String cost(Object amount) {
    return "'type':'cost','id':'1','date':'2020-03-15','amount':" + amount;
  }

  private static String asset(Object price, String more) {
    return "'type':'asset','inService':'2020-01-01','price':" + price + more;
  }

  @Test
  void theSameFileAgainLeavesEditsVoidsAndReinstatementsAlone() {
    van.send(0, asset(300, ""), cost("100.00"), SOLD);
    van.send(BY_HAND, asset(30_000, ""), VOID, REINSTATED);
    van.send(1, asset("300.0", ""), cost(100), SOLD);

    assertThat(van.state().registration.price()).isEqualByComparingTo("30000");
    assertThat(van.state().costCount()).isZero();
    assertThat(van.state().retirement).isNull();
  }

  @Test
  void aRowThatChangedAtItsSourceIsNewsAndSoIsItsChangeBack() {
    van.send(0, cost(9_999)).send(BY_HAND, VOID).send(1, cost(99));
    assertThat(van.total()).isEqualTo(99);
    assertThat(van.send(2, cost(120)).send(3, cost(99)).total()).isEqualTo(99);
  }

  @Test
  void aRegistrationIsMergedFieldByFieldAndABlankErasesNothing() {
    van.send(0, asset(300, ",'class':'van','name':'Old'"));
    van.send(BY_HAND, asset(30_000, ",'class':'van','name':'Old'"));
    van.send(1, asset(300, ",'class':'truck'"));

    assertThat(van.state().registration)
        .isEqualTo(event(asset(30_000, ",'class':'truck','name':'Old'")));
  }

  @Test
  void aHigherRevisionWinsWhoeverSendsIt() {
    van.send(BY_HAND, VOID).send(0, cost(5) + ",'revision':2").send(BY_HAND, cost(7));
    assertThat(van.total()).isEqualTo(5);
    assertThat(van.undo(0).total()).isEqualTo(7);
  }

  @Test
  void rowsOfTheFirstReleaseCountOnceAndKeepTheirEdits() {
    // It sent every row directly, and kept particulars in the state alone.
    van.send(BY_HAND, asset(300, ""), cost(100), SOLD);
    van.ledger.keySet().removeAll(Set.of("A", "R"));
    assertThat(van.send(0, asset(300, ""), cost(100), SOLD).undo(0).total()).isEqualTo(100);
    assertThat(van.state().retirement).isNotNull();

    van.send(BY_HAND, asset(30_000, ""), cost(150), cost(160), REINSTATED);
    van.send(1, asset(300, ""), cost(100), SOLD);
    assertThat(van.total()).isEqualTo(160);
    assertThat(van.state().registration.price()).isEqualByComparingTo("30000");
    assertThat(van.state().retirement).isNull();
  }

  @Test
  void aVoidThatOutlivedItsRowHoldsButAnInvoicesAbsentPartDoesNot() {
    van.send(BY_HAND, VOID, VOID.replace("'1'", "'1#accident'"));
    van.send(0, cost(100), cost(7).replace("'1'", "'1#accident'"));
    assertThat(van.total()).isEqualTo(7);
  }

  @Test
  void aRowStaysWhileAnyImportThatSentItStands() {
    for (int night = 0; night < 365; night++) {
      van.send(night, cost(100));
    }
    assertThat(van.ledger.get("c1")).hasSizeLessThan(70);
    for (int night = 0; night < 365; night++) {
      assertThat(van.total()).isEqualTo(100);
      van.undo((night * 7) % 365);
    }
    assertThat(van.state().isBlank()).isTrue();
    assertThat(van.ledger).isEmpty();
  }

  @Test
  void anAssetWhoseOnlyCostIsVoidedStaysUntilItIsRemoved() {
    van.send(BY_HAND, cost(100), VOID);
    assertThat(van.total()).isZero();
    assertThat(van.state().isBlank()).isFalse();
    assertThat(van.send(BY_HAND, REMOVED).state().isBlank()).isTrue();
  }

  @Test
  void aRemovedAssetKeepsNothingAndStartsAfresh() {
    van.send(0, asset(300, ""), cost(100), SOLD).send(BY_HAND, VOID, REMOVED);
    assertThat(van.state().isBlank()).isTrue();
    assertThat(van.ledger).isEmpty();

    assertThat(van.send(1, cost(100)).total()).isEqualTo(100);
    assertThat(van.state().registration).isNull();
  }

  @Test
  void anImportedRemovalCanBeUndone() {
    van.send(BY_HAND, asset(300, ""), cost(100)).send(0, REMOVED);
    assertThat(van.state().isBlank()).isTrue();
    assertThat(van.undo(0).total()).isEqualTo(100);
    assertThat(van.state().registration).isNotNull();
  }

  @Test
  void undoingAnyImportsAtAnyTimeIsAsIfTheyHadNeverBeenSent() {
    Random random = new Random(14);
    for (int trial = 0; trial < 1_500; trial++) {
      Van undoing = new Van();
      List<Map.Entry<Integer, String>> sent = new ArrayList<>();
      Set<Integer> undone = new HashSet<>();
      for (int step = 0; step < 30; step++) {
        int sender = random.nextInt(7) - 2;
        if (sender >= 0 && random.nextInt(12) == 0) {
          undone.add(sender);
          undoing.undo(sender);
        } else if (!undone.contains(sender)) {
          sent.add(Map.entry(Math.max(BY_HAND, sender), anyEvent(random)));
          undoing.send(Math.max(BY_HAND, sender), sent.get(sent.size() - 1).getValue());
        }
      }
      Van never = new Van();
      sent.stream()
          .filter(each -> !undone.contains(each.getKey()))
          .forEach(each -> never.send(each.getKey(), each.getValue()));

      assertThat(undoing.figures()).as("%s less %s", sent, undone).isEqualTo(never.figures());
    }
  }

  private static String anyEvent(Random random) {
    int n = 1 + random.nextInt(3);
    String date = ",'date':'2020-0" + (3 * n) + "-15'";
    return switch (random.nextInt(20)) {
      case 0, 1, 2 -> asset(n == 1 ? null : n, random.nextBoolean() ? "" : ",'currency':'EUR'");
      case 3, 4 -> VOID + (n == 1 ? ",'revision':1" : "");
      case 5 -> SOLD + ",'amount':" + n;
      case 6 -> REINSTATED;
      case 7 -> "'type':'valuation','amount':" + random.nextInt(2) + date;
      case 8 -> "'type':'meter','id':'1','meter':" + 900 * n + date;
      case 9 -> n == 1 ? REMOVED : "'type':'snooze','until':'2030-01-0" + n + "'";
      case 10 -> cost(n) + ",'revision':1";
      case 11 -> cost(n) + ",'currency':'" + (random.nextBoolean() ? "EUR'" : "USD'");
      case 12, 13 -> "'type':'cost','id':'2','amount':5,'meter':" + 1_000 * n + date;
      default -> cost(n) + (random.nextBoolean() ? "" : ",'category':'fuel'");
    };
  }

  private static AssetEvent event(String fields) {
    return (AssetEvent)
        EventReader.read(("{'asset':'V1'," + fields + "}").replace('\'', '"').getBytes(UTF_8));
  }

  /** One asset, taken through its stored form at every step. */
  private static final class Van implements AssetStore {
    final Map<String, byte[]> ledger = new HashMap<>();
    private byte[] state = new AssetState("V1").toBytes();
    private PeriodRows periods = PeriodRows.NONE;

    Van send(int importNumber, String... events) {
      for (String fields : events) {
        change(asset -> asset.book(event(fields), importNumber));
      }
      return this;
    }

    Van undo(int importNumber) {
      return change(asset -> asset.undo(importNumber));
    }

    private Van change(Consumer<Asset> change) {
      Asset asset = new Asset(state(), this, RULEBOOK);
      change.accept(asset);
      state = asset.state().toBytes();
      return this;
    }

    AssetState state() {
      return AssetState.read("V1", state);
    }

    int total() {
      return state().book.totalCost().intValueExact();
    }

    List<Object> figures() {
      AssetState now = state();
      Set<AssetEvent> booked = new HashSet<>();
      forEachEntry(entry -> booked.add(entry.booked(now.currency())));
      booked.remove(null);
      LocalDate latest = now.latestDate();
      return Arrays.asList(
          total(), now.costCount(), latest, now.registration, now.retirement, now.snooze, booked);
    }

    @Override
    public Entry entry(String key) {
      return ledger.containsKey(key) ? Entry.read("V1", ledger.get(key)) : Entry.EMPTY;
    }

    @Override
    public void putEntry(String key, Entry entry) {
      ledger.compute(key, (unused, before) -> entry.isEmpty() ? null : entry.toBytes());
    }

    @Override
    public void forEachEntry(Consumer<Entry> visitor) {
      ledger.values().forEach(bytes -> visitor.accept(Entry.read("V1", bytes)));
    }

    @Override
    public PeriodRows periods() {
      return periods;
    }

    @Override
    public void putPeriods(PeriodRows rows) {
      periods = rows;
    }

    @Override
    public Findings findings() {
      return null;
    }

    @Override
    public void putFindings(Findings findings) {}
  }
}
