package io.tstar.bench;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The yardstick for analyze: it only reads the CSV and sums it by asset, exactly. */
public final class SumCsv {
  private SumCsv() {}

  public static void main(String[] args) throws IOException {
    Map<String, BigDecimal> sums = new HashMap<>();
    try (CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(Path.of(args[0]))) {
      rows.stream()
          .skip(1)
          .forEach(
              row -> sums.merge(row.getField(0), new BigDecimal(row.getField(2)), BigDecimal::add));
    }
    StringBuilder out = new StringBuilder();
    sums.forEach((asset, sum) -> out.append(asset).append(',').append(sum).append('\n'));
    System.out.print(out);
  }
}
