package io.tstar.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.event.IsoDates;
import io.tstar.ingest.options.DateOrder;
import io.tstar.ingest.options.DecimalMark;
import io.tstar.ingest.values.Amounts;
import io.tstar.ingest.values.Dates;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The decoders of dates and amounts never throw, and what they read they read again alike. */
final class FuzzText {
  private FuzzText() {}

  static void check(byte[] input) {
    String text = new String(input, UTF_8);
    LocalDate iso = IsoDates.parse(text);
    if (iso != null) {
      assertThat(text).startsWith(iso.toString());
    }
    for (DateOrder order : Arrays.asList(null, DateOrder.DMY, DateOrder.MDY, DateOrder.YMD)) {
      LocalDate date = Dates.parse(text, order);
      if (date != null) {
        assertThat(Dates.parse(date.toString(), order)).isEqualTo(date);
        assertThat(iso).isIn(null, date);
      }
    }
    BigDecimal unmarked = Amounts.parse(text, null);
    for (DecimalMark mark : DecimalMark.values()) {
      BigDecimal amount = Amounts.parse(text, mark);
      if (amount != null && unmarked != null) {
        assertThat(amount).as("an amount with only one reading").isEqualByComparingTo(unmarked);
      }
      if (amount != null && amount.precision() < 30 && Math.abs(amount.scale()) < 10) {
        assertThat(Amounts.parse(amount.toPlainString(), DecimalMark.POINT))
            .isEqualByComparingTo(amount);
      }
    }
  }

  static List<byte[]> seeds() {
    return Stream.of(
            "2024-03-25T23:30:00.5-06:00[America/Chicago]",
            "3/25/24 11:05 PM",
            "Monday, March 25th, 2024",
            "25. März 2024",
            "20240325T101500Z",
            "2024年3月25日",
            "45376.99",
            "1711324800000",
            "1.204,50 €",
            "($950.00)",
            "CHF 1'204.50-",
            "1,23,456.00 CR",
            "1.5E+3")
        .map(text -> text.getBytes(UTF_8))
        .toList();
  }
}
