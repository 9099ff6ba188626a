package io.tstar.ingest.rows;

import io.tstar.input.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;

/** A spreadsheet file. */
public interface Workbook extends Closeable {
  /** Whether a file that begins with these bytes is a workbook, or an archive that may be one. */
  static boolean begins(String signature) {
    return signature.startsWith("PK\3\4") || signature.startsWith("\u00D0\u00CF\u0011\u00E0");
  }

  static Workbook open(Source source) throws IOException {
    Path file = source.seekable();
    if (!source.signature().startsWith("PK")) {
      return new XlsWorkbook(file);
    }
    return isOpenDocument(file) ? new OdsWorkbook(file) : new XlsxWorkbook(file, source);
  }

  private static boolean isOpenDocument(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return zip.getEntry("content.xml") != null;
    }
  }

  /** Refuses a workbook whose parser, which holds every cell, would need over half the heap. */
  static void requireRoom(long bytes) {
    if (bytes > Runtime.getRuntime().maxMemory() / 2) {
      throw new BadInputException(
          "The workbook is past the limit for this much memory; save it as xlsx or CSV, which are read row by row.");
    }
  }

  /** The sheets that are not hidden, in the order of their tabs. */
  List<Table> sheets();
}
