package io.tstar.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.tstar.event.EventReader;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.FileSummary;
import io.tstar.input.Json;
import io.tstar.settings.Settings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFilesTest {
  private static final String HEADER = "asset,date,amount,notes\n";

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "x-UTF-16LE-BOM",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void readsAGermanSpreadsheetInAnyEncoding(String encoding) throws IOException {
    byte[] bytes =
        """
        Kosten des Fuhrparks

        Fahrzeug;Datum;Kosten;Km-Stand
        Anhänger;17.05.2023;1.204,50 €;18.300
        ;;;
        Anhänger;02.06.2023;61,20 €;19.050
        Summe;;1.265,70 €;
        """
            .getBytes(Charset.forName(encoding));
    for (Reading reading : List.of(Reading.of(bytes), Reading.of(gzip(bytes)))) {
      assertThat(reading.brief())
          .containsExactly("Anhänger 2023-05-17 1204.5", "Anhänger 2023-06-02 61.2");
      assertThat(reading.costs().get(0).meter()).isEqualTo(18_300);
      assertThat(reading.costs().get(0).currency()).isEqualTo("EUR");
      assertThat(reading.lines).containsExactly(4L, 6L);
      assertThat(reading.rejected).isEmpty();
    }
  }

  @Test
  void saysWhatItUnderstood() {
    Reading reading =
        Reading.of(
            "\uFEFFVehicle\tService Date\tTotal Cost\nV1\t3/4/2024\t$1,204.50\nV1\t3/20/2024\t$95.50\nV1\t\t3\nTotal\t\t1303");
    assertThat(reading.summary.describe())
        .containsExactly(
            "file: costs, TSV, UTF-8",
            "  Columns: asset = \"Vehicle\", date = \"Service Date\", amount = \"Total Cost\"",
            "  Conventions: dates month first; decimal point",
            "  2 rows taken, 1 rejected; total 1,300.00; 2024-03-04 to 2024-03-20",
            "  Note: Passed over 1 row of totals, headings or remarks: line 5.",
            "  Note: The file's own total differs from the sum that was read in 1 row: line 5.");
    assertThat(Json.read(Json.bytes(reading.summary), FileSummary.class))
        .isEqualTo(reading.summary);
  }

  @Test
  void asksForACodePageOnlyWhereNamesDependOnIt() {
    Charset cyrillic = Charset.forName("windows-1251");
    byte[] named = (HEADER + "Кран,2024-01-05,1,\n").getBytes(cyrillic);
    assertThat(Reading.refusal(named)).contains("--encoding", "line 2");
    assertThat(Reading.of(named, "encoding windows-1251").brief())
        .containsExactly("Кран 2024-01-05 1");
    assertThat(Reading.of(HEADER + "Кран,2024-01-05,1,\n", "encoding windows-1251").brief())
        .containsExactly("Кран 2024-01-05 1");
    assertThat(Reading.of((HEADER + "V1,2024-01-05,1,Кран\n").getBytes(cyrillic)).brief())
        .hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"blown \\\"o\\\" ring\"", "\"hose 2\\\", new\"", "\"3/4\\\"\"", "\"C:\\bills\\\"",
            "\"say \"\"hi\"\", go\"",
        " \"a, b\" ", "12\" pipe", "\"12\" pipe\"", "\"never closed", "\"Big\" job"
      })
  void oddQuotesSpoilNoCell(String note) {
    Reading reading =
        Reading.of(
            "asset,notes,date,amount\nV1,"
                + note
                + ",2024-01-05,1\nV2,plain,2024-01-06,2\n\"V3\",\"x\",2024-01-07,3\n");
    assertThat(reading.brief())
        .containsExactly("V1 2024-01-05 1", "V2 2024-01-06 2", "V3 2024-01-07 3");
  }

  @Test
  void readsSingleQuotesAndExcelsTextFormula() {
    assertThat(Reading.of("'asset'|'date'|'amount'\n'A|1'|'2024-01-05'|'3'").brief())
        .containsExactly("A|1 2024-01-05 3");
    assertThat(Reading.of(HEADER + "=\"007\",2024-01-05,3,").brief())
        .containsExactly("007 2024-01-05 3");
  }

  @Test
  void agreesWithAStandardWriterAcrossBufferEdges() throws IOException {
    SplittableRandom random = new SplittableRandom(7);
    StringWriter text = new StringWriter();
    List<String> expected = new ArrayList<>();
    List<Long> lines = new ArrayList<>();
    long line = 2;
    try (CsvWriter csv = CsvWriter.builder().build(text)) {
      csv.writeRecord("notes", "asset", "date", "amount");
      for (int i = 0; i < 20_000; i++) {
        StringBuilder cell = new StringBuilder();
        random.ints(random.nextInt(9), 0, 8).forEach(n -> cell.append("a\",\\ é€\n".charAt(n)));
        String asset = "<" + cell.toString().replace('\n', '_') + ">";
        csv.writeRecord(cell.toString(), asset, "2024-01-05", Integer.toString(i));
        expected.add(asset + " 2024-01-05 " + i);
        lines.add(line);
        line += 1 + cell.chars().filter(c -> c == '\n').count();
      }
    }
    Reading reading = Reading.of(text.toString());
    assertThat(reading.brief()).isEqualTo(expected);
    assertThat(reading.lines).isEqualTo(lines);
  }

  @Test
  void rejectsBadRowsAndKeepsTheRest() {
    Reading reading =
        Reading.of(
            """
            asset,date,amount,meter
            V1,2024-01-05,10,n/a
            V1,,20,
            V1,2024-02-30,30,
            V1,2024-03-01,tbc,
            V1,2204-03-01,5,
            V1,2024-03-01,1,204.50,
            ,2024-03-01,7,
            V1,2024-03-01,,500
            asset,date,amount,meter
            V1,2024-03-02,40,broken
            ,,50,
            """);
    assertThat(reading.rejected.keySet()).containsExactly(3L, 4L, 5L, 6L, 7L, 8L, 9L);
    assertThat(reading.rejected.get(5L)).isEqualTo("amount \"tbc\" is not a number.");
    assertThat(reading.costs())
        .extracting(cost -> cost.meter())
        .containsExactly(null, EventReader.UNREADABLE_METER);
  }

  @Test
  void aMerchantCalledTotalIsNoTotalsRow() {
    assertThat(Reading.of(HEADER + "V1,,20,Total\n").rejected)
        .containsEntry(2L, "date is missing.");
  }

  @Test
  void aTotalsRowMayHaveADate() {
    assertThat(Reading.of(HEADER + "V1,2024-01-05,20,\nGrand Total:,2024-01-31,20,\n").brief())
        .containsExactly("V1 2024-01-05 20");
  }

  @Test
  void refusesWhatItCannotReadAtAll() throws IOException {
    byte[] packed = gzip((HEADER + "V1,2024-01-05,1,\n".repeat(50_000)).getBytes(UTF_8));
    assertThat(Reading.refusal(Arrays.copyOf(packed, packed.length - 20))).contains("cut short");
    assertThat(Reading.refusal("")).contains("empty");
    assertThat(Reading.refusal("%PDF-1.7")).contains("PDF");
    assertThat(Reading.refusal(HEADER + "x".repeat(3 << 20))).contains("Line 2", "limit");
    assertThat(Reading.refusal(HEADER + ",".repeat(20_000))).contains("Line 2", "limit");
  }

  @Test
  void readsAPipe(@TempDir Path folder) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/mkfifo")), "mkfifo is missing");
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("/usr/bin/mkfifo", pipe.toString()).start().waitFor()).isZero();
    Future<Path> writer =
        ForkJoinPool.commonPool()
            .submit(() -> Files.writeString(pipe, HEADER + "V1,2024-01-05,1,\n"));
    Reading reading = new Reading();
    FleetFiles.read(
        pipe, "pipe", false, ReadOptions.defaults(Settings.defaults(), Reading.TODAY), reading);
    writer.get();
    assertThat(reading.brief()).containsExactly("V1 2024-01-05 1");
  }
}
