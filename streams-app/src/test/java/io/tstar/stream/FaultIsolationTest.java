package io.tstar.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tstar.alert.Alert;
import io.tstar.alert.Status;
import io.tstar.assess.Rulebook;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.ledger.Entry;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Rule;
import io.tstar.settings.Settings;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Injects faults into a rule, a class's fit and a ledger. A restart stands for the upgrade. */
class FaultIsolationTest {
  private static final Settings SETTINGS = Settings.parse(Vans.SETTINGS);
  private static final LocalDate START = LocalDate.of(2021, 7, 1);

  /** Given a rule's method and its first argument, says whether the call fails. */
  private BiPredicate<String, Object> fails = (method, argument) -> false;

  private final DrivenTopology topology = new DrivenTopology(new Rulebook(SETTINGS, this::faulty));
  private List<Alert> alerts;

  private Rule faulty(Rule rule) {
    return (Rule)
        Proxy.newProxyInstance(
            Rule.class.getClassLoader(),
            new Class<?>[] {Rule.class},
            (proxy, method, arguments) -> {
              if (arguments != null && fails.test(method.getName(), arguments[0])) {
                throw new ArithmeticException("injected");
              }
              Object result = method.invoke(rule, arguments);
              return result instanceof Rule taught ? faulty(taught) : result;
            });
  }

  @BeforeEach
  void loadAnOverdueVanAndTruck() {
    topology.importAll("one", Vans.van("V", "van", START, 20));
    topology.importAll("two", Vans.van("T", "truck", START, 20));
    topology.settle();
    alerts = List.copyOf(topology.alerts);
    assertThat(alerts).hasSize(2);
  }

  @AfterEach
  void close() {
    topology.close();
  }

  private void bill(String asset, String id, int amount) {
    LocalDate day = LocalDate.of(2026, 2, 1);
    topology.sendKeyed(List.of(Cost.of(asset, id, day, BigDecimal.valueOf(amount), "repair")));
  }

  private void assertMendedByAnUpgrade(String total) {
    topology.restart(new Rulebook(SETTINGS));
    topology.settle();
    assertThat(topology.stream.faults().listed()).isEmpty();
    assertThat(topology.assessments.get("V").totalCost()).isEqualByComparingTo(total);
    assertThat(topology.assessments.get("V").reason()).startsWith("Replace now");
    assertThat(topology.alerts).isEqualTo(alerts);
  }

  @Test
  void aFaultInARuleKeepsTheAlertAndTheMoney() {
    fails =
        (method, argument) ->
            argument instanceof AssetHistory history && history.totals()[18] > 2_500;
    bill("V", "a", 700);
    bill("V", "b", 1);
    bill("T", "a", 5);
    topology.settle();

    assertThat(topology.stream.faults().listed())
        .extracting(Fault::kind, Fault::id, Fault::error, Fault::offset)
        .containsExactly(tuple("asset", "V", "java.lang.ArithmeticException: injected", 46L));
    assertThat(topology.metric("tstar.faults")).isEqualTo(1);
    assertThat(topology.assessments.get("V").status()).isEqualTo(Status.REPLACE_NOW);
    assertThat(topology.assessments.get("V").totalCost()).isEqualByComparingTo("21701");
    assertThat(topology.assessments.get("V").reason()).contains("fault");
    assertThat(topology.assessments.get("T").totalCost()).isEqualByComparingTo("21005");
    assertMendedByAnUpgrade("21701");
  }

  @Test
  void aFaultInBookingParksThatAssetsEventsInOrder() {
    byte[] sound = topology.store(AssetStores.LEDGER).get(keyOf("Q19"));
    topology.store(AssetStores.LEDGER).put(keyOf("Q19"), new byte[] {1, -1});
    bill("V", "Q19", 2_000);
    bill("V", "new", 7);
    bill("V", "new", 9);
    bill("T", "a", 5);
    topology.restart(new Rulebook(SETTINGS));
    topology.settle();

    assertThat(topology.stream.faults().listed())
        .extracting(Fault::id, Fault::eventsWait)
        .containsExactly(tuple("V", true));
    assertThat(topology.assessments.get("V").totalCost()).isEqualByComparingTo("21000");
    assertThat(topology.assessments.get("T").totalCost()).isEqualByComparingTo("21005");
    topology.store(AssetStores.LEDGER).put(keyOf("Q19"), sound);
    assertMendedByAnUpgrade("21109");
  }

  @Test
  void aFaultInLearningIsReportedOnceForItsClass() {
    fails = (method, argument) -> method.equals("taught");
    bill("V", "a", 700);
    topology.settle();
    bill("V", "b", 0);
    topology.settle();

    assertThat(topology.stream.faults().listed())
        .extracting(Fault::kind, Fault::id)
        .containsExactly(tuple("class", "van"));
    assertThat(topology.assessments.get("V").status()).isEqualTo(Status.REPLACE_NOW);
    assertThat(topology.assessments.get("T").reason()).startsWith("Replace now");
    assertMendedByAnUpgrade("21700");
  }

  private static String keyOf(String invoice) {
    Cost cost = Cost.of("V", invoice, START, BigDecimal.ONE, null);
    return "V\0" + Entry.keysOf(cost).get(0);
  }
}
