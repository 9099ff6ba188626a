package io.tstar.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.ingest.options.DateOrder;
import io.tstar.ingest.options.DecimalMark;
import io.tstar.ingest.values.Amounts;
import io.tstar.ingest.values.Dates;
import java.math.BigDecimal;
import java.text.NumberFormat;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.NumericChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecodersTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-03-25",
        "2024-03-25T23:30-06:00",
        "2024-03-25 07:00:00 +0100",
        "2024/3/25",
        "25.03.2024",
        "25. 3. 2024",
        "25/03/24",
        "3/25/2024 11:05 PM",
        "25-Mar-24",
        "25MAR2024",
        "Monday, March 25th, 2024",
        "25. März 2024",
        "mar. 25 mars 2024",
        "25 de marzo de 2024",
        "20240325",
        "20240325T101500Z",
        "45376",
        "45376.99",
        "1711324800",
        "1711324800000",
        "2024年3月25日",
        "２０２４-０３-２５",
        "25/03/2024 14h05"
      })
  void readsADate(String text) {
    assertThat(Dates.parse(text, null)).isEqualTo("2024-03-25");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "03/04/2024",
        "24-03-25",
        "2023-02-29",
        "2024-13-01",
        "2019",
        "March 2024",
        "2024-03",
        "1/2/345",
        "12.50",
        "2024-01-05 - 2024-01-09",
        "0024-01-05",
        "soon",
        "1 Jan 10:30",
        "123456"
      })
  void refusesWhatIsNoDateOrCouldBeTwo(String text) {
    assertThat(Dates.parse(text, null)).isNull();
  }

  @Test
  void anOrderSettlesADate() {
    assertThat(Dates.parse("03/04/05", DateOrder.DMY)).isEqualTo("2005-04-03");
    assertThat(Dates.parse("03/04/98", DateOrder.MDY)).isEqualTo("1998-03-04");
    assertThat(Dates.parse("03/04/05", DateOrder.YMD)).isEqualTo("2003-04-05");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1.204,50 €|1204.5",
        "($950.00)|-950",
        "$(950.00)|-950",
        "-$9|-9",
        "$-9|-9",
        "12.50-|-12.5",
        "\u22125|-5",
        "1 204,5|1204.5",
        "1'204.50 CHF|1204.5",
        "Fr. 120.-|120",
        "120,-- EUR|120",
        "1,23,456.70|123456.7",
        ".5|0.5",
        "0,125|0.125",
        "1234.567|1234.567",
        "1.234.567|1234567",
        "1.2045E+3|1204.5",
        "1.234E+3|1234",
        "5e-2|0.05",
        "40.00 CR|-40",
        "$12 USD|12",
        "$ -|0",
        "１２．５|12.5",
        "+7|7",
        "0.1234567890123456789012|0.1234567890123456789012"
      })
  void readsAnAmount(String text, BigDecimal amount) {
    assertThat(Amounts.parse(text, null)).isEqualByComparingTo(amount);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-",
        "1,250",
        "1.250",
        "tbc",
        "about 12",
        "12k",
        "12%",
        "5 km",
        "17.05.2023",
        "1,2,3",
        "12 34",
        "(5",
        "--5",
        "10-20",
        "NaN",
        "1e999",
        "10²",
        "1,234.567,8",
        "#DIV/0!"
      })
  void refusesWhatIsNoAmountOrCouldBeTwo(String text) {
    assertThat(Amounts.parse(text, null)).isNull();
  }

  @Property(seed = "1", tries = 200)
  void readsBackWhatTheJdkWrites(
      @ForAll @LongRange(min = -99_999_999_999L, max = 99_999_999_999L) long cents,
      @ForAll @IntRange(min = 0, max = 36_000) int epochDay) {
    BigDecimal amount = BigDecimal.valueOf(cents, 2);
    LocalDate date = LocalDate.ofEpochDay(epochDay);
    for (String tag :
        List.of("en-US", "en-GB", "en-IN", "de-DE", "de-CH", "fr-FR", "es-ES", "pt-BR")) {
      Locale locale = Locale.forLanguageTag(tag);
      assertThat(Amounts.parse(NumberFormat.getCurrencyInstance(locale).format(amount), null))
          .as(tag)
          .isEqualByComparingTo(amount);
      for (String pattern :
          tag.startsWith("pt") ? List.<String>of() : List.of("d MMM uuuu", "EEEE, MMMM d, uuuu")) {
        assertThat(Dates.parse(DateTimeFormatter.ofPattern(pattern, locale).format(date), null))
            .isEqualTo(date);
      }
    }
  }

  @Property(seed = "2", tries = 5_000)
  void aTextWithOneReadingHasItUnderSomeConvention(
      @ForAll
          @NumericChars
          @Chars({'.', ',', '-', '/', ' ', 'e', 'E', '+', '(', ')', '$', 'C', 'R', 'T', ':'})
          @StringLength(max = 12)
          String text) {
    assertThat(Amounts.parse(text, null))
        .isIn(null, Amounts.parse(text, DecimalMark.POINT), Amounts.parse(text, DecimalMark.COMMA));
    assertThat(Dates.parse(text, null))
        .isIn(
            null,
            Dates.parse(text, DateOrder.DMY),
            Dates.parse(text, DateOrder.MDY),
            Dates.parse(text, DateOrder.YMD));
  }
}
