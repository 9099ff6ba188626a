package io.tstar.ingest.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tstar.input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An xlsx file, whose sheets are streamed. */
final class XlsxWorkbook implements Workbook {
  private final Path file;
  private final boolean anyMerged;
  private final ReadableWorkbook book;
  private final SheetNumbers numbers;

  XlsxWorkbook(Path saved, Source source) throws IOException {
    WorkbookLimits limits = WorkbookLimits.check(saved);
    anyMerged = limits.sawMergedCells();
    file = limits.sawIsoDate() ? source.scratchFile() : saved;
    if (limits.sawIsoDate()) {
      XlsxParts.retypeIsoDates(saved, file);
    }
    try {
      book = new ReadableWorkbook(file.toFile(), new ReadingOptions(hasStyles(file), true));
    } catch (RuntimeException e) {
      throw damaged(e);
    }
    numbers = new SheetNumbers(book.isDate1904());
  }

  /** Programs may write no styles, and the parser then fails if it is asked for formats. */
  private static boolean hasStyles(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile());
        InputStream types = zip.getInputStream(zip.getEntry("[Content_Types].xml"))) {
      return new String(types.readNBytes(Row.LONGEST), UTF_8).contains("spreadsheetml.styles+xml");
    }
  }

  @Override
  public List<Table> sheets() {
    return book.getSheets()
        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
        .<Table>map(SheetTable::new)
        .toList();
  }

  @Override
  public void close() throws IOException {
    book.close();
  }

  private static BadInputException damaged(RuntimeException cause) {
    return cause instanceof BadInputException known
        ? known
        : new BadInputException(
            "The workbook is damaged or in the Strict format; save it as ordinary xlsx or CSV.",
            cause);
  }

  private void append(@Nullable Cell cell, Row row) {
    Object value = cell == null ? null : cell.getValue();
    if (cell != null
        && value == null
        && cell.getFormula() != null
        && cell.getType() != CellType.ERROR) {
      // A program wrote the formula and no spreadsheet has worked it out. It must not pass as
      // blank.
      row.append("=" + cell.getFormula(), false);
    } else if (cell == null || value == null) {
      boolean error = cell != null && cell.getType() == CellType.ERROR;
      row.append(
          error ? requireNonNullElse(requireNonNull(cell).getRawValue(), "#ERROR") : "", false);
    } else if (value instanceof BigDecimal number && Math.abs(number.scale()) < 400) {
      numbers.append(
          number,
          requireNonNullElse(cell.getDataFormatId(), 0),
          requireNonNullElse(cell.getDataFormatString(), ""),
          row);
    } else {
      row.append(value.toString(), false);
    }
  }

  private final class SheetTable implements Table {
    private final Sheet sheet;
    private @Nullable MergedCells merged;

    SheetTable(Sheet sheet) {
      this.sheet = sheet;
    }

    @Override
    public String format() {
      return "xlsx";
    }

    @Override
    public String sheet() {
      return sheet.getName();
    }

    @Override
    public int dateNumberOffset() {
      return numbers.dateNumberOffset();
    }

    @Override
    public boolean hasMergedCells() {
      return merged != null && !merged.isEmpty();
    }

    @Override
    public Cursor open() throws IOException {
      try {
        if (merged == null) {
          merged = anyMerged ? XlsxParts.mergedCells(file, sheet.getId()) : new MergedCells();
        }
        return new SheetCursor(sheet.openStream(), merged);
      } catch (RuntimeException e) {
        throw damaged(e);
      }
    }
  }

  private final class SheetCursor implements Table.Cursor {
    private final Stream<org.dhatim.fastexcel.reader.Row> stream;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final MergedCells merged;
    private final Row row = new Row();

    SheetCursor(Stream<org.dhatim.fastexcel.reader.Row> stream, MergedCells merged) {
      this.merged = merged;
      this.stream = stream;
      rows = stream.iterator();
    }

    @Override
    public @Nullable Row next() {
      try {
        if (!rows.hasNext()) {
          return null;
        }
        var cells = rows.next();
        row.begin(cells.getRowNum());
        for (int i = 0; i < cells.getCellCount(); i++) {
          append(cells.getCell(i), row);
        }
        merged.mark(row);
        return row;
      } catch (RuntimeException e) {
        throw damaged(e);
      }
    }

    @Override
    public void close() {
      stream.close();
    }
  }
}
