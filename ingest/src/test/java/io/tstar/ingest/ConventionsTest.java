package io.tstar.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConventionsTest {
  private static final String HEADER = "asset,date,amount\n";

  @Test
  void asksWhichComesFirst() {
    String file = HEADER + "V1,03/04/2024,10\nV1,05/06/2024,20\n";
    assertThat(Reading.refusal(file)).contains("--date-order", "\"03/04/2024\" on line 2");
    assertThat(Reading.of(file, "date-order dmy").summary.lastDate()).isEqualTo("2024-06-05");
    assertThat(Reading.of(file.replace("date", "Date (MM/DD/YYYY)")).summary.lastDate())
        .isEqualTo("2024-05-06");
  }

  @Test
  void theLastRowCanSettleTheFirst() {
    Reading reading =
        Reading.of(HEADER + "V1,03/04/2024,\"1,250\"\n".repeat(5_000) + "V1,13/04/2024,\"2,5\"\n");
    assertThat(reading.brief().get(0)).isEqualTo("V1 2024-04-03 1.25");
  }

  @Test
  void mixedOrdersAreRefusedUnlessOneIsASlip() {
    String mixed = "V1,03/04/2024,1\nV1,04/13/2024,1\n";
    assertThat(Reading.refusal(HEADER + mixed + "V1,13/04/2024,1\n".repeat(3)))
        .contains("more than one order");
    assertThat(Reading.of(HEADER + mixed + "V1,13/04/2024,1\n".repeat(60)).rejected)
        .containsOnlyKeys(3L);
  }

  @Test
  void dotsMeanDayFirstAndHyphensMayMeanYearFirst() {
    assertThat(Reading.of(HEADER + "V1,03.04.2024,1").brief()).containsExactly("V1 2024-04-03 1");
    assertThat(Reading.refusal(HEADER + "V1,24-03-15,1")).contains("--date-order ymd");
  }

  @Test
  void asksWhatALoneMarkMeans() {
    String file = "asset;date;amount\nV1;2024-01-05;1.234\n";
    assertThat(Reading.refusal(file)).contains("--decimal-mark", "\"1.234\" on line 2");
    assertThat(Reading.of(file, "decimal-mark comma").summary.total()).isEqualByComparingTo("1234");
    assertThat(Reading.of(file, "decimal-mark point").summary.total())
        .isEqualByComparingTo("1.234");
    assertThat(Reading.refusal(file + "V1;2024-01-05;1,5\nV1;2024-01-05;1.5\n"))
        .contains("different decimal marks");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "V1;2024-01-05;$1,200",
        "V1;2024-01-05;1.200 €",
        "V1;05.01.2024;1.200",
        "V1;2024-01-05;1.200\nV1;2024-01-05;0"
      })
  void otherCluesSettleALoneMark(String rows) {
    assertThat(Reading.of("asset;date;amount\n" + rows).summary.total())
        .isEqualByComparingTo("1200");
  }

  @Test
  void aMistypedReadingDoesNotDecideTheAmounts() {
    assertThat(Reading.refusal("asset,date,amount,meter\nV1,2024-01-05,\"1,200\",\"123,4\"\n"))
        .contains("--decimal-mark");
  }

  @Test
  void dollarsAndEurosAreNotAdded() {
    assertThat(Reading.of(HEADER + "V1,2024-01-05,$1\nV1,2024-01-05,€2\nV1,2024-01-05,$3").rejected)
        .containsOnlyKeys(3L);
  }

  @Test
  void badFlagsNameThemselves() {
    assertThat(Reading.refusal(HEADER, "date-order dym")).contains("--date-order", "dmy, mdy");
    assertThat(Reading.refusal(HEADER, "map amout=Total")).contains("--map", "amount");
    assertThat(Reading.refusal(HEADER, "map amount=Total")).contains("\"Total\"", "not among");
    assertThat(Reading.refusal(HEADER, "encoding klingon")).contains("--encoding");
  }
}
