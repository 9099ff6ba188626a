package io.tstar.http;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Cuts a request's body into its events: one object, an array, or JSON Lines. */
final class EventBody {
  static final int MOST_EVENTS = 200_000;

  /** One event's bytes, by its line or, in an array, its place from 1. */
  record Slice(int line, int from, int to) {}

  private EventBody() {}

  static List<Slice> split(byte[] body) {
    int start = body.length >= 3 && body[0] == (byte) 0xEF && body[1] == (byte) 0xBB ? 3 : 0;
    int first = start;
    while (first < body.length && isSpace(body[first])) {
      first++;
    }
    if (first == body.length) {
      throw new BadInputException("The body holds no event.");
    }
    boolean array = body[first] == '[';
    try {
      return values(body, start, array);
    } catch (IOException e) {
      if (array) {
        String why =
            e instanceof JsonProcessingException json ? Json.complaint(json) : "it is not UTF-8";
        throw new BadInputException(
            "Nothing was taken, since the array is not valid JSON: " + why + ".", e);
      }
      // One broken line must not cost the others.
      return lines(body, start);
    }
  }

  private static List<Slice> values(byte[] body, int start, boolean array) throws IOException {
    List<Slice> slices = new ArrayList<>();
    try (JsonParser parser = Json.FACTORY.createParser(body, start, body.length - start)) {
      if (array) {
        parser.nextToken();
      }
      for (JsonToken token = parser.nextToken();
          token != null && token != JsonToken.END_ARRAY;
          token = parser.nextToken()) {
        int line = array ? slices.size() + 1 : parser.currentTokenLocation().getLineNr();
        long from = parser.currentTokenLocation().getByteOffset();
        parser.skipChildren().finishToken();
        if (from < 0) {
          throw new IOException("The body is not UTF-8.");
        }
        add(
            slices,
            new Slice(
                line, start + (int) from, start + (int) parser.currentLocation().getByteOffset()));
      }
      if (array && parser.nextToken() != null) {
        throw new BadInputException("Nothing was taken, since more follows the array's end.");
      }
    }
    return slices;
  }

  private static List<Slice> lines(byte[] body, int start) {
    List<Slice> slices = new ArrayList<>();
    int line = 1;
    for (int from = start; from < body.length; line++) {
      int to = from;
      boolean blank = true;
      for (; to < body.length && body[to] != '\n'; to++) {
        blank &= isSpace(body[to]);
      }
      if (!blank) {
        add(slices, new Slice(line, from, to));
      }
      from = to + 1;
    }
    return slices;
  }

  private static void add(List<Slice> slices, Slice slice) {
    if (slices.size() == MOST_EVENTS) {
      throw new Refusal(
          413,
          "The body holds more than the limit of " + MOST_EVENTS + " events; send it in parts.");
    }
    slices.add(slice);
  }

  private static boolean isSpace(byte b) {
    return b == ' ' || b == '\n' || b == '\r' || b == '\t';
  }
}
