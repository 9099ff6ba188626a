package io.tstar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.cli.input.Inputs;
import io.tstar.cli.input.RejectedRows;
import io.tstar.cli.terminal.Console;
import io.tstar.cli.terminal.Utf8Writer;
import io.tstar.event.EventWriter;
import io.tstar.ingest.fleet.KnownAssets;
import io.tstar.input.Json;
import io.tstar.settings.Settings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class AnalyzeCommandTest {
  private static final String TWO_ALIKE =
      "asset,date,amount\nZoë \"1\",2024-01-05,10\nZoë \"1\",2024-01-05,10\n";

  @TempDir private Path folder;

  @Test
  void rowsAlikeInOneFileBothCountAndTheFileGivenTwiceAddsNothing() throws IOException {
    Path costs = Files.writeString(folder.resolve("costs.csv"), TWO_ALIKE);

    assertThat(firstAsset(costs).path("costCount").asInt()).isEqualTo(2);
    assertThat(firstAsset(costs, costs)).isEqualTo(firstAsset(costs));
  }

  @Test
  void eventsGivenAsTheAssetsStillMeetTheRowsOfALoneFile() throws IOException {
    Path costs = Files.writeString(folder.resolve("costs.csv"), TWO_ALIKE);
    List<String> imported = new ArrayList<>();
    inputs(costs)
        .read(
            console(new PrintWriter(Writer.nullWriter())),
            Settings.defaults(),
            LocalDate.of(2024, 2, 1),
            KnownAssets.none(),
            (event, origin) -> imported.add(new String(EventWriter.write(event), UTF_8)),
            new RejectedRows(console(new PrintWriter(Writer.nullWriter()))));
    Path events = Files.write(folder.resolve("events.jsonl"), imported);

    assertThat(imported).hasSize(2).doesNotHaveDuplicates();
    assertThat(firstAsset("--assets", events, costs).path("costCount").asInt()).isEqualTo(2);
  }

  @Test
  void standardOutputGetsTheSameTextAsAnyWriter() throws IOException {
    Path costs =
        Files.writeString(
            folder.resolve("costs.csv"), TWO_ALIKE + "V2,2024-01-06,x\nV3,2024-01-07,1\n");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    StringWriter text = new StringWriter();

    run(new Utf8Writer(bytes), "analyze", "--format", "json", costs);
    run(new PrintWriter(text), "analyze", "--format", "json", costs);

    assertThat(bytes.toString(UTF_8)).isEqualTo(text.toString()).contains("Zoë");
    assertThat(Json.mapper().readTree(text.toString()).path("rejected")).hasSize(1);
  }

  private static JsonNode firstAsset(Object... arguments) throws IOException {
    StringWriter out = new StringWriter();
    Object[] command =
        Stream.concat(Stream.of("analyze", "--format", "json"), Stream.of(arguments)).toArray();
    assertThat(run(new PrintWriter(out), command)).isZero();
    return Json.mapper().readTree(out.toString()).path("assets").path(0);
  }

  private static Inputs inputs(Object... arguments) {
    return CommandLine.populateCommand(new Inputs(), texts(arguments));
  }

  private static int run(PrintWriter out, Object... arguments) {
    return Main.run(console(out), texts(arguments));
  }

  private static String[] texts(Object... arguments) {
    return Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
  }

  private static Console console(PrintWriter out) {
    return new Console(InputStream.nullInputStream(), out, new PrintWriter(Writer.nullWriter()));
  }
}
