package io.tstar.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Retired;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Printed reports, pivot tables and lists that only a known fleet makes sense of. */
class ReportShapesTest {
  private static final String FLEET =
      "asset,in_service,price,meter_unit\nK1,2020-02-03,28000,km\nH1,2020-02-03,77000,h\n";

  private static Reading read(String rows, String... flags) {
    return Reading.of(FLEET).then(rows.replace(" / ", "\n"), flags);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Date,Work,Amount / K1,Ford, / 2024-01-17,Oil,4 / H1,Cat, / 2024-02-20,Oil,2|K1 2024-01-17 4, H1 2024-02-20 2",
        "Date,Work,Amount / K1,,4 / 2024-01-17,Oil,4 / H1,,2 / 2024-02-20,Oil,2|K1 2024-01-17 4, H1 2024-02-20 2",
        "Unit,Make,Date,Amount / K1,Ford,, / ,,2024-01-17,4 / ,,2024-02-20,2|K1 2024-01-17 4, K1 2024-02-20 2",
        "Unit,Date,Amount / K1,2024-01-17,4 / ditto,2024-02-20,2|K1 2024-01-17 4, K1 2024-02-20 2",
        "Unit,Date,Amount / K1,2024-01-17,4 / All vehicles,2024-01-31,4|K1 2024-01-17 4",
        "Unit,Date,Amount / K1,2024-01-17,4 / Summary / Unit,Total / K1,4|K1 2024-01-17 4",
        "Unit,Date,Type,Amount / K1,2024-01-17,Oil,4 / K1,2024-12-31,Depreciation,900|K1 2024-01-17 4",
        "Unit,FY2022/23,2023-24 / K1,4,2|K1 2023-06-30 4, K1 2024-06-30 2",
        "Fleet costs 2024 / Unit,Fuel,Repairs,Total / K1,4,2,6|K1 2024-12-31 4, K1 2024-12-31 2",
        "Fleet costs 2024 / Unit,Month,Cost / K1,March,4|K1 2024-03-31 4",
        "Unit,Billing Month,Cost / K1,2024-01,4 / K1,2024-02,2 / K1,2024,6|K1 2024-01-31 4, K1 2024-02-29 2",
        "Unit,Year,Month,Date,Cost / K1,2024,Jan,15,4|K1 2024-01-15 4",
        "Unit,2023 Actual,2024 Actual,2025 Budget / K1,4,2,9|K1 2023-12-31 4, K1 2024-12-31 2",
        "Unit,Year,Month,Day,Cost / K1,2024.0,1.0,15.0,4|K1 2024-01-15 4",
        "Unit,H1 2024,H2 2024 / K1,4,2|K1 2024-06-30 4, K1 2024-12-31 2",
        "Unit,31/01/2024,29/02/2024 / K1,4,2|K1 2024-01-31 4, K1 2024-02-29 2",
        ",2023,,2024 / Unit,Fuel,Repairs,Fuel / K1,4,2,1|K1 2023-12-31 4, K1 2024-12-31 1, K1 2023-12-31 2",
        "Row Labels,2023,2024,Grand Total / K1,4,2,6 / Grand Total,4,2,6|K1 2023-12-31 4, K1 2024-12-31 2",
      })
  void booksEachCostOnce(String rows, String costs) {
    Reading reading = read(rows);
    assertThat(reading.rejected).isEmpty();
    assertThat(String.join(", ", reading.brief())).isEqualTo(costs);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Unit,Date,Km,Hours,Cost / H1,2024-01-17,3300,1450,9|1450",
        "Unit,Date,Next service odometer,Odometer at service,Cost / K1,2024-01-17,9000,800,9|800",
        "Unit,Date,Odometer,Cost / ,,mi, / K1,2024-01-17,1000,9|1609.344",
      })
  void findsTheAssetsOwnMeter(String rows, double meter) {
    assertThat(read(rows).costs()).extracting(Cost::meter).containsExactly(meter);
  }

  @Test
  void aListOfPartsReplacesNoPriceUnasked() {
    assertThatThrownBy(() -> read("Unit,Part,Price / K1,Battery,180"))
        .hasMessageContaining("--map price=");
    assertThat(read("Unit,Part,Price / K1,Battery,180", "map price=Price").events).hasSize(1);
    assertThat(read("asset,in_service,price / K1,2020-02-03,2800").events).hasSize(1);
  }

  @Test
  void aListWithBuyersIsNotTakenForCosts() {
    String sales = "Unit,Date,Buyer,Price / K1,2025-03-18,Ash,9100";
    assertThatThrownBy(() -> read(sales)).hasMessageContaining("--map sale_date=");
    assertThat(read(sales, "map sale_date=Date").events)
        .singleElement()
        .isInstanceOfSatisfying(
            Retired.class, sale -> assertThat(sale.amount()).isEqualByComparingTo("9100"));
  }

  @Test
  void tablesSideBySideAreReadOneAtATime() {
    String both =
        "Unit,Fuel date,Fuel cost,Repair date,Repair cost / K1,2024-01-15,90,2024-02-19,420";
    assertThatThrownBy(() -> read(both)).hasMessageContaining("side by side");
    assertThat(read(both, "map date=Fuel date", "map amount=Fuel cost").brief())
        .containsExactly("K1 2024-01-15 90");
  }

  @Test
  void aJournalOfBothSidesIsNotSummedToNothing() {
    String journal =
        "Date,Account,Unit,Debit,Credit / 2024-01-15,Repairs,K1,90, / 2024-01-15,Payables,K1,,90";
    assertThatThrownBy(() -> read(journal)).hasMessageContaining("cancelled=\"Account:Payables\"");
    assertThat(read(journal, "map cancelled=Account:Payables").brief())
        .containsExactly("K1 2024-01-15 90");
  }

  @Test
  void upkeepOfNoNamedPeriodIsAskedAbout() {
    String list = "Unit,In Service,Price,Total Maintenance / N1,2019-01-01,30000,9000";
    assertThatThrownBy(() -> read(list)).hasMessageContaining("--map life_total=");
    assertThat(read(list, "map life_total=Total Maintenance").brief())
        .containsExactly("N1 2026-01-15 9000");
  }
}
