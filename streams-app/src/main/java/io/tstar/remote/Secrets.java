package io.tstar.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.input.Section;
import io.tstar.input.SmallFiles;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads secrets from where the settings say they are. No error shows a value. */
public final class Secrets {
  private final Function<String, @Nullable String> environment;

  public Secrets(Function<String, @Nullable String> environment) {
    this.environment = environment;
  }

  public String read(Section owner, String key) {
    JsonNode source = owner.json().path(key);
    boolean inFile = source.hasNonNull("file");
    if (source.size() != 1 || !(inFile || source.hasNonNull("env"))) {
      throw owner.error(key, "must say where the secret is, as {env: NAME} or {file: PATH}");
    }
    Section where = owner.section(key);
    String secret = (inFile ? fromFile(where) : fromEnvironment(where)).strip();
    if (secret.isEmpty()) {
      throw owner.error(key, "is empty");
    }
    return secret;
  }

  // The name or path is not repeated: a secret may have been pasted in its place.
  private String fromEnvironment(Section where) {
    String value = environment.apply(where.text("env"));
    if (value == null) {
      throw where.error("env", "names an environment variable that is not set");
    }
    return value;
  }

  private static String fromFile(Section where) {
    try {
      return SmallFiles.readText(Path.of(where.text("file")));
    } catch (IllegalArgumentException e) {
      throw where.error("file", "names a file that is missing or cannot be read");
    }
  }
}
