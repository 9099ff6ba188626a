package io.tstar.ingest.rows;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tstar.input.BadInputException;
import io.tstar.input.DecodedText;
import io.tstar.input.Limits;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file's bytes, unpacked, which can be read more than once even if they came from a pipe. */
public final class Source implements Closeable {
  private static final long UNSUSPICIOUS_BYTES = 256L << 20;
  private static final int HIGHEST_RATIO = 200;

  private final List<Path> copies = new ArrayList<>();
  private final Path path;
  private final long size;
  private final boolean gzipped;
  private Charset unmarked = UTF_8;
  private @Nullable DecodedText text;
  private long position;

  public Source(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInputException("This is a folder; name the files in it.");
    }
    path = Files.isRegularFile(file) ? file : copy(Files.newInputStream(file));
    size = Files.size(path);
    try (InputStream in = Files.newInputStream(path)) {
      gzipped = in.read() == 0x1F && in.read() == 0x8B;
    }
  }

  /** Reads the file in this encoding unless it is Unicode, since one flag serves many files. */
  public void fallBackOn(Charset encoding) throws IOException {
    readThrough();
    if (guessedEncoding()) {
      unmarked = encoding;
    }
  }

  /** Reads to the end, which shows the encoding and any damage to an archive. */
  public void readThrough() throws IOException {
    try (Reader reader = text()) {
      reader.transferTo(Writer.nullWriter());
    }
  }

  public boolean gzipped() {
    return gzipped;
  }

  /** Whether the text read so far was not Unicode, and was taken as Windows-1252. */
  public boolean guessedEncoding() {
    return text != null && text.guessed();
  }

  /** The encoding of the text read so far, or null if the file was not read as text. */
  public @Nullable String encoding() {
    return text == null ? null : text.encoding();
  }

  /** How far the latest reading has come, from 0 to 1. */
  public double fraction() {
    return Math.min(1, position / (size + 1.0));
  }

  /** The first bytes, one character each. */
  public String signature() throws IOException {
    try (InputStream in = bytes()) {
      return new String(in.readNBytes(8), ISO_8859_1);
    }
  }

  Reader text() throws IOException {
    InputStream in = bytes();
    try {
      text = new DecodedText(in, unmarked);
      return text;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The unpacked bytes as a file, for a format that is not read from start to end. */
  Path seekable() throws IOException {
    return gzipped ? copy(bytes()) : path;
  }

  /** Refuses an archive that unpacks to more than real data would. */
  static void checkUnpacked(long unpacked, long packed) {
    if (unpacked > Limits.UNPACKED_FILE_BYTES) {
      throw new BadInputException(
          "The file holds more than the limit of " + (Limits.UNPACKED_FILE_BYTES >> 30) + " GB.");
    }
    if (unpacked > UNSUSPICIOUS_BYTES && unpacked / HIGHEST_RATIO > packed) {
      throw new BadInputException(
          "The file unpacks to more than the limit of " + HIGHEST_RATIO + " times its size.");
    }
  }

  private InputStream bytes() throws IOException {
    InputStream packed = new Counted(Files.newInputStream(path), count -> position = count);
    try {
      return gzipped
          ? new Counted(
              new GZIPInputStream(packed, 16 << 10), count -> checkUnpacked(count, position))
          : packed;
    } catch (IOException e) {
      packed.close();
      throw e;
    }
  }

  /** A private file that is deleted when this source is closed. */
  Path scratchFile() throws IOException {
    Path file = Files.createTempFile("tstar-", ".tmp");
    copies.add(file);
    return file;
  }

  private Path copy(InputStream from) throws IOException {
    try (InputStream in = new Counted(from, count -> checkUnpacked(count, count))) {
      Path copy = scratchFile();
      // Writing into the file, rather than replacing it, keeps it private to its owner.
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return copy;
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    for (Path copy : copies) {
      Files.deleteIfExists(copy);
    }
  }

  private static final class Counted extends FilterInputStream {
    private final LongConsumer listener;
    private long count;

    Counted(InputStream in, LongConsumer listener) {
      super(in);
      this.listener = listener;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = in.read(into, offset, length);
      count += Math.max(0, read);
      listener.accept(count);
      return read;
    }
  }
}
