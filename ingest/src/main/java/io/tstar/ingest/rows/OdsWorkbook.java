package io.tstar.ingest.rows;

import com.github.miachm.sods.OfficeCurrency;
import com.github.miachm.sods.OfficePercentage;
import com.github.miachm.sods.Range;
import com.github.miachm.sods.Sheet;
import com.github.miachm.sods.SpreadSheet;
import io.tstar.input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** An OpenDocument spreadsheet, as LibreOffice saves it. */
final class OdsWorkbook implements Workbook {
  private static final int HEAP_PER_UNPACKED_BYTE = 5;

  private final SpreadSheet book;
  private final SheetNumbers numbers = new SheetNumbers(false);

  OdsWorkbook(Path file) throws IOException {
    // The sizes that a zip file declares can lie, so they are measured by unpacking.
    try (ZipFile zip = new ZipFile(file.toFile())) {
      long unpacked = 0;
      byte[] buffer = new byte[64 << 10];
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            unpacked += read;
            Workbook.requireRoom(unpacked * HEAP_PER_UNPACKED_BYTE);
          }
        }
      }
    }
    try {
      book = new SpreadSheet(file.toFile());
    } catch (RuntimeException e) {
      throw new BadInputException(
          "The file is damaged, password-protected or no spreadsheet; save it as xlsx or CSV.", e);
    }
  }

  @Override
  public List<Table> sheets() {
    return book.getSheets().stream().filter(sheet -> !sheet.isHidden()).map(this::tableOf).toList();
  }

  private Table tableOf(Sheet sheet) {
    return new LoadedSheet(
        "ods",
        sheet.getName(),
        0,
        sheet.getMaxRows(),
        mergedCells(sheet),
        (number, row) -> {
          // Spreadsheets pad each row with blank cells up to their last column.
          int width = sheet.getMaxColumns();
          while (width > 0 && isPadding(sheet.getRange(number, width - 1))) {
            width--;
          }
          for (int i = 0; i < width; i++) {
            append(sheet.getRange(number, i), row);
          }
        });
  }

  private static boolean isPadding(Range cell) {
    return cell.getValue() == null && cell.getFormula() == null && !cell.isPartOfMerge();
  }

  private static MergedCells mergedCells(Sheet sheet) {
    MergedCells merged = new MergedCells();
    if (sheet.getMaxRows() > 0 && sheet.getMaxColumns() > 0) {
      for (Range range : sheet.getDataRange().getMergedCells()) {
        merged.add(range.getColumn(), range.getRow() + 1L, range.getLastRow() + 1L);
      }
    }
    return merged;
  }

  private void append(Range cell, Row row) {
    // The parser gives every cell of a merged range the value, and an amount must count once.
    Range first = cell.isPartOfMerge() ? cell.getMergedCells()[0] : cell;
    Object value =
        first.getRow() == cell.getRow() && first.getColumn() == cell.getColumn()
            ? cell.getValue()
            : "";
    if (value instanceof OfficeCurrency money) {
      value = money.getValue();
    } else if (value instanceof OfficePercentage share) {
      value = share.getValue();
    }
    if (value instanceof Number number) {
      numbers.append(number.doubleValue(), 0, "", row);
    } else {
      row.append(
          value != null
              ? value.toString()
              : cell.getFormula() == null ? "" : "=" + cell.getFormula(),
          false);
    }
  }

  @Override
  public void close() {}
}
