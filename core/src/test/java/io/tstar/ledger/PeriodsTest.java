package io.tstar.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PeriodsTest {
  @Test
  void aPeriodClosesOnTheDayBeforeTheNextBegins() {
    for (int offset = 0; offset < 125; offset++) {
      for (int months : new int[] {1, 3, 12}) {
        LocalDate start = LocalDate.of(2019, 11, 1).plusDays(offset);
        PeriodCalendar calendar = new PeriodCalendar(start, months);
        for (int period = 1; period < 17; period++) {
          LocalDate first = start.plusMonths((long) period * months);

          assertThat(calendar.periodOf(first)).isEqualTo(period);
          assertThat(calendar.periodOf(first.minusDays(1))).isEqualTo(period - 1);
          assertThat(calendar.closedBy(first.minusDays(1))).isEqualTo(period);
          assertThat(calendar.closedBy(first.minusDays(2))).isEqualTo(period - 1);
        }
      }
    }
  }

  @Test
  void aRowTakesAnyAmountToTheNearestTenThousandth() {
    Random random = new Random(3);
    for (int i = 0; i < 50_000; i++) {
      int scale = random.nextInt(-2, 7);
      long bound = (long) Math.pow(10, random.nextInt(3, 13) + scale);
      BigDecimal amount = BigDecimal.valueOf(random.nextLong(-bound, bound), scale);
      PeriodRow row = new PeriodRow(0);
      row.addCost(0, amount, 1);

      assertThat(BigDecimal.valueOf(row.amounts[0], 4))
          .isEqualTo(amount.setScale(4, RoundingMode.HALF_EVEN));
    }
  }
}
