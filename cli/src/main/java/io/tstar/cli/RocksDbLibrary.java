package io.tstar.cli;

import io.tstar.input.UnavailableException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.rocksdb.NativeLibraryLoader;

/**
 * Loads RocksDB's native library and leaves no copy of it behind. Left to itself, RocksDB unpacks
 * 15 MB under a new name at each start, which stay for good whenever the process is killed.
 */
final class RocksDbLibrary {
  private RocksDbLibrary() {}

  static void load() {
    // RocksDB's own variable, for machines whose temporary folder may not hold programs.
    String chosen = System.getenv("ROCKSDB_SHAREDLIB_DIR");
    Path parent = Path.of(chosen == null ? System.getProperty("java.io.tmpdir") : chosen);
    try {
      File folder = Files.createTempDirectory(parent, "tstar-rocksdb").toFile();
      try {
        NativeLibraryLoader.getInstance().loadLibrary(folder.getPath());
      } finally {
        // A library stays loaded when its file is deleted. Only Windows refuses to delete it.
        for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
          file.delete();
        }
        folder.delete();
      }
    } catch (IOException | UnsatisfiedLinkError e) {
      throw new UnavailableException(
          "RocksDB's library cannot be unpacked and loaded in %s (%s); JAVA_OPTS=-Djava.io.tmpdir=FOLDER names another folder."
              .formatted(parent, e.getMessage()),
          e);
    }
  }
}
