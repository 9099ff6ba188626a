package io.tstar.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SpanTest {
  private final Desk desk = new Desk(Desk.SEQUENTIAL).register("2016-01-01", 30_000);

  private static String total(String id, String from, String to, int amount) {
    return "'type':'cost','id':'%s','from':'%s','date':'%s','amount':%d"
        .formatted(id, from, to, amount);
  }

  @Test
  void aTotalIsSpreadOverItsSpanAndCountsOnce() {
    desk.send(total("life", "2016-01-01", "2019-12-31", 8_000));
    desk.send(total("2020", "2020-01-01", "2020-12-31", 3_000));
    AssetDetail detail = desk.whatIf(WhatIf.NOTHING);
    assertThat(detail.assessment().totalCost()).isEqualByComparingTo("11000");
    assertThat(detail.assessment().costCount()).isEqualTo(2);
    assertThat(detail.unobservedYears()).isZero();
    assertThat(detail.categories().get(0).byYear()).containsExactly(2e3, 2e3, 2e3, 2e3, 3e3);
  }

  @Test
  void aSpanThatEndsInTheOpenPeriodCountsInTheClosedOnes() {
    desk.send(total("life", "2016-01-01", "2018-02-14", 8_500));
    assertThat(desk.assessment().costPerYear()).isCloseTo(15_000 + 4_000, within(5.0));
  }

  @Test
  void correctingOrVoidingATotalLeavesNoTrace() {
    desk.cost("bill", "2020-03-01", 100);
    desk.send(total("life", "2016-01-01", "2019-12-31", 8_000));
    desk.send(total("life", "2018-01-01", "2019-12-31", 500));
    assertThat(desk.whatIf(WhatIf.NOTHING).categories().get(0).byYear())
        .containsExactly(0.0, 0.0, 250.0, 250.0, 100.0);
    desk.send("'type':'void','id':'life'");
    assertThat(desk.whatIf(WhatIf.NOTHING).categories().get(0).byYear())
        .containsExactly(0.0, 0.0, 0.0, 0.0, 100.0);
  }

  @Test
  void aSpanCannotRunBackwards() {
    assertThatThrownBy(() -> desk.send(total("A", "2020-01-01", "2019-12-31", 1)))
        .hasMessage("from 2020-01-01 is after the cost's date, 2019-12-31.");
  }
}
