package io.tstar.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.input.BadInputException;
import io.tstar.settings.Settings;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamagedFilesTest {
  private static final byte[] NOISE = "\"',;\t\r\n\\{}[]:.-(e0$ \0\u00E9".getBytes(UTF_8);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Title\nid,asset,date,amount,category,meter\nA,V1,25/03/2024,\"1,204.50\",Repair,100\nA,V1,3 Apr 24,(5) CR,Crash,1e3\n,Total,,1199.5,,\n",
        "asset;in_service;price;meter_unit;sale_date\r\nV1;17.05.2023;30.000 €;km;45400\r\nV2;;;;\r\n",
        "{\"events\": [{\"type\": \"void\", \"asset\": \"V1\", \"id\": \"A\"},\n{\"type\": \"reinstated\", \"asset\": \"V1\"}]}",
        "{\"vehicle\": {\"id\": 7}, \"date\": \"2024-01-05\", \"cost\": 1.5}\n{\"date\": 45400, \"cost\": \"2\"}\n"
      })
  void aDamagedFileIsReadOrRefusedBeforeAnyRow(String sample) {
    SplittableRandom random = new SplittableRandom(3);
    int read = 0;
    for (int trial = 0; trial < 300; trial++) {
      byte[] bytes = sample.getBytes(UTF_8);
      for (int slips = random.nextInt(1, 5); slips > 0; slips--) {
        bytes[random.nextInt(bytes.length)] = NOISE[random.nextInt(NOISE.length)];
      }
      Reading reading = new Reading();
      try {
        reading.read(bytes, Settings.defaults());
        assertThat(reading.summary.rowsRejected()).isEqualTo(reading.rejections);
        read++;
      } catch (BadInputException e) {
        assertThat(reading.events).isEmpty();
        assertThat(reading.rejected).isEmpty();
      }
    }
    assertThat(read).isPositive();
  }
}
