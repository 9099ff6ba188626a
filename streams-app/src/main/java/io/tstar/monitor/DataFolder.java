package io.tstar.monitor;

import io.tstar.input.UnavailableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** The folder that one process keeps its state in. It is locked until closed. */
public final class DataFolder implements AutoCloseable {
  private final Path path;
  private final FileChannel lock;

  private DataFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  public static DataFolder lock(Path path) {
    try {
      Files.createDirectories(path);
      FileChannel lock =
          FileChannel.open(
              path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!tryLock(lock)) {
        lock.close();
        throw new UnavailableException(
            "The data folder "
                + path
                + " is in use by another tstar; stop that one, or choose another with --data-dir.");
      }
      return new DataFolder(path.toAbsolutePath(), lock);
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  /** Whether a monitor is running on the folder. It creates nothing. */
  public static boolean isLocked(Path path) {
    Path file = path.resolve("lock");
    if (!Files.exists(file)) {
      return false;
    }
    try (FileChannel lock = FileChannel.open(file, StandardOpenOption.WRITE)) {
      return !tryLock(lock);
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  private static boolean tryLock(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  public Path path() {
    return path;
  }

  /** The embedded broker's logs: the record of everything, when that broker is used. */
  public Path kafka() {
    return path.resolve("kafka");
  }

  /** The stores of one cluster. They can be deleted, and are then restored from Kafka. */
  Path state(String clusterId) {
    return path.resolve("state").resolve(clusterId.replaceAll("[^\\w-]", "_"));
  }

  /** This instance's name in the consumer group. */
  String instanceId() {
    Path file = path.resolve("instance-id");
    try {
      if (!Files.exists(file) || Files.readString(file).isBlank()) {
        Files.writeString(file, UUID.randomUUID().toString());
      }
      return Files.readString(file).strip();
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  private static UnavailableException unwritable(Path path, IOException cause) {
    return new UnavailableException(
        "Cannot use " + path + " as the data folder: it must be a folder that can be written to.",
        cause);
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
