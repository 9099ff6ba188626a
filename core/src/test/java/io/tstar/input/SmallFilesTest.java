package io.tstar.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmallFilesTest {
  private static String read(String text, String encoding) throws IOException {
    return SmallFiles.readText(
        new ByteArrayInputStream(text.getBytes(Charset.forName(encoding))), "f");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
  void readsWhatEditorsSave(String encoding) throws IOException {
    String text = "Anhänger: 5 €\n".repeat(10_000);
    assertThat(read(text, encoding)).isEqualTo(text);
  }

  @Test
  void aStrayByteSpoilsNoOtherLetter() throws IOException {
    assertThat(read("Zo\u00EB and Zo\u00C3\u00AB\u00E9", "ISO-8859-1")).isEqualTo("Zoë and Zoëé");
  }

  @Test
  void anotherCodePageIsRefusedExceptInComments() throws IOException {
    assertThat(read("a: 1 # Кран", "windows-1251")).startsWith("a: 1");
    assertThatThrownBy(() -> read("Кран: 1", "windows-1251")).hasMessageContaining("UTF-8");
  }
}
