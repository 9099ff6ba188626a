package io.tstar.ingest.rows;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.Iterator;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The records of a JSON file, one at a time: its lines, the items of an array (which may be
 * wrapped, as in {@code {"records": [...]}}), or indented objects that follow one another.
 */
public final class JsonRecords {
  /** A record's text. One that is too large is cut just past the limit, so that it is refused. */
  public record Item(String json, long line) {}

  /** One reading of the file. */
  public interface Cursor extends Closeable {
    @Nullable Item next() throws IOException;
  }

  private static final int HEAD_CHARS = 2 * Limits.RECORD_BYTES;
  private static final Set<String> WRAPPERS =
      Set.of(
          "events", "records", "data", "items", "results", "rows", "assets", "vehicles", "costs");

  private final Source source;
  private final JsonFactory factory =
      Json.FACTORY
          .rebuild()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.NESTING)
                  .maxStringLength(Row.LONGEST)
                  .build())
          .build();
  private final boolean array;
  private final boolean lines;

  private JsonRecords(Source source, String head) throws IOException {
    this.source = source;
    boolean found;
    try (JsonParser parser = factory.createParser(head)) {
      found = enterArray(parser);
    } catch (JsonProcessingException e) {
      found = false;
    }
    array = found;
    lines = !array && (head.lines().anyMatch(JsonRecords::isObjectLine) || !head.contains("\n"));
  }

  /** The file's records, or null if it is not JSON. */
  public static @Nullable JsonRecords of(Source source) throws IOException {
    char[] chars = new char[HEAD_CHARS];
    int length = 0;
    try (Reader in = source.text()) {
      int read;
      while (length < chars.length && (read = in.read(chars, length, chars.length - length)) >= 0) {
        length += read;
      }
    }
    String head = new String(chars, 0, length);
    return beginsLikeJson(head) ? new JsonRecords(source, head) : null;
  }

  private static boolean beginsLikeJson(String head) {
    int seen = 0;
    for (Iterator<String> lines = head.lines().iterator(); lines.hasNext() && seen < 3; ) {
      String line = lines.next().strip();
      if (!isFiller(line)) {
        // A bracket may also open a title or a column's name, and a log's first line may be cut.
        boolean opens =
            line.startsWith("{")
                || (line.startsWith("[") && "{]".contains(firstOf(line.substring(1).strip())));
        if (seen++ == 0 ? opens : line.startsWith("{\"") && isObjectLine(line)) {
          return true;
        }
      }
    }
    return false;
  }

  private static String firstOf(String text) {
    return text.isEmpty() ? "" : text.substring(0, 1);
  }

  private static boolean isFiller(String line) {
    return line.isEmpty()
        || line.startsWith("//")
        || line.startsWith("#")
        || line.startsWith("```");
  }

  private static boolean isObjectLine(String line) {
    return line.startsWith("{") && line.stripTrailing().endsWith("}");
  }

  private static boolean enterArray(JsonParser parser) throws IOException {
    if (parser.nextToken() == JsonToken.START_ARRAY) {
      return true;
    }
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      if (name.equals("asset") || name.equals("group") || name.equals("date")) {
        return false;
      }
      if (parser.nextToken() == JsonToken.START_ARRAY && WRAPPERS.contains(name)) {
        return true;
      }
      parser.skipChildren();
    }
    return false;
  }

  /** Whether each record has a line of its own, so that a broken one spoils no other. */
  public boolean isLines() {
    return lines;
  }

  public String format() {
    return lines ? "JSON Lines" : "JSON";
  }

  JsonParser parserOf(Item item) throws IOException {
    return factory.createParser(item.json());
  }

  public Cursor open() throws IOException {
    return lines ? new Lines(source.text()) : new Values(factory.createParser(source.text()));
  }

  private static final class Lines implements Cursor {
    private final Reader in;
    private final char[] buffer = new char[32 << 10];
    private final StringBuilder text = new StringBuilder();
    private int position;
    private int limit;
    private long line;
    private char lastBreak;

    Lines(Reader in) {
      this.in = in;
    }

    @Override
    public @Nullable Item next() throws IOException {
      while (limit >= 0) {
        readLine();
        String json = text.toString().strip();
        json = json.startsWith("\uFEFF") ? json.substring(1) : json;
        if (!isFiller(json)) {
          return new Item(json, line);
        }
      }
      return null;
    }

    private void readLine() throws IOException {
      text.setLength(0);
      line++;
      while (limit >= 0) {
        int start = position;
        while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
          position++;
        }
        if (text.length() <= Limits.RECORD_BYTES) {
          text.append(buffer, start, position - start);
        }
        if (position == limit) {
          position = 0;
          limit = in.read(buffer);
          continue;
        }
        boolean restOfBreak = lastBreak == '\r' && buffer[position] == '\n' && text.isEmpty();
        lastBreak = buffer[position++];
        if (!restOfBreak) {
          return;
        }
      }
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  private final class Values implements Cursor {
    private final JsonParser parser;
    private boolean inArray;

    Values(JsonParser parser) {
      this.parser = parser;
    }

    @Override
    public @Nullable Item next() throws IOException {
      try {
        while (!array || inArray || enterArray(parser)) {
          inArray = true;
          JsonToken token = parser.nextToken();
          if (token != JsonToken.END_ARRAY) {
            return token == null ? null : copy();
          }
          leaveArray();
        }
        return null;
      } catch (StreamConstraintsException e) {
        throw refusal("holds a value past the limits of length or nesting", e);
      } catch (JsonProcessingException e) {
        throw refusal("is not valid JSON: " + Json.complaint(e), e);
      }
    }

    /** Stays in an array: the wrapper's next list, or that of a file appended to this one. */
    private void leaveArray() throws IOException {
      while (parser.getParsingContext().inObject()) {
        JsonToken token = parser.nextToken();
        if (token == JsonToken.START_ARRAY && WRAPPERS.contains(parser.currentName())) {
          return;
        }
        parser.skipChildren();
      }
      inArray = false;
    }

    private BadInputException refusal(String problem, Exception cause) {
      return new BadInputException(
          "Line " + parser.currentLocation().getLineNr() + " " + problem + ".", cause);
    }

    private Item copy() throws IOException {
      long line = parser.currentTokenLocation().getLineNr();
      StringWriter text = new StringWriter();
      try (JsonGenerator out = factory.createGenerator(text)) {
        int depth = 0;
        do {
          JsonToken token = parser.currentToken();
          depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
          if (text.getBuffer().length() > Limits.RECORD_BYTES) {
            continue;
          }
          if (token.isNumeric() && !parser.isNaN()) {
            out.writeNumber(parser.getText());
          } else {
            out.copyCurrentEvent(parser);
          }
        } while (depth > 0 && parser.nextToken() != null);
      }
      return new Item(text.toString(), line);
    }

    @Override
    public void close() throws IOException {
      parser.close();
    }
  }
}
