package io.tstar.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.stream.Stream;

/** A writer that passes on text that is UTF-8 already, where another would decode and encode it. */
public final class Utf8Writer extends PrintWriter {
  private static final int BUFFER_BYTES = 1 << 16;

  private final OutputStream bytes;

  public Utf8Writer(OutputStream to) {
    this(new BufferedOutputStream(to, BUFFER_BYTES));
  }

  private Utf8Writer(BufferedOutputStream bytes) {
    super(bytes, true, UTF_8);
    this.bytes = bytes;
  }

  /** Prints the texts to any writer. */
  public static void print(Stream<byte[]> texts, PrintWriter out) {
    if (out instanceof Utf8Writer direct) {
      direct.flush();
      texts.forEach(direct::pass);
    } else {
      texts.forEach(text -> out.print(new String(text, UTF_8)));
    }
  }

  private void pass(byte[] text) {
    try {
      bytes.write(text);
    } catch (IOException e) {
      setError();
    }
  }
}
