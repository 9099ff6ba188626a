package io.tstar.event;

import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an import's files hold, for the list of imports.
 *
 * @param files the first of them, since a marker must fit in one record
 * @param fileCount how many there are in all
 * @param rows the rows that were taken
 * @param total the sum of the costs; the prices in a list of assets are not part of it
 * @param answers what the user said of an uploaded file's columns, to be used again
 */
public record ImportContents(
    List<File> files,
    int fileCount,
    long rows,
    long rejected,
    BigDecimal total,
    @Nullable Answers answers) {
  public static final int FILES_LISTED = 40;
  private static final int TOTAL_DIGITS = 24;

  /**
   * One file.
   *
   * @param content what its rows are, such as "costs" or "assets"
   * @param total the sum of its costs, or of its prices if it lists assets
   */
  public record File(String name, String content, long rows, long rejected, BigDecimal total) {
    public File {
      Checks.text("name", required("name", name), Limits.ID_LENGTH);
      Checks.text("content", required("content", content), Limits.ID_LENGTH);
      requireTotal(total);
    }
  }

  /**
   * How to read files that have one header.
   *
   * @param header the header's fingerprint
   * @param options the reader's options, each as {@code name=value}
   */
  public record Answers(String header, List<String> options) {
    public Answers {
      Checks.id("header", required("header", header));
      options = List.copyOf(required("options", options));
    }
  }

  public ImportContents {
    files = List.copyOf(required("files", files));
    requireTotal(total);
  }

  private static void requireTotal(BigDecimal total) {
    if (required("total", total).precision() - (long) total.scale() > TOTAL_DIGITS
        || total.scale() > Limits.AMOUNT_DECIMALS) {
      throw new BadInputException("total has too many digits.");
    }
  }

  /** These records are read from JSON that anyone may have written. */
  private static <T> T required(String field, @Nullable T value) {
    if (value == null) {
      throw new BadInputException(field + " is missing.");
    }
    return value;
  }
}
