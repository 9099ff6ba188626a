package io.tstar.feed.decode;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;

/** Reads what follows a schema's id, by that schema. */
interface BodyReader {
  JsonNode read(byte[] body) throws IOException;
}
