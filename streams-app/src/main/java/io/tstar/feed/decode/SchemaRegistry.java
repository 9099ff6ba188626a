package io.tstar.feed.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.feed.decode.RegistryClient.Answer;
import io.tstar.input.BadInputException;
import io.tstar.input.Section;
import io.tstar.input.UnavailableException;
import io.tstar.input.Words;
import io.tstar.remote.Secrets;
import java.net.URLEncoder;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The schemas of a Confluent-compatible registry, each fetched when a message first names it.
 *
 * <p>There are two kinds of failure, and they must not be confused. If the registry says that it
 * has no such schema, the message is at fault: that is a {@link BadInputException}, and the message
 * is rejected. Anything else is the registry's fault: that is an {@link UnavailableException}, on
 * which the feed stops where it is until {@link #requireRecovered} passes.
 */
public final class SchemaRegistry {
  private static final int MOST_KEPT = 1_000;
  private static final int MOST_REFERENCES = 200;

  private final RegistryClient client;
  private final Map<Frame.SchemaId, BodyReader> readers = new ConcurrentHashMap<>();
  private volatile Frame.@Nullable SchemaId awaited;
  private volatile @Nullable String lastServed;

  /** Checks the settings and reads their secrets. It connects to nothing. */
  public SchemaRegistry(Section settings, Secrets secrets) {
    client = new RegistryClient(settings, secrets);
  }

  /** Throws an {@link UnavailableException} unless the registry answers and accepts the login. */
  public void requireReachable() {
    Answer answer = client.get("/subjects");
    // A login that may read schemas is not always allowed to list them.
    if (answer.status() != 403 && !(answer.status() == 200 && answer.body().isArray())) {
      throw client.unavailable(answer);
    }
  }

  /** Asks again for the schema that could not be fetched, if there is one, and throws as before. */
  public void requireRecovered() {
    Frame.SchemaId id = awaited;
    if (id != null) {
      try {
        readerOf(id);
      } catch (BadInputException e) {
        // The registry is back. The feed will meet this again, and reject the message for it.
      }
      awaited = null;
    }
  }

  BodyReader readerOf(Frame.SchemaId id) {
    BodyReader reader = readers.get(id);
    if (reader == null) {
      try {
        reader = compile(id, fetch(id));
      } catch (UnavailableException e) {
        awaited = id;
        throw e;
      }
      if (readers.size() >= MOST_KEPT) {
        readers.clear();
      }
      readers.put(id, reader);
    }
    return reader;
  }

  private RegisteredSchema fetch(Frame.SchemaId id) {
    JsonNode schema = get(id.path(), "schema " + id.name());
    Map<String, String> references = new LinkedHashMap<>();
    addReferences(schema, references, new HashSet<>());
    return new RegisteredSchema(
        schema.path("schemaType").asText("AVRO"), schema.path("schema").asText(), references);
  }

  private void addReferences(JsonNode schema, Map<String, String> texts, Set<String> seen) {
    for (JsonNode reference : schema.path("references")) {
      String name = reference.path("name").asText();
      if (seen.add(name)) {
        if (seen.size() > MOST_REFERENCES) {
          throw new BadInputException(
              "The message's schema refers to more than " + MOST_REFERENCES + " others.");
        }
        String subject = reference.path("subject").asText();
        int version = reference.path("version").asInt();
        String path =
            "/subjects/"
                + URLEncoder.encode(subject, UTF_8).replace("+", "%20")
                + "/versions/"
                + version;
        JsonNode referred =
            get(path, "version " + version + " of " + BadInputException.quote(subject));
        addReferences(referred, texts, seen);
        texts.put(name, referred.path("schema").asText());
      }
    }
  }

  private JsonNode get(String path, String what) {
    Answer answer = client.get(path);
    if (answer.status() == 200 && answer.body().path("schema").isTextual()) {
      lastServed = path;
      return answer.body();
    }
    if (answer.status() == 404 && isTheRegistrysOwn(answer)) {
      throw new BadInputException(
          "The schema registry has no "
              + what
              + "; the message may have been written with another registry.");
    }
    throw client.unavailable(answer);
  }

  /** A proxy whose registry is away answers 404 too, but to everything, and with no such code. */
  private boolean isTheRegistrysOwn(Answer notFound) {
    String served = lastServed;
    return notFound.body().path("error_code").asInt() / 100 == 404
        || (served != null && client.get(served).status() == 200);
  }

  private static BodyReader compile(Frame.SchemaId id, RegisteredSchema schema) {
    try {
      return switch (schema.type()) {
        case "AVRO" -> new AvroReader(schema);
        case "PROTOBUF" -> new ProtobufReader(schema);
        case "JSON" -> {
          JsonNode document = JsonText.read(schema.text().getBytes(UTF_8));
          yield body -> ConnectJson.byJsonSchema(document, JsonText.read(body));
        }
        default -> throw new IllegalArgumentException("its type is " + schema.type());
      };
    } catch (RuntimeException e) {
      throw new BadInputException(
          "Schema "
              + id.name()
              + " cannot be read as Avro, Protobuf or JSON: "
              + Words.printable(String.valueOf(e.getMessage()))
              + ".",
          e);
    }
  }
}
