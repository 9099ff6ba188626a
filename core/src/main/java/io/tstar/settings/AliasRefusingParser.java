package io.tstar.settings;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Refuses YAML aliases, which Jackson would silently read as the anchor's name. */
final class AliasRefusingParser extends JsonParserDelegate {
  AliasRefusingParser(JsonParser yaml) {
    super(yaml);
  }

  @Override
  public @Nullable JsonToken nextToken() throws IOException {
    JsonToken token = super.nextToken();
    if (delegate instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
      throw new JsonParseException(
          this, "aliases are not supported; put shared keys under defaults");
    }
    return token;
  }
}
