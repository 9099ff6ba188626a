package io.tstar.assess;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeterTest {
  private static Assessment after(String registration, String readings) {
    Desk desk =
        new Desk(Desk.SEQUENTIAL)
            .send("'type':'asset','inService':'2023-01-01','price':100" + registration);
    int id = 0;
    for (String reading : readings.split(" ", -1)) {
      String[] parts = reading.replace("!", "").split("=", -1);
      String fields = "'date':'20" + parts[0] + "','meter':" + parts[1];
      desk.send(
          reading.endsWith("!")
              ? "'type':'meter','reset':true," + fields
              : "'type':'cost','amount':1,'id':'" + id++ + "'," + fields);
    }
    Assessment assessment = desk.assessment();
    assertThat(assessment.costCount()).isEqualTo(id);
    return assessment;
  }

  @ParameterizedTest
  @CsvSource({
    "23-01-31=1000 23-03-31=3000 23-02-28=2000, 3000, 3000, 0",
    "23-06-03=7080 23-06-03=7000, 7080, 7080, 0",
    "24-05-01=61000 24-05-08=613000 24-05-15=61600 24-05-22=0, 61600, 61600, 2",
    "24-05-01=613000 24-05-15=61600, 61600, 61600, 1",
    "24-05-01=61000 24-05-15=6160, 61000, 61000, 1",
    "23-04-01=10000 23-05-01=71000 23-06-01=12000, 12000, 12000, 1",
    "23-02-01=2000 23-03-01=4000 23-04-01=6000 23-05-01=8000 23-07-01=112000, 8000, 8000, 1",
    "23-02-01=2000 23-03-01=1 23-03-02=1 23-03-03=1 23-04-01=6000, 6000, 6000, 3",
    "23-02-01=2000 23-03-01=-5 23-04-01=\"n/a\", 2000, 2000, 2",
    "25-03-01=180000 25-03-02=0! 25-03-03=40, 40, 180040, 0",
    "25-03-02=180000 25-03-02=10! 25-03-02=50, 50, 180040, 0"
  })
  void implausibleReadingsAreSetAsideAndBlockNoOthers(
      String readings, double meter, double usage, int setAside) {
    Assessment assessment = after("", readings);
    assertThat(assessment.meter()).isEqualTo(meter);
    assertThat(assessment.usage()).isEqualTo(usage);
    assertThat(assessment.warnings())
        .filteredOn(warning -> warning.contains("implausible"))
        .hasSize(setAside);
  }

  @Test
  void useIsCountedFromTheStartMeter() {
    assertThat(after(",'startMeter':90000", "23-12-01=100000").usage()).isEqualTo(10_000);
    assertThat(after(",'startMeter':90000", "23-11-01=9900 23-12-01=100000").usage())
        .isEqualTo(10_000);
  }

  @Test
  void hoursKeepTheirDecimalsAndCannotOutrunTheDay() {
    Assessment assessment =
        after(",'meterUnit':'h','startMeter':12.3", "23-06-01=412.3 23-06-02=412.9 23-06-03=600");
    assertThat(assessment.meter()).isEqualTo(412.9);
    assertThat(assessment.usage()).isEqualTo(400.6);
  }

  @Test
  void aSlipAmongDailyReadingsIsStillReported() {
    String readings =
        IntStream.rangeClosed(1, 200)
            .mapToObj(
                day ->
                    LocalDate.of(2023, 1, 1).plusDays(day).toString().substring(2)
                        + "="
                        + (day == 40 ? 40_000 : day * 100))
            .collect(Collectors.joining(" "));
    Assessment assessment = after("", readings);
    assertThat(assessment.meter()).isEqualTo(20_000);
    assertThat(assessment.warnings())
        .anyMatch(warning -> warning.contains("40,000 km on 2023-02-10"));
  }
}
