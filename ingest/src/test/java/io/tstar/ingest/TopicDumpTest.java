package io.tstar.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.FileSummary;
import io.tstar.ingest.report.RowSink;
import io.tstar.settings.Settings;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopicDumpTest implements RowSink {
  private final List<Event> events = new ArrayList<>();
  private final List<Long> rejectedLines = new ArrayList<>();

  @Override
  public void event(Event event, long line) {
    events.add(event);
  }

  @Override
  public void rejected(long line, String reason) {
    rejectedLines.add(line);
  }

  @Test
  void aDumpGivesWhatCountedInItsMonitor(@TempDir Path folder) throws IOException {
    String dump =
        """
        {'type':'import-began','tstarImport':'a','time':'2024-01-01T02:00:00Z'}
        {'type':'asset','asset':'V','inService':'2020-01-01','price':300,'tstarImport':'a'}
        {'type':'cost','asset':'V','id':'1','date':'2021-01-01','amount':100,'tstarImport':'a'}
        {'type':'cost','asset':'V','id':'2','date':'2021-01-01','amount':20,'tstarImport':'a'}
        {'type':'asset','asset':'V','inService':'2020-01-01','price':30000}
        {'type':'void','asset':'V','id':'1'}
        {'type':'asset','asset':'V','inService':'2020-01-01','price':300,'tstarImport':'b'}
        {'type':'cost','asset':'V','id':'1','date':'2021-01-01','amount':100,'tstarImport':'b'}
        {'type':'cost','asset':'V','id':'2','date':'2021-01-01','amount':9999,'tstarImport':'c'}
        {'type':'cost','asset':'gone','id':'1','date':'2021-01-01','amount':5}
        {'type':'removed','asset':'gone'}
        {'type':'import-undone','tstarImport':'c','time':'2024-01-02T02:00:00Z'}
        {'type':'import-undone','tstarImport':'a','time':'never'}
        """;
    Path file = Files.writeString(folder.resolve("dump"), dump.replace('\'', '"'));

    FileSummary summary =
        FleetFiles.read(
            file,
            "dump",
            false,
            ReadOptions.defaults(Settings.parse(""), LocalDate.of(2024, 6, 1)),
            this);

    assertThat(events)
        .containsOnly(
            AssetEvent.Registered.of("V", LocalDate.of(2020, 1, 1), new BigDecimal("30000"), null),
            new AssetEvent.Voided("V", "1", 0),
            AssetEvent.Cost.of("V", "2", LocalDate.of(2021, 1, 1), new BigDecimal("20"), null));
    assertThat(summary.total()).isEqualByComparingTo("20");
    assertThat(rejectedLines).containsExactly(13L);
  }
}
