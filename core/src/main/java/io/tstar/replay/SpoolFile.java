package io.tstar.replay;

import io.tstar.input.BadInputException;
import io.tstar.input.UnavailableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records kept outside the heap: in memory while they are few, then in a temporary file. */
public final class SpoolFile implements AutoCloseable {
  private static final int CHUNK_BYTES = 4 << 20;
  private static final int CHUNKS_IN_MEMORY = 12;
  private static final int ALIGNMENT = 4;

  private final List<ByteBuffer> chunks = new ArrayList<>();
  private @Nullable FileChannel file;

  /** Adds a record of at most a few megabytes, and gives its address. Addresses only grow. */
  public int add(byte[] record) {
    int size = (Integer.BYTES + record.length + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    ByteBuffer chunk = chunkWithRoom(size);
    int offset = chunk.position();
    chunk.putInt(record.length).put(record).position(offset + size);
    return (chunks.size() - 1) * (CHUNK_BYTES / ALIGNMENT) + offset / ALIGNMENT;
  }

  /** Sets aside so many bytes, all zero, for the caller's own use. */
  ByteBuffer reserve(int size) {
    ByteBuffer chunk = chunkWithRoom(size);
    ByteBuffer reserved = chunk.slice(chunk.position(), size);
    chunk.position(chunk.position() + size);
    return reserved;
  }

  public byte[] get(int address) {
    return get(address, chunkOf(address).getInt(offsetOf(address)));
  }

  /** The lengths are read first, in a loop so tight that the processor waits for many at once. */
  byte[][] get(int[] addresses) {
    int[] lengths = new int[addresses.length];
    for (int i = 0; i < addresses.length; i++) {
      lengths[i] = chunkOf(addresses[i]).getInt(offsetOf(addresses[i]));
    }
    byte[][] records = new byte[addresses.length][];
    for (int i = 0; i < addresses.length; i++) {
      records[i] = get(addresses[i], lengths[i]);
    }
    return records;
  }

  private byte[] get(int address, int length) {
    byte[] record = new byte[length];
    chunkOf(address).get(offsetOf(address) + Integer.BYTES, record);
    return record;
  }

  private ByteBuffer chunkOf(int address) {
    return chunks.get(address / (CHUNK_BYTES / ALIGNMENT));
  }

  private static int offsetOf(int address) {
    return address % (CHUNK_BYTES / ALIGNMENT) * ALIGNMENT;
  }

  private ByteBuffer chunkWithRoom(int size) {
    if (chunks.isEmpty() || chunks.get(chunks.size() - 1).remaining() < size) {
      chunks.add(newChunk());
    }
    return chunks.get(chunks.size() - 1);
  }

  private ByteBuffer newChunk() {
    if (chunks.size() < CHUNKS_IN_MEMORY) {
      return ByteBuffer.allocateDirect(CHUNK_BYTES);
    }
    if (chunks.size() >= Integer.MAX_VALUE / (CHUNK_BYTES / ALIGNMENT)) {
      throw new BadInputException(
          "The files hold more than one run can sort; give fewer at a time.");
    }
    try {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile("tstar", ".spool"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      return file.map(FileChannel.MapMode.READ_WRITE, file.size(), CHUNK_BYTES);
    } catch (IOException e) {
      throw new UnavailableException("Cannot write a temporary file: " + e.getMessage() + ".", e);
    }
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
