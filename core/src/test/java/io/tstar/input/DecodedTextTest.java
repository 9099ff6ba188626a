package io.tstar.input;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DecodedTextTest {
  private static final List<String> PIECES = List.of("a", "1,", "ü", "€", "🚚");

  @Test
  void aCharacterIsWholeWhereverABufferEnds() throws IOException {
    Random random = new Random(4);
    StringBuilder text = new StringBuilder("asset");
    ByteArrayOutputStream mixed = new ByteArrayOutputStream();
    mixed.writeBytes("asset".getBytes(UTF_8));
    for (int i = 0; i < 200_000; i++) {
      boolean legacy = random.nextInt(5) == 0;
      String piece = legacy ? "é " : PIECES.get(random.nextInt(PIECES.size()));
      text.append(piece);
      mixed.writeBytes(piece.getBytes(legacy ? Charset.forName("windows-1252") : UTF_8));
    }

    assertThat(decoded(text.toString().getBytes(UTF_8))).isEqualTo(text.toString());
    assertThat(decoded(text.toString().getBytes(UTF_16LE))).isEqualTo(text.toString());
    assertThat(decoded(mixed.toByteArray())).isEqualTo(text.toString());
  }

  private static String decoded(byte[] bytes) throws IOException {
    StringWriter text = new StringWriter();
    try (Reader reader = new DecodedText(new ByteArrayInputStream(bytes), UTF_8)) {
      reader.transferTo(text);
    }
    return text.toString();
  }
}
