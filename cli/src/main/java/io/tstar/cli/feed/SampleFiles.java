package io.tstar.cli.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.feed.decode.JsonText;
import io.tstar.feed.decode.SourceRecord;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.SmallFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the messages in a file: JSON values one after another, or the bytes of one framed value.
 */
public final class SampleFiles {
  private static final int LARGEST = 64 << 20;

  /** One message, and where it was found. */
  public record Sample(String place, byte[] bytes) {}

  private SampleFiles() {}

  public static List<Sample> read(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes(LARGEST + 1);
    if (bytes.length > LARGEST) {
      throw new BadInputException(
          name + " is larger than the limit of " + (LARGEST >> 20) + " MB.");
    }
    // A frame begins with a zero, or a one. Editors that save UTF-16 begin it with its mark.
    if (bytes.length > 0 && (bytes[0] == 0 || bytes[0] == 1)) {
      return List.of(new Sample(name, bytes));
    }
    String text = SmallFiles.readText(new ByteArrayInputStream(bytes), name);
    if (text.isBlank()) {
      throw new BadInputException(name + " holds no message.");
    }
    List<Sample> samples = new ArrayList<>();
    try (JsonParser parser = Json.FACTORY.createParser(text)) {
      while (parser.nextToken() != null) {
        int start = (int) parser.currentTokenLocation().getCharOffset();
        int line = parser.currentTokenLocation().getLineNr();
        parser.skipChildren().finishToken();
        String value = text.substring(start, (int) parser.currentLocation().getCharOffset());
        samples.add(new Sample(name + ":" + line, value.getBytes(UTF_8)));
      }
      return samples;
    } catch (JsonProcessingException e) {
      // The feed will say what is wrong. If each line is a message, the others are still tried.
      boolean byLine =
          text.lines()
                  .filter(line -> !line.isBlank())
                  .allMatch(line -> line.matches("[^\\s}\\]].*"))
              && text.lines().anyMatch(line -> line.matches("\\{.*}\\s*"));
      return byLine ? lines(text, name) : List.of(new Sample(name, text.getBytes(UTF_8)));
    }
  }

  private static List<Sample> lines(String text, String name) {
    List<String> lines = text.lines().toList();
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      if (!lines.get(i).isBlank()) {
        samples.add(new Sample(name + ":" + (i + 1), lines.get(i).getBytes(UTF_8)));
      }
    }
    return samples;
  }

  /** A line of {@code kcat -C -J}, which holds a whole record. */
  public static SourceRecord ofKcat(Sample sample) {
    JsonNode line;
    try {
      line = JsonText.read(sample.bytes());
    } catch (BadInputException e) {
      throw new BadInputException(sample.place() + ": " + e.getMessage(), e);
    }
    if (!line.has("payload")) {
      throw new BadInputException(
          sample.place() + " is not what kcat -C -J prints: it has no payload.");
    }
    // Names and values alternate in one list, or in older versions make an object.
    JsonNode listed = line.path("headers");
    Map<String, byte[]> headers = new LinkedHashMap<>();
    listed
        .properties()
        .forEach(
            header -> headers.put(header.getKey(), header.getValue().asText("").getBytes(UTF_8)));
    for (int i = 0; listed.isArray() && i + 1 < listed.size(); i += 2) {
      headers.put(listed.get(i).asText(), listed.get(i + 1).asText("").getBytes(UTF_8));
    }
    long millis = line.path("ts").asLong(-1);
    return new SourceRecord(
        bytesOf(line.path("key")),
        bytesOf(line.path("payload")),
        headers,
        millis < 0 ? null : Instant.ofEpochMilli(millis));
  }

  private static byte @Nullable [] bytesOf(JsonNode part) {
    if (part.isNull() || part.isMissingNode()) {
      return null;
    }
    return part.isTextual() ? part.asText().getBytes(UTF_8) : Json.bytes(part);
  }
}
