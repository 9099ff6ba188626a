package io.tstar.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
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

  /** Unicode or Windows-1252. Text in another code page is refused, except in # comments. */
  public static String readText(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes(LARGEST + 1);
    if (bytes.length > LARGEST) {
      throw new BadInputException(
          name + " is larger than the limit of " + (LARGEST >> 20) + " MB.");
    }
    DecodedText decoded = new DecodedText(new ByteArrayInputStream(bytes), UTF_8);
    StringWriter writer = new StringWriter();
    decoded.transferTo(writer);
    String text = writer.toString();
    if (decoded.guessed() && !DecodedText.looksWestern(text.replaceAll("(?m)(^|\\s)#.*", ""))) {
      throw new BadInputException(name + " is in an unknown encoding; save it as UTF-8.");
    }
    return text;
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
