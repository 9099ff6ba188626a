package io.tstar.ledger;

import io.tstar.event.AssetEvent.Quoted;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A quote that has been neither paid nor withdrawn. */
public record OpenQuote(
    String id,
    LocalDate date,
    BigDecimal amount,
    @Nullable BigDecimal unrepairedValue,
    long revision) {

  static OpenQuote of(Quoted e) {
    return new OpenQuote(e.id(), e.date(), e.amount(), e.unrepairedValue(), e.revision());
  }

  public void writeTo(BinaryWriter out) {
    out.text(id).date(date).decimal(amount).optionalDecimal(unrepairedValue).whole(revision);
  }

  public static OpenQuote read(BinaryReader in) {
    return new OpenQuote(in.text(), in.date(), in.decimal(), in.optionalDecimal(), in.whole());
  }
}
