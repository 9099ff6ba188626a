package io.tstar.ingest.rows;

import static java.util.Objects.requireNonNullElse;

import io.tstar.input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFCell;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An xls file, as Excel wrote them until 2007 and many fleet systems still do. */
final class XlsWorkbook implements Workbook {
  private static final int HEAP_PER_BYTE = 25;

  private final HSSFWorkbook book;
  private final SheetNumbers numbers;

  /**
   * The format cannot leave a formula's result out, so a program that does not calculate stores 0
   * or no text. A workbook with no other result anywhere has never been through a spreadsheet.
   */
  private final boolean calculated;

  XlsWorkbook(Path file) throws IOException {
    Workbook.requireRoom(Files.size(file) * HEAP_PER_BYTE);
    try (InputStream in = Files.newInputStream(file)) {
      book = new HSSFWorkbook(in, false);
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          "The workbook is damaged, password-protected or older than Excel 97; save it as xlsx or CSV.",
          e);
    }
    numbers = new SheetNumbers(book.getInternalWorkbook().isUsing1904DateWindowing());
    calculated = hasAnyResult(book);
  }

  private static boolean hasAnyResult(HSSFWorkbook book) {
    for (Sheet sheet : book) {
      for (Iterable<Cell> cells : sheet) {
        for (Cell cell : cells) {
          if (cell.getCellType() == CellType.FORMULA && !hasStandInResult(cell)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static boolean hasStandInResult(Cell formula) {
    return switch (formula.getCachedFormulaResultType()) {
      case NUMERIC -> formula.getNumericCellValue() == 0;
      case STRING -> formula.getStringCellValue().isEmpty();
      default -> false;
    };
  }

  @Override
  public List<Table> sheets() {
    return IntStream.range(0, book.getNumberOfSheets())
        .filter(i -> book.getSheetVisibility(i) == SheetVisibility.VISIBLE)
        .mapToObj(book::getSheetAt)
        .map(this::tableOf)
        .toList();
  }

  private Table tableOf(HSSFSheet sheet) {
    MergedCells merged = new MergedCells();
    sheet
        .getMergedRegions()
        .forEach(
            range ->
                merged.add(
                    range.getFirstColumn(), range.getFirstRow() + 1L, range.getLastRow() + 1L));
    return new LoadedSheet(
        "xls",
        sheet.getSheetName(),
        numbers.dateNumberOffset(),
        sheet.getLastRowNum() + 1,
        merged,
        (number, row) -> {
          HSSFRow cells = sheet.getRow(number);
          for (int i = 0; cells != null && i < cells.getLastCellNum(); i++) {
            append(cells.getCell(i), row);
          }
        });
  }

  private void append(@Nullable HSSFCell cell, Row row) {
    if (cell == null) {
      row.append("", false);
      return;
    }
    if (cell.getCellType() == CellType.FORMULA && !calculated) {
      row.append("=" + cell.getCellFormula(), false);
      return;
    }
    switch (cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType()) {
      case NUMERIC ->
          numbers.append(
              cell.getNumericCellValue(),
              cell.getCellStyle().getDataFormat(),
              requireNonNullElse(cell.getCellStyle().getDataFormatString(), ""),
              row);
      case STRING -> row.append(cell.getStringCellValue(), false);
      case BOOLEAN -> row.append(Boolean.toString(cell.getBooleanCellValue()), false);
      case ERROR -> row.append("#ERROR", false);
      default -> row.append("", false);
    }
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
