package io.tstar.ingest;

import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.AssetEvent.Voided;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.ingest.fleet.KnownAssets;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.Preview;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.report.RowSink;
import io.tstar.input.BadInputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a file's {@link Preview} from the first rows that reading it gives. */
final class FirstRows implements RowSink {
  private static final int ROWS = 10;
  private static final Pattern FLAG = Pattern.compile("--([a-z-]+)");
  private static final List<Preview.Choice> MENU =
      Stream.of(
              "ignore=Not used",
              "asset=Asset",
              "date=Date",
              "amount=Cost",
              "category=Category",
              "meter=Odometer or meter",
              "hours=Engine hours",
              "meter_unit=Unit of the meter",
              "id=Invoice or order number",
              "vendor=Vendor",
              "credit=Credit",
              "sign=Debit or credit mark",
              "status=Status",
              "quantity=Quantity",
              "unit_price=Price of one unit",
              "currency=Currency",
              "from=First day covered",
              "day=Day",
              "month=Month",
              "year=Year",
              "in_service=In-service date",
              "price=Purchase price",
              "class=Class",
              "name=Name",
              "plate=Plate",
              "vin=VIN",
              "model_year=Model year",
              "start_meter=Meter at purchase",
              "sale_date=Sale date",
              "sale_amount=Sale price")
          .map(pair -> pair.split("=", 2))
          .map(pair -> new Preview.Choice(pair[0], pair[1]))
          .toList();

  private final List<Preview.Line> lines = new ArrayList<>();

  Preview preview(FleetFile file, String name, ReadOptions options, KnownAssets known) {
    Report report = new Report(name, this);
    String fingerprint = "";
    try {
      // Answers must not change the key under which they are remembered.
      fingerprint = file.glance(options.withColumns(Map.of(), List.of())).fingerprint();
      file.read(options, known, report);
      return new Preview(fingerprint, report.meanings(), MENU, lines, null, null);
    } catch (BadInputException e) {
      String question = String.valueOf(e.getMessage());
      Matcher flag = FLAG.matcher(question.substring(question.lastIndexOf(';') + 1));
      if (!flag.find()) {
        throw e;
      }
      return new Preview(fingerprint, report.meanings(), MENU, List.of(), question, flag.group(1));
    }
  }

  @Override
  public boolean mayMeetEarlierImports() {
    return false;
  }

  @Override
  public void event(Event event, long line) {
    if (lines.size() == ROWS || event instanceof Voided) {
      return;
    }
    Map<String, String> values = new LinkedHashMap<>();
    put(values, "asset", event.subject());
    put(
        values,
        event instanceof Registered
            ? "in_service"
            : event instanceof Retired ? "sale_date" : "date",
        event.date());
    String kind = "event";
    if (event instanceof Cost cost) {
      kind = "cost";
      put(values, "from", cost.from());
      put(values, "amount", cost.amount());
      put(values, "currency", cost.currency());
      put(values, "category", cost.category());
      put(values, "meter", cost.meter());
    } else if (event instanceof Metered reading) {
      kind = "reading";
      put(values, "meter", reading.meter());
    } else if (event instanceof Registered asset) {
      kind = "asset";
      put(values, "price", asset.price());
      put(values, "class", asset.assetClass());
      put(values, "name", asset.name());
      put(values, "meter_unit", asset.meterUnit() == null ? null : asset.meterUnit().symbol());
    } else if (event instanceof Retired sale) {
      kind = "sale";
      put(values, "sale_amount", sale.amount());
    }
    lines.add(new Preview.Line(line, kind, values));
  }

  private static void put(Map<String, String> values, String field, @Nullable Object value) {
    if (value instanceof Double meter) {
      values.put(
          field,
          meter == EventReader.UNREADABLE_METER
              ? "unreadable"
              : BigDecimal.valueOf(meter).stripTrailingZeros().toPlainString());
    } else if (value != null) {
      values.put(
          field, value instanceof BigDecimal amount ? amount.toPlainString() : value.toString());
    }
  }

  @Override
  public void rejected(long line, String reason) {
    if (lines.size() < ROWS) {
      lines.add(new Preview.Line(line, "rejected", Map.of("reason", reason)));
    }
  }
}
