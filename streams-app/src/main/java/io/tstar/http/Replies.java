package io.tstar.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import io.javalin.http.Context;
import io.tstar.fleet.Page;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads a request's common parameters and writes JSON answers. */
public final class Replies {
  private static final int USUAL_PAGE = 100;
  private static final int LARGEST_PAGE = 1_000;

  private Replies() {}

  public static void json(Context request, Object value) {
    json(request, Json.bytes(value));
  }

  public static void json(Context request, byte[] json) {
    request.contentType("application/json").result(json);
  }

  /** Answers with a page of JSON values. Its {@code next} is the address of the following page. */
  public static void page(Context request, Page<byte[]> page) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = Json.FACTORY.createGenerator(bytes)) {
      json.writeStartObject();
      json.writeArrayFieldStart("items");
      for (byte[] item : page.items()) {
        json.writeRawValue(new String(item, UTF_8));
      }
      json.writeEndArray();
      json.writeStringField("next", page.next() == null ? null : withCursor(request, page.next()));
      if (page.total() != null) {
        json.writeNumberField("total", page.total());
      }
      json.writeEndObject();
    }
    json(request, bytes.toByteArray());
  }

  /** A query parameter, or null if it is absent or empty. */
  public static @Nullable String parameter(Context request, String name) {
    String value = request.queryParam(name);
    return value == null || value.isEmpty() ? null : value;
  }

  /** A query parameter that must be a plain number from 0 to {@code most}. */
  public static @Nullable BigDecimal number(Context request, String name, long most) {
    String value = parameter(request, name);
    if (value != null
        && (!value.matches("\\d{1,18}(\\.\\d{0,18})?|\\.\\d{1,18}")
            || new BigDecimal(value).compareTo(BigDecimal.valueOf(most)) > 0)) {
      throw new BadInputException(
          name
              + " must be a number from 0 to "
              + most
              + ", not "
              + BadInputException.quote(value)
              + ".");
    }
    return value == null ? null : new BigDecimal(value);
  }

  public static int limit(Context request) {
    BigDecimal limit = number(request, "limit", Integer.MAX_VALUE);
    return limit == null ? USUAL_PAGE : Math.max(1, Math.min(LARGEST_PAGE, limit.intValue()));
  }

  public static boolean newestFirst(Context request) {
    String order = requireNonNullElse(parameter(request, "order"), "oldest");
    if (!order.equals("oldest") && !order.equals("newest")) {
      throw new BadInputException("order must be oldest or newest.");
    }
    return order.equals("newest");
  }

  /** The whole body, refused with a 413 as soon as it is known to pass {@code most} bytes. */
  public static byte[] body(Context request, int most) throws IOException {
    byte[] body =
        request.req().getContentLengthLong() > most
            ? null
            : request.bodyInputStream().readNBytes(most + 1);
    if (body == null || body.length > most) {
      throw tooLarge(most);
    }
    return body;
  }

  static Refusal tooLarge(long most) {
    return new Refusal(
        413,
        "The body is larger than the limit of "
            + Words.decimal((double) most, 0)
            + " bytes; send it in parts.");
  }

  private static String withCursor(Context request, String cursor) {
    StringJoiner query = new StringJoiner("&", request.path() + "?", "");
    request
        .queryParamMap()
        .forEach(
            (name, values) -> {
              if (!name.equals("cursor")) {
                values.forEach(
                    value ->
                        query.add(
                            URLEncoder.encode(name, UTF_8)
                                + "="
                                + URLEncoder.encode(value, UTF_8)));
              }
            });
    return query.add("cursor=" + URLEncoder.encode(cursor, UTF_8)).toString();
  }
}
