package io.tstar.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Voided;
import io.tstar.event.Event;
import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A file that the first release imported must not count twice. What that release booked is given as
 * a plain file with the values that it took, whose ids {@link IdentityTest} pins.
 */
class FirstReleaseTest {
  /** What a ledger holds after these readings in turn, by asset and id. */
  private static Map<String, BigDecimal> ledger(Reading... readings) {
    Map<String, BigDecimal> booked = new TreeMap<>();
    for (Reading reading : readings) {
      for (Event event : reading.events) {
        if (event instanceof Cost cost) {
          booked.put(cost.asset() + " " + cost.id(), cost.amount());
        } else if (event instanceof Voided voided) {
          booked.remove(voided.asset() + " " + voided.id());
        }
      }
    }
    return booked;
  }

  private static String file(String rows) {
    return rows.replace(" / ", "\n").replace("DAY", "2024-03-11");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "asset,date,Fuel Qty,Fuel Price,Fuel Expense / A7,DAY,40,1.5,60|asset,date,amount / A7,DAY,1.5|",
        "asset,date,Parts,Labor,Sublet / A7,DAY,1,2,30 / A7,DAY,1,2,0|asset,date,amount / A7,DAY,3 / A7,DAY,3|",
        "asset,date,amount,Dr/Cr / A7,DAY,9,DR / A7,DAY,9,CR|asset,date,amount / A7,DAY,9 / A7,DAY,9|",
        "asset,date,amount,status / A7,DAY,9,Void / A7,DAY,9,Done|asset,date,amount / A7,DAY,9 / A7,DAY,9|",
        "asset,date,amount / a07,DAY,9|asset,date,amount / a07,DAY,9|",
        "asset,date,amount,id / a07,DAY,9,W1|asset,date,amount,id / a07,DAY,9,W1|",
        "asset,date,amount,Invoice,Vendor / A7,DAY,9,55,Ash|asset,date,amount,id / A7,DAY,9,55|",
        "asset,date,amount,meter / A7,DAY,9,700 / asset,date,meter,amount / A7,DAY,800,4|asset,date,amount,meter / A7,DAY,9,700 / A7,DAY,800,4|",
        "asset,date,amount,Fees / A7,DAY,9,1|asset,date,amount / A7,DAY,9|map amount=amount+Fees",
        "asset,date,amount / A7,DAY,-9 / A7,DAY,-4|asset,date,amount / A7,DAY,-9 / A7,DAY,-4|map amount=-amount"
      })
  void importingAgainCorrectsWhatItMisread(String rows, String asFirstRead, String answer) {
    Reading fleet = Reading.of("asset,in_service,price\nA7,2020-02-03,28000\n");
    Reading today = answer == null ? fleet.then(file(rows)) : fleet.then(file(rows), answer);
    Reading first = Reading.of(file(asFirstRead), "map amount=amount");
    assertThat(ledger(first, today)).isNotEmpty().isEqualTo(ledger(today));
  }

  @Test
  void aRowThatItReadRightlyKeepsItsIdThoughMoreOfItIsReadNow() {
    Reading today =
        Reading.of(file("asset,date,amount,Odometer Value,Type of expense / A7,DAY,9,800,Oil"));
    assertThat(today.costs().get(0).meter()).isEqualTo(800);
    assertThat(today.events).hasSize(1);
    assertThat(today.ids()).isEqualTo(Reading.of(file("asset,date,amount / A7,DAY,9")).ids());
  }

  @Test
  void aSubtotalThatItBookedIsVoided() {
    Reading today = Reading.of(file("asset,date,amount,type / A7,DAY,9,Oil / A7,DAY,9,Total"));
    String booked = Reading.of(file("asset,date,amount,type / A7,DAY,9,Total")).ids().get(0);
    assertThat(today.events).contains(new Voided("A7", booked, 0));
  }
}
