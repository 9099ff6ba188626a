package io.tstar.ingest.events;

import io.tstar.event.AssetEvent.Retired;
import io.tstar.ingest.fleet.KnownAsset;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.vocabulary.CellWords;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Knows a row that is the purchase or the sale of the asset itself. Cost books often hold both, and
 * the list of assets has them already.
 */
final class AssetTrades {
  private static final double LARGE_SHARE_OF_PRICE = 0.5;
  private static final double SAME_AMOUNT = 0.005;
  private static final int DAYS_APART = 92;

  private AssetTrades() {}

  /** Below this, a charge is the purchase or sale only if its category says so. */
  static double leastAmount(@Nullable KnownAsset asset) {
    Retired sale = asset == null ? null : asset.sale();
    return LARGE_SHARE_OF_PRICE
        * Stream.of(asset == null ? null : asset.price(), sale == null ? null : sale.amount())
            .filter(Objects::nonNull)
            .mapToDouble(BigDecimal::doubleValue)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
  }

  /** The remark for the summary if the row would count a purchase or sale again, else null. */
  static @Nullable String whyLeftOut(
      RowKeys.Asset owner,
      Row row,
      LocalDate date,
      BigDecimal amount,
      CategoryColumn.@Nullable Word word) {
    KnownAsset asset = owner.known();
    boolean labelled =
        word != null && (word.isPurchase() || word.isSale() || word.isDepreciation());
    if (asset == null || (!labelled && Math.abs(amount.doubleValue()) < owner.leastTrade())) {
      return null;
    }
    BigDecimal price = asset.price();
    if (price != null && price.signum() > 0 && amount.signum() > 0) {
      if (word != null && word.isDepreciation()) {
        return "Left out {} of depreciation, since the loss of value is worked out from the price";
      }
      boolean large = amount.doubleValue() >= LARGE_SHARE_OF_PRICE * price.doubleValue();
      if ((word != null && word.isPurchase())
          || (large
              && (says(row, CellWords::namesThePurchase)
                  || (isNear(date, asset.inService())
                      && (isSame(amount, price) || says(row, CellWords::speaksOfBuying)))))) {
        return "Left out {} for the asset's own purchase, which its price counts already";
      }
    }
    Retired sale = asset.sale();
    BigDecimal proceeds = sale == null ? null : sale.amount();
    if (sale == null || proceeds == null) {
      return null;
    }
    boolean same = isSame(amount.abs(), proceeds);
    boolean near = isNear(date, sale.date());
    boolean large = amount.abs().doubleValue() >= LARGE_SHARE_OF_PRICE * proceeds.doubleValue();
    boolean sold =
        (word != null && word.isSale())
            || (same && near && amount.signum() < 0)
            || ((same || (near && large && amount.signum() < 0))
                && says(row, CellWords::speaksOfSelling));
    return sold
        ? "Left out {} for the asset's own sale, which its sale amount counts already"
        : null;
  }

  private static boolean says(Row row, Predicate<String> words) {
    return row.texts().stream().anyMatch(words);
  }

  private static boolean isSame(BigDecimal amount, BigDecimal other) {
    return Math.abs(amount.doubleValue() - other.doubleValue()) < SAME_AMOUNT * other.doubleValue();
  }

  private static boolean isNear(LocalDate date, @Nullable LocalDate other) {
    return other != null && Math.abs(date.toEpochDay() - other.toEpochDay()) <= DAYS_APART;
  }
}
