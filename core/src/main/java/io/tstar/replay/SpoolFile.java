package io.tstar.replay;

import io.tstar.input.BadInputException;
import io.tstar.input.UnavailableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Records kept outside the heap. They fill one chunk of memory, which goes to a temporary file each
 * time that it is full: by a write, since a full disk would crash a store to mapped memory. Any
 * threads may read once the adding is done.
 */
public final class SpoolFile implements AutoCloseable {
  private static final int CHUNK_BYTES = 4 << 20;
  private static final int WORDS_IN_CHUNK = CHUNK_BYTES / Long.BYTES;

  /** An address is a positive int. */
  private static final int MOST_CHUNKS = Integer.MAX_VALUE / WORDS_IN_CHUNK;

  /** So many may stay in memory where no temporary file can be written. */
  private static final int MOST_CHUNKS_IN_MEMORY = 16;

  private final Path folder;
  private final List<ByteBuffer> chunks = new ArrayList<>();
  private @Nullable FileChannel file;

  public SpoolFile() {
    this(Path.of(System.getProperty("java.io.tmpdir")));
  }

  SpoolFile(Path folder) {
    this.folder = folder;
  }

  /** Adds a record of at most a few megabytes, and gives its address. Addresses only grow. */
  public int add(byte[] record) {
    int address = reserve((Integer.BYTES + record.length + Long.BYTES - 1) / Long.BYTES);
    chunkOf(address)
        .putInt(offsetOf(address), record.length)
        .put(offsetOf(address) + Integer.BYTES, record);
    return address;
  }

  /** Adds words, of which the first has the address given and the others those that follow. */
  int add(long[] words) {
    int address = reserve(words.length);
    ByteBuffer chunk = chunkOf(address);
    for (int i = 0; i < words.length; i++) {
      chunk.putLong(offsetOf(address + i), words[i]);
    }
    return address;
  }

  public byte[] get(int address) {
    byte[] record = new byte[chunkOf(address).getInt(offsetOf(address))];
    chunkOf(address).get(offsetOf(address) + Integer.BYTES, record);
    return record;
  }

  long word(int address) {
    return chunkOf(address).getLong(offsetOf(address));
  }

  private ByteBuffer chunkOf(int address) {
    return chunks.get(address / WORDS_IN_CHUNK);
  }

  private static int offsetOf(int address) {
    return (address & (WORDS_IN_CHUNK - 1)) * Long.BYTES;
  }

  private int reserve(int words) {
    if (chunks.isEmpty() || chunks.get(chunks.size() - 1).remaining() < words * Long.BYTES) {
      chunks.add(emptyChunk());
    }
    ByteBuffer chunk = chunks.get(chunks.size() - 1);
    int offset = chunk.position();
    chunk.position(offset + words * Long.BYTES);
    return (chunks.size() - 1) * WORDS_IN_CHUNK + offset / Long.BYTES;
  }

  private ByteBuffer emptyChunk() {
    if (chunks.size() == MOST_CHUNKS) {
      throw new BadInputException(
          "The files hold more than one run can sort; give fewer at a time.");
    }
    try {
      if (!chunks.isEmpty()) {
        int last = chunks.size() - 1;
        return chunks.set(last, copyInFile(chunks.get(last))).clear();
      }
    } catch (IOException e) {
      if (chunks.size() >= MOST_CHUNKS_IN_MEMORY) {
        throw new UnavailableException(
            "Cannot write a temporary file: "
                + e.getMessage()
                + "; JAVA_OPTS=-Djava.io.tmpdir=FOLDER names another folder.",
            e);
      }
    }
    return ByteBuffer.allocateDirect(CHUNK_BYTES).order(ByteOrder.nativeOrder());
  }

  private ByteBuffer copyInFile(ByteBuffer chunk) throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile(folder, "tstar", ".spool"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    long start = file.position();
    for (chunk.clear(); chunk.hasRemaining(); ) {
      file.write(chunk);
    }
    return file.map(FileChannel.MapMode.READ_ONLY, start, CHUNK_BYTES).order(chunk.order());
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
