package io.tstar.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.miachm.sods.Sheet;
import com.github.miachm.sods.SpreadSheet;
import io.tstar.event.AssetEvent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookFilesTest {
  private static final LocalDate DAY = LocalDate.of(2024, 3, 4);

  @TempDir Path folder;

  private static byte[] workbook(String... costSheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Read me").value(0, 0, "Exported on Monday");
      Worksheet fleet = book.newWorksheet("Fleet");
      fill(fleet, 0, "asset", "in_service", "price");
      fleet.value(1, 3, 25_000);
      for (String name : costSheets) {
        Worksheet sheet = book.newWorksheet(name);
        fill(sheet, 2, "Vehicle", "Date", "Cost");
        sheet.value(4, 1, "V2");
        sheet.value(4, 2, 45_356);
        sheet.value(4, 3, 0.1 + 0.2);
        sheet.value(5, 1, "V3");
        sheet.value(5, 2, "2024-03-06");
        sheet.value(5, 3, DAY);
        sheet.style(5, 3).format("d-mmm").set();
      }
    }
    return bytes.toByteArray();
  }

  private static void fill(Worksheet sheet, int top, String... headers) {
    for (int i = 0; i < headers.length; i++) {
      sheet.value(top, i + 1, headers[i]);
    }
    sheet.value(top + 1, 1, 7);
    sheet.style(top + 1, 1).format("000").set();
    sheet.value(top + 1, 2, DAY);
    sheet.style(top + 1, 2).format("mm/dd/yyyy").set();
    sheet.value(top + 1, 3, 1.234);
  }

  private byte[] replacing(byte[] zip, String from, String to) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile in = new ZipFile(Files.write(folder.resolve("book"), zip).toFile());
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(
            new String(in.getInputStream(entry).readAllBytes(), UTF_8)
                .replace(from, to)
                .getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void findsTheSheetAndReadsCellsAsShown() throws IOException {
    Reading reading = Reading.of(workbook("Costs"));
    assertThat(reading.brief()).containsExactly("007 2024-03-04 1.234", "V2 2024-03-05 0.3");
    assertThat(reading.rejected)
        .containsEntry(6L, "In sheet \"Costs\": amount \"2024-03-04\" is not a number.");
    assertThat(reading.events)
        .contains(AssetEvent.Registered.of("007", DAY, new BigDecimal("25000"), null));
    assertThat(Reading.of(CsvFilesTest.gzip(workbook("Costs")), "assets", "sheet Costs").events)
        .containsExactly(AssetEvent.Registered.of("007", DAY, new BigDecimal("25000"), null));
  }

  @Test
  void readsAWorkbookThatHasNoStyles() throws IOException {
    assertThat(Reading.of(replacing(workbook("Costs"), "spreadsheetml.styles", "other")).brief())
        .contains("7 2024-03-04 1.234");
  }

  @Test
  void asksWhichOfSeveralSheets() throws IOException {
    byte[] book = workbook("2024", "Budget 2025");
    assertThat(Reading.refusal(book)).contains("--sheet", "\"2024\", \"Budget 2025\"");
    assertThat(Reading.of(book, "sheet 2024").summary.conventions()).contains("sheet \"2024\"");
    assertThat(Reading.refusal(book, "sheet 2025")).contains("not among");
  }

  private static byte[] vanWithSecondSheet(String name) throws IOException {
    return sheets(
        book -> {
          sheet(book, "A1", "Date,Cost", "2024-03-04,90");
          sheet(book, name, "Date,Cost", "2024-03-05,20");
        });
  }

  @Test
  void aSheetOfCreditsIsSubtractedAndOneOfQuotesIsAskedAbout() throws IOException {
    assertThat(Reading.of(vanWithSecondSheet("Refunds"), "asset A1", "sheet all").brief())
        .containsExactly("A1 2024-03-04 90", "A1 2024-03-05 -20");
    assertThat(Reading.refusal(vanWithSecondSheet("Quotes"))).contains("--sheet");
  }

  @Test
  void refusesWhatWouldExhaustMemoryOrIsDamaged() throws IOException {
    byte[] book = workbook("Costs");
    assertThat(Reading.refusal(replacing(book, "Vehicle", "x".repeat(9 << 20)))).contains("limit");
    assertThat(Reading.refusal(replacing(book, "r=\"B5\"", "r=\"ZZZZZZ5\"")))
        .contains("last column");
    assertThat(Reading.refusal(replacing(book, "<row r=\"6\"", "<row r=6"))).contains("damaged");
    assertThat(Reading.refusal(Arrays.copyOf(book, book.length / 2))).contains("damaged");
  }

  private static byte[] sheets(Consumer<Workbook> content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      content.accept(book);
    }
    return bytes.toByteArray();
  }

  private static Worksheet sheet(Workbook book, String name, String... rows) {
    Worksheet sheet = book.newWorksheet(name);
    for (int row = 0; row < rows.length; row++) {
      String[] cells = rows[row].split(",", -1);
      for (int i = 0; i < cells.length; i++) {
        sheet.value(row, i, cells[i]);
      }
    }
    return sheet;
  }

  @Test
  void readsASheetForEachYearButNotTheirSummary() throws IOException {
    Reading reading =
        Reading.of(
            sheets(
                book -> {
                  sheet(book, "Overview", "Vehicle,2023,2024", "A1,5,7");
                  sheet(book, "2023", "Id,Vehicle,Date,Cost", "1,A1,2023-03-04,5");
                  sheet(book, "2024", "Id,Vehicle,Date,Cost", "1,A1,2024-03-04,7", "2,A1,soon,7");
                }));
    assertThat(Reading.booked(reading).values()).containsExactly("5 null", "7 null");
    assertThat(reading.rejected.get(3L)).startsWith("In sheet \"2024\"");
  }

  @Test
  void readsASheetForEachVehicle() throws IOException {
    byte[] bytes =
        sheets(
            book -> {
              sheet(book, "A1", "Date,Cost", "2024-03-04,5");
              sheet(book, "A2", "Date,Cost", "2024-03-04,5");
            });
    assertThat(Reading.of(bytes).brief()).containsExactly("A1 2024-03-04 5", "A2 2024-03-04 5");
  }

  @Test
  void aMergedCellNamesTheAssetOfEachRowAndNoAmountTwice() throws IOException {
    Reading reading =
        Reading.of(
            sheets(
                book -> {
                  Worksheet sheet =
                      sheet(
                          book,
                          "Costs",
                          "Vehicle,Date,Cost",
                          "A1,2024-03-04,5",
                          ",,6",
                          ",2024-03-06,",
                          "A1,2024-03-07,8",
                          ",2024-03-08,9");
                  sheet.range(1, 0, 3, 0).merge();
                  sheet.range(1, 1, 2, 1).merge();
                  sheet.range(2, 2, 3, 2).merge();
                }));
    assertThat(reading.brief())
        .containsExactly("A1 2024-03-04 5", "A1 2024-03-04 6", "A1 2024-03-07 8");
    assertThat(reading.rejected).containsOnlyKeys(4L, 6L);
  }

  @Test
  void aFormulaWithNoResultIsNoZeroAndAnIsoCellIsADate() throws IOException {
    byte[] bytes =
        sheets(
            book -> {
              Worksheet sheet =
                  sheet(book, "Costs", "Vehicle,Date,Parts,Labor", "A1,,5,6", "A1,2024-03-05,5");
              sheet.value(1, 1, 12345);
              sheet.formula(2, 3, "2*40");
            });
    Reading reading =
        Reading.of(replacing(bytes, "t=\"n\"><v>12345", "t=\"d\"><v>2024-03-04T00:00:00"));
    assertThat(reading.brief()).containsExactly("A1 2024-03-04 11");
    assertThat(reading.rejected.get(3L)).contains("formula");
  }

  @Test
  void readsXls() throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      var sheet = book.createSheet("Costs");
      var header = sheet.createRow(0);
      var row = sheet.createRow(2);
      List<String> names = List.of("Vehicle", "Date", "Cost");
      names.forEach(name -> header.createCell(names.indexOf(name)).setCellValue(name));
      row.createCell(0).setCellValue(7);
      row.createCell(1).setCellValue(DAY);
      row.createCell(2).setCellValue(1.234);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      book.write(bytes);
      assertThat(Reading.of(bytes.toByteArray()).brief()).containsExactly("7 2024-03-04 1.234");
      assertThat(Reading.refusal(Arrays.copyOf(bytes.toByteArray(), 600))).contains("damaged");
    }
  }

  @Test
  void anXlsFormulaThatWasNeverWorkedOutIsNoZero() throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      var sheet = book.createSheet("Costs");
      var header = sheet.createRow(0);
      List<String> names = List.of("Vehicle", "Date", "Parts", "Labor");
      names.forEach(name -> header.createCell(names.indexOf(name)).setCellValue(name));
      for (int i = 1; i <= 2; i++) {
        var row = sheet.createRow(i);
        row.createCell(0).setCellValue("A1");
        row.createCell(1).setCellValue(DAY.toString());
        row.createCell(2).setCellValue(10);
        row.createCell(3).setCellFormula(i == 1 ? "2*45" : "0*45");
      }
      sheet.getRow(2).getCell(3).setCellValue("");
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      book.write(bytes);
      Reading unworked = Reading.of(bytes.toByteArray());
      assertThat(unworked.costs()).isEmpty();
      assertThat(unworked.rejected.values())
          .hasSize(2)
          .allMatch(why -> why.contains("no stored result"));

      book.getCreationHelper().createFormulaEvaluator().evaluateAll();
      bytes.reset();
      book.write(bytes);
      assertThat(Reading.of(bytes.toByteArray()).brief())
          .containsExactly("A1 2024-03-04 100", "A1 2024-03-04 10");
    }
  }

  @Test
  void readsOds() throws IOException {
    Sheet sheet = new Sheet("Costs", 3, 3);
    sheet
        .getDataRange()
        .setValues("Vehicle", "Date", "Cost", "A1", DAY, 1.234, null, DAY.plusDays(1), 6);
    sheet.getRange(1, 0, 2, 1).merge();
    SpreadSheet book = new SpreadSheet();
    book.appendSheet(sheet);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    book.save(bytes);
    assertThat(Reading.of(bytes.toByteArray()).brief())
        .containsExactly("A1 2024-03-04 1.234", "A1 2024-03-05 6");
  }

  @Test
  void aSheetForEachYearNeedsNoDates() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      for (int year = 2023; year <= 2024; year++) {
        Worksheet sheet = book.newWorksheet(Integer.toString(year));
        sheet.value(0, 0, "Vehicle");
        sheet.value(0, 1, "Repairs");
        sheet.value(1, 0, "V1");
        sheet.value(1, 1, year - 2000);
      }
    }
    assertThat(Reading.of(bytes.toByteArray()).brief())
        .containsExactly("V1 2023-12-31 23", "V1 2024-12-31 24");
  }
}
