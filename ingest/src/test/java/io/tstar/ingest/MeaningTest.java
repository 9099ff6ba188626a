package io.tstar.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.MeterUnit;
import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every column of money, status or sign is used, explained or asked about. */
class MeaningTest {
  private static final String FLEET =
      "asset,in_service,price,meter_unit,currency,sale_date,sale_amount\nK1,2020-02-03,28000,km,EUR,,\nM1,2020-02-03,41000,mi,,,\nH1,2020-02-03,77000,h,,,\nS1,2020-02-03,28000,km,,2024-06-28,7300\n";

  /** The columns after asset and date, then each row's cells after a slash. */
  private static String table(String rows) {
    String[] lines = rows.split(" / ", -1);
    StringBuilder text = new StringBuilder("asset,date," + lines[0] + "\n");
    for (int i = 1; i < lines.length; i++) {
      text.append("K1,2024-03-1").append(i).append(',').append(lines[i]).append('\n');
    }
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Diesel Qty,Diesel Price,Fuel Cost,Repair Cost / 30,1.5,45,0 / 20,1.6,32,200|277",
        "Qty,Cost,Line Total / 4,25,100 / 2,10,20|120",
        "Qty,Unit Price,Disc PPU,Amt / 10,4.0,0.5,35|35",
        "Parts Cost,Labour Cost,Outside Work,Shop Supplies / 10,20,300,4|334",
        "Parts,Labor,Tax,Total / 10,20,3,33 / 1,2,0.3,|36.3",
        "Parts,Labor,Workshop Cost / 10,20,30|30",
        "Amount,Fees / 10,0.00 / 20,|30",
        "Withdrawal,Deposit / 900, / ,250|650",
        "Amount,Is Estimate / 900,No / 250,No|1150",
        "Amount,Estimate / 900,1 / 250,240|1150",
        "Amount,Tyres / 900,Good / 250,Average|1150",
        "Amount,Description / 40,Oil / 60,Belt / 100,YTD|100",
        "Qty,Unit Price,Discount % / 4,25,0|100",
        "Total,Discount / 400,100|400",
        "Amount,Discount / 400,0.00 / 20,|420",
        "Qty,Unit Price,Discount,Amount / 10,4,3,37|37",
        "Cost,Refund / 900, / ,250|650",
        "Amount,Dr/Cr / 900,DR / 250,CR|650",
        "Amount,Posting / 900,Debit / 250,Credit|650",
        "Amount,Document Type / 900,Invoice / 250,Credit Note / -50,Credit Note|600",
        "Amount,Payment Type / 900,Debit / 250,Credit|1150",
        "Amount,WO Status / 900,Closed / 250,Canceled / 70,Estimate / 5,In progress|905",
        "Amount,Status / 900,Done / 250,Withdrawn / 70,Reversed|900",
        "Amount,Result / 900,Approved / 250,Declined by issuer|900",
        "Amount,MOT result / 900,Passed / 250,Failed|1150",
        "Amount,State / 900,Ohio / 250,Texas|1150",
        "Amount,Cancelled On / 900, / 250,2024-04-01|900",
        "Amount,Note / 900,Cancelled tow fee / 250,VOID: entered twice|900",
        "Amount,Doc Type / 900,INV / 250,CRN|650",
        "Amount,Type / 900,PI / 250,PC|650",
        "Amount,Entry / 900,Purchase / 250,Return|650",
        "Amount,Af Bij / 900,Af / 250,Bij|650",
        "Amount,Credit? / 900,N / 250,Y|650",
        "Amount,Type / 900,Bill / -900,Bill Payment|900",
        "Repairs,Insurance Recovery / 900,0 / 0,250|650",
        "Litres,PPL / 40,152.5|61",
        "Cost (£000) / 1.5 / 12|13500",
        "Amount (thousands) / 2.25|2250",
        "Kosten in TEUR / 4|4000",
        "Litres,PPL / 40,1.52|60.8",
        "Labor Hours,Labor Rate,Parts / 2,90,35|215",
        "Amount,Category / 40,Fuel / 60,Repair / 100,All|100",
        "Amount,Category / 4,Fuel / 6,Repair / 10, / 1,Fuel / 2,Tyres / 3,|13",
        "Amount,Category / 4,Fuel / 6,Repair / 10,|20",
        "Amount,Description / 100,Total for March 2024 / 40,Oil / 60,Belt|100",
        "Work Order,WO Total / 7,730 / 7,730 / 8,100|830",
        "Work Order,Amount / 7,120 / 7,120|240",
        "Work Order,Kind,Amount / 7,Header,730 / 7,Line,310 / 7,Line,420|730",
        "Amount,Voided / 900,no / 250,yes|900",
        "Amount,Progress / 900,Finished / 250,Storniert|900",
        "Amount,Category / 40,Fuel / 50,Total loss|90",
        "Amount,Station / 40,Total / 40,Total|80",
        "Amount,Description / 40,Oil / 60,Belt / 100,Total March / 7,Bulb|107"
      })
  void booksWhatWasSpent(String rows, BigDecimal total) {
    Reading reading = Reading.of(table(rows));
    assertThat(reading.rejected).isEmpty();
    assertThat(reading.summary.total()).isEqualByComparingTo(total);
    assertThat(reading.costs().stream().map(Cost::amount).reduce(BigDecimal.ZERO, BigDecimal::add))
        .isEqualByComparingTo(total);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Amount,Fees / 10,0 / 20,2|amount=Amount+Fees|32",
        "Amount,Fees / 10,0 / 20,2|ignore=Fees|30",
        "Qty,Unit Price,Discount / 10,4,3|amount=Qty*Unit Price+-Discount|37",
        "Amount,Discount / 500,100|amount=Amount+-Discount|400",
        "Amount,Discount / 500,100|ignore=Discount|500",
        "Qty,Unit Price,Amount,Discount / 10,4,40,3|amount=Amount+-Discount|37",
        "Amount,Is Estimate / 900,No / 250,Yes|cancelled=Is Estimate:Yes|900",
        "Amount,Duplicate / 900, / 900,Y|cancelled=Duplicate:Y|900",
        "Qty,Unit Price,Discount % / 4,25,10|ignore=Discount %|100",
        "Cost,Rebate / 100,15|credit=Rebate|85",
        "Amount,Flag / 900,D / 250,C|sign=Flag|650",
        "Amount,Stage / 900,COMP / 250,CAN / 70,Estimate|cancelled=Stage:can|900",
        "Amount,Stage / 900,COMP / 250,CAN|cancelled=|1150",
        "Amount,Status / 900,Posted / 250,Reversed / -250,Posted|cancelled=|900",
        "Amount,Approved / 900,Yes / 250,No|cancelled=Approved:No|900",
        "Amount,Direction / 900,Out / 250,In|sign=Direction|650",
        "Amount,Freight,Environmental Fee / 100,20,5|amount=Amount+Freight|120",
        "Ausgaben,Einnahmen / 900.00, / ,250.00|credit=Einnahmen|650",
        "Gals,Fuel Price / 20,3.55|unit_price=Fuel Price|71",
        "Amount / -10 / -20|amount=-Amount|30",
        "Amount / -10 / -20|amount=Amount|-30",
        "Invoice,Total,Part Cost / 7,30,10 / 7,30,20|amount=Part Cost|30"
      })
  void asksWhereATotalDependsOnTheAnswer(String rows, String answer, BigDecimal total) {
    assertThat(Reading.refusal(table(rows))).contains("--map");
    assertThat(Reading.of(table(rows), "map " + answer).summary.total())
        .isEqualByComparingTo(total);
  }

  @Test
  void aDoubtfulColumnIsWatchedPastTheFirstRows() {
    assertThat(
            Reading.refusal(
                "asset,date,amount,Fees\n"
                    + "K1,2024-03-11,5,0\n".repeat(300)
                    + "K1,2024-03-12,5,1\n"))
        .contains("\"Fees\"");
  }

  @Test
  void pointsOutRowsThatMayBeSubtotalsWithNoLabel() {
    String rows =
        """
        asset,date,amount
        K1,2024-03-11,41.20
        K1,2024-03-12,7
        K1,2024-03-31,48.20
        K2,2024-03-11,5
        K2,2024-03-12,90
        K2,2024-03-31,95
        """;
    assertThat(Reading.of(rows).notes()).contains("if those rows are subtotals");
    assertThat(Reading.of(rows.replace(",95", ",96")).notes()).doesNotContain("subtotals");
  }

  @Test
  void saysWhenAValueIsTakenForThePrice() {
    assertThat(Reading.of("Unit,In Service,Value\nA,2019-01-01,9000\n").notes())
        .contains("\"Value\" is taken for the price when bought");
  }

  @Test
  void namesTheColumnsThatItDoesNotUse() {
    Reading reading =
        Reading.of(table("Total,VAT,Estimate,Previous Odometer,Driver / 119,19,100.00,5000,Ann"));
    assertThat(reading.summary.ignored()).containsOnlyKeys("VAT", "Estimate", "Previous Odometer");
  }

  @Test
  void namesTheColumnsThatSayWhoPaidOrHowMuchOfABill() {
    Reading reading =
        Reading.of(table("Amount,Paid By,Share %,Qty / 90,Fleet,50,1 / 40,Dealer,100,-1"));
    assertThat(reading.summary.ignored()).containsOnlyKeys("Paid By", "Share %", "Qty");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Cancelled orders,,|105",
        "Status: Void,,|105",
        "Quotes,,|105",
        "Upcoming work / Vehicle,Date,Amount|105",
        "Credit notes,,|65",
        "Refunds / Vehicle,Date,Amount|65",
        "Planned maintenance,,|145"
      })
  void aHeadingGivesItsStatusOrSignToTheRowsUpToTheNext(String heading, BigDecimal total) {
    String file =
        "Vehicle,Date,Amount\nK1,2024-03-11,100\n\n"
            + heading.replace(" / ", "\n")
            + "\nK1,2024-03-12,40\nRepairs,,\nK1,2024-03-13,5\n";
    assertThat(Reading.of(file).summary.total()).isEqualByComparingTo(total);
    assertThat(Reading.of(file, "map cancelled=", "map sign=").summary.total())
        .isEqualByComparingTo("145");
  }

  @Test
  void pointsOutWhatMayCountTwice() {
    String row = "K1,2024-03-11,Loan repayment,600\n";
    assertThat(Reading.of("asset,date,category,amount\n" + row + row).notes())
        .contains("2 rows of loan repayments", "1 row with the same figures as an earlier one");
  }

  @Test
  void costsOfTwoCategoriesInOneRowStayApart() {
    assertThat(Reading.of(table("Fuel Cost,Repair Cost / 45,200")).costs())
        .extracting(Cost::category)
        .containsExactly("fuel", "repair");
  }

  @Test
  void checksARunningBalance() {
    assertThat(Reading.of(table("Amount,Balance / 10,110 / 20,130")).notes())
        .contains("agree with the file's running balance");
    assertThat(Reading.of(table("Amount,Balance / 10,110 / 20,175")).notes())
        .contains("does not follow", "line 3");
  }

  @Test
  void thePurchaseAndTheSaleCountOnce() {
    Reading reading =
        Reading.of(FLEET)
            .then(
                """
                asset,date,type,amount
                S1,2020-01-27,Other,28000
                K1,2020-02-03,Vehicle purchase,5000
                K1,2020-02-04,Purchase,61
                K1,2023-02-04,Engine,28000
                S1,2024-07-02,Other,-7300
                S1,2024-06-20,Warranty,-300
                """);
    assertThat(reading.brief())
        .containsExactly("K1 2020-02-04 61", "K1 2023-02-04 28000", "S1 2024-06-20 -300");
    assertThat(reading.summary.rowsTaken()).isEqualTo(3);
    assertThat(reading.notes())
        .contains("2 rows for the asset's own purchase", "1 row for the asset's own sale");
  }

  @Test
  void readingsComeInTheAssetsUnit() {
    Reading fleet = Reading.of(FLEET);
    assertThat(
            fleet
                .then(
                    "asset,date,cost,Odometer (miles),Engine Hours\nK1,2024-03-11,1,1000,50\nM1,2024-03-11,1,1000,50\nH1,2024-03-11,1,1000,50\n")
                .costs())
        .extracting(Cost::meter)
        .containsExactly(1609.344, 1000.0, 50.0);
    assertThat(
            fleet
                .then(
                    "asset,date,cost,meter,unit\nM1,2024-03-11,1,1609.344,km\nK1,2024-03-11,1,70,h\n")
                .costs())
        .extracting(Cost::meter)
        .containsExactly(1000.0, null);
  }

  @Test
  void anAssetWithNoUnitTakesThatOfItsReadings() {
    Reading reading =
        Reading.of("asset,in_service,price\nA,2020-02-03,9\n")
            .then("asset,date,cost,meter\nA,2024-03-11,1,1200 mi\n");
    Registered again = (Registered) reading.events.get(0);
    assertThat(again.meterUnit()).isEqualTo(MeterUnit.MI);
    assertThat(again.price()).isEqualTo("9");
    assertThat(reading.costs().get(0).meter()).isEqualTo(1200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"90 kr", "$90", "90 CHF"})
  void anotherCurrencyIsRejectedAndNotCounted(String amount) {
    Reading reading = Reading.of(FLEET).then(table("amount / 10 / " + amount));
    assertThat(reading.rejected).containsOnlyKeys(3L);
    assertThat(reading.summary.total()).isEqualByComparingTo("10");
  }

  @Test
  void twoVendorsInvoicesWithOneNumberAreTwoCosts() {
    String header = "asset,date,Supplier,Invoice No,amount\n";
    Reading first =
        Reading.of(header + "K1,2024-03-11,Ash Motors Ltd,55,100\nK1,2024-03-11,,55,20\n");
    Reading second = Reading.of(header + "K1,2024-09-11,Elm Tyres,55,7\n");
    Reading corrected = Reading.of(header + "K1,2024-03-11,ASH MOTORS,55,110\n");
    assertThat(Reading.booked(first, second).values()).containsExactly("120 null", "7 null");
    assertThat(Reading.booked(first, second, corrected).values())
        .containsExactly("110 null", "7 null");
  }

  @Test
  void anOrderThatIsCancelledLaterIsWithdrawn() {
    String header = "asset,date,id,amount,status\n";
    Reading open =
        Reading.of(
            header
                + "K1,2024-03-11,W1,100,Open\nK1,2024-03-11,W2,5,Open\nK1,2024-03-11,W2,6,Open\nK1,2024-03-12,,9,Open\n");
    Reading later =
        Reading.of(
            header
                + "K1,2024-03-11,W1,100,Void\nK1,2024-03-11,W2,5,Void\nK1,2024-03-11,W2,6,Done\nK1,2024-03-12,,9,Void\n");
    assertThat(Reading.booked(open, later)).isEqualTo(Map.of("W2", "6 null"));
  }
}
