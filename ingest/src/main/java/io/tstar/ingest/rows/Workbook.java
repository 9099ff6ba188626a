package io.tstar.ingest.rows;

import io.tstar.input.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A spreadsheet file. */
public interface Workbook extends Closeable {
  /** Whether a file that begins with these bytes is a workbook, or an archive that may be one. */
  static boolean begins(String signature) {
    return signature.startsWith("PK\3\4") || signature.startsWith("\u00D0\u00CF\u0011\u00E0");
  }

  static Workbook open(Source source) throws IOException {
    if (!source.signature().startsWith("PK")) {
      throw new BadInputException(
          "This is an old (.xls) or password-protected workbook; save it as xlsx or CSV.");
    }
    return new XlsxWorkbook(source);
  }

  /** The sheets that are not hidden, in the order of their tabs. */
  List<Table> sheets();
}
