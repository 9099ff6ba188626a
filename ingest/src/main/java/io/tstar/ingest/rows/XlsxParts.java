package io.tstar.ingest.rows;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tstar.input.BadInputException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/** What the xlsx parser leaves out: merged cells, and dates that are stored as ISO text. */
final class XlsxParts {
  private static final byte[] ISO_DATE_TYPE = " t=\"d\"".getBytes(ISO_8859_1);
  private static final byte[] TEXT_TYPE = " t=\"str\"".getBytes(ISO_8859_1);

  private XlsxParts() {}

  /** Copies the workbook with its ISO dates typed as text, since the parser stops at their type. */
  static void retypeIsoDates(Path from, Path to) throws IOException {
    try (ZipFile zip = new ZipFile(from.toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(to))) {
      out.setLevel(1);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (WorkbookLimits.isOpened(entry)) {
          out.putNextEntry(new ZipEntry(entry.getName()));
          try (InputStream in = new BufferedInputStream(zip.getInputStream(entry))) {
            retype(in, new BufferedOutputStream(out));
          }
        }
      }
    }
  }

  private static void retype(InputStream in, OutputStream out) throws IOException {
    int matched = 0;
    for (int b = in.read(); b >= 0; b = in.read()) {
      if (b != ISO_DATE_TYPE[matched]) {
        out.write(ISO_DATE_TYPE, 0, matched);
        matched = 0;
      }
      if (b != ISO_DATE_TYPE[matched]) {
        out.write(b);
      } else if (++matched == ISO_DATE_TYPE.length) {
        out.write(TEXT_TYPE);
        matched = 0;
      }
    }
    out.write(ISO_DATE_TYPE, 0, matched);
    out.flush();
  }

  /** The merged cells of the sheet that the workbook knows by this relationship id. */
  static MergedCells mergedCells(Path file, String sheetId) throws IOException {
    MergedCells merged = new MergedCells();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      List<String> targets = new ArrayList<>();
      forEach(
          zip,
          "xl/_rels/workbook.xml.rels",
          "Relationship",
          link -> {
            if (sheetId.equals(link.getAttributeValue(null, "Id"))) {
              targets.add(link.getAttributeValue(null, "Target"));
            }
          });
      for (String target : targets) {
        forEach(
            zip,
            target.startsWith("/") ? target.substring(1) : "xl/" + target,
            "mergeCell",
            cell -> {
              CellRangeAddress range =
                  CellRangeAddress.valueOf(cell.getAttributeValue(null, "ref"));
              merged.add(range.getFirstColumn(), range.getFirstRow() + 1L, range.getLastRow() + 1L);
            });
      }
    }
    return merged;
  }

  private static void forEach(
      ZipFile zip, String part, String element, Consumer<XMLStreamReader> use) throws IOException {
    ZipEntry entry = zip.getEntry(part);
    if (entry == null) {
      return;
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (InputStream in = zip.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamReader.START_ELEMENT && xml.getLocalName().equals(element)) {
          use.accept(xml);
        }
      }
    } catch (XMLStreamException e) {
      throw new BadInputException("The workbook is damaged; export it again.", e);
    }
  }
}
