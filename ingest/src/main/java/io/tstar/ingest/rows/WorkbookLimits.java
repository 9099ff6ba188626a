package io.tstar.ingest.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tstar.input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Refuses a workbook that would exhaust memory. The parser holds one row and all shared strings at
 * a time, so those are measured first, by unpacking: the sizes that a zip file declares can lie.
 */
final class WorkbookLimits {
  private static final int LONGEST_RECORD_BYTES = 8 << 20;
  private static final int HEAP_PER_STRING_BYTE = 6;
  private static final long ROW_START = tail("row ");
  private static final long ROW_END = tail("row>");
  private static final long STRING_END = tail("si>");
  private static final long REFERENCE = tail("r=\"");
  private static final long ISO_DATE = tail("=\"d\"");
  private static final long MERGE_CELL = tail("geCe");
  private static final int COLUMN_LETTERS = 3;

  private final byte[] buffer = new byte[64 << 10];
  private final long packed;
  private long unpacked;
  private long stringBytes;
  private boolean isoDate;
  private boolean mergedCells;

  private WorkbookLimits(long packed) {
    this.packed = packed;
  }

  static WorkbookLimits check(Path file) throws IOException {
    WorkbookLimits limits = new WorkbookLimits(Files.size(file));
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
        throw new BadInputException(
            "This archive is not an xlsx workbook; unpack it, or save it as xlsx or CSV.");
      }
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (isOpened(entry)) {
          try (InputStream in = zip.getInputStream(entry)) {
            limits.measure(in);
          }
        }
      }
    } catch (ZipException e) {
      throw new BadInputException("The workbook is damaged or cut short; export it again.", e);
    }
    return limits;
  }

  /** Pictures, pivot caches and the like can be large, and are never opened. */
  static boolean isOpened(ZipEntry entry) {
    return !entry.getName().matches("xl/(media|pivotCache|drawings|embeddings|calcChain).*");
  }

  /** Whether some cell may be a date stored as ISO text. */
  boolean sawIsoDate() {
    return isoDate;
  }

  boolean sawMergedCells() {
    return mergedCells;
  }

  private void measure(InputStream in) throws IOException {
    long recent = 0;
    int recordBytes = 0;
    int letters = -1;
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      for (int i = 0; i < read; i++) {
        byte b = buffer[i];
        recent = (recent << 8 | (b & 0xFF)) & 0xFFFFFFFFL;
        recordBytes++;
        isoDate |= recent == ISO_DATE;
        mergedCells |= recent == MERGE_CELL;
        if (recent == ROW_END || recent == ROW_START) {
          recordBytes = 0;
        } else if ((recent & 0xFFFFFF) == STRING_END) {
          stringBytes += recordBytes;
          recordBytes = 0;
        } else if ((recent & 0xFFFFFF) == REFERENCE && i >= 3 && buffer[i - 3] == ' ') {
          letters = 0;
        } else if (letters >= 0) {
          letters = b >= 'A' && b <= 'Z' ? letters + 1 : -1;
          refuseIf(letters > COLUMN_LETTERS, "a cell past the last column");
        }
      }
      unpacked += read;
      Source.checkUnpacked(unpacked, packed);
      refuseIf(recordBytes > LONGEST_RECORD_BYTES, "a row or cell past the limit of 8 MB");
      refuseIf(
          stringBytes > Runtime.getRuntime().maxMemory() / HEAP_PER_STRING_BYTE,
          "more text than the memory limit allows; save it as CSV");
    }
  }

  private static void refuseIf(boolean over, String what) {
    if (over) {
      throw new BadInputException("The workbook holds " + what + ".");
    }
  }

  private static long tail(String text) {
    return new BigInteger(text.getBytes(UTF_8)).longValue();
  }
}
