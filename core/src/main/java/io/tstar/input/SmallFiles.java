package io.tstar.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads settings, problems and secrets, however an editor saved them. */
public final class SmallFiles {
  private static final int LARGEST = 64 << 20;

  private SmallFiles() {}

  public static String readText(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return readText(in, file.toString());
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  /** UTF-16 by its mark or its zero bytes, else UTF-8, else Windows-1252. */
  public static String readText(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes(LARGEST + 1);
    if (bytes.length > LARGEST) {
      throw new BadInputException(
          name + " is larger than the limit of " + (LARGEST >> 20) + " MB.");
    }
    String text;
    if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || (bytes[0] != 0 && bytes[1] == 0))) {
      text = new String(bytes, StandardCharsets.UTF_16LE);
    } else if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)) {
      text = new String(bytes, StandardCharsets.UTF_16BE);
    } else {
      try {
        text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException e) {
        text = new String(bytes, Charset.forName("windows-1252"));
      }
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Says in one sentence why a file could not be read. */
  public static BadInputException unreadable(String name, IOException cause) {
    String why =
        cause instanceof NoSuchFileException
            ? "there is no such file"
            : cause instanceof AccessDeniedException
                ? "permission is denied"
                : String.valueOf(cause.getMessage());
    return new BadInputException("Cannot read " + name + ": " + why + ".", cause);
  }
}
