package io.tstar.feed.decode;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import java.io.IOException;

/** Reads JSON that another system wrote. */
public final class JsonText {
  public static final int MESSAGE_BYTES = 1 << 20;

  private JsonText() {}

  /** One JSON value of any kind, or a {@link BadInputException}. */
  public static JsonNode read(byte[] bytes) {
    requireSize(bytes);
    try {
      return Json.mapper()
          .reader()
          .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(bytes);
    } catch (JsonProcessingException e) {
      throw new BadInputException("The message is not JSON: " + Json.complaint(e) + ".", e);
    } catch (IOException | NumberFormatException e) {
      throw new BadInputException("The message cannot be read as JSON in UTF-8.", e);
    }
  }

  static void requireSize(byte[] bytes) {
    if (bytes.length > MESSAGE_BYTES) {
      throw new BadInputException(
          "The message is larger than the limit of " + MESSAGE_BYTES + " bytes.");
    }
  }
}
