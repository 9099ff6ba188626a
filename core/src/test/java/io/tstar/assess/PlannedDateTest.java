package io.tstar.assess;

import static io.tstar.alert.Alert.Type.CLEARED;
import static io.tstar.alert.Alert.Type.REPLACE_NOW;
import static io.tstar.alert.Alert.Type.REPLACE_SOON;
import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.alert.Alert;
import io.tstar.alert.Status;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class PlannedDateTest {
  private static String reading(String date, int meter) {
    return "'type':'meter','date':'" + date + "','meter':" + meter;
  }

  @Test
  void anAssetWithNoRecordsAgesToTodayAndIsPlannedByItsType() {
    Desk desk =
        new Desk("").send("'type':'asset','inService':'2010-07-01','price':300000,'class':'Bus'");
    Assessment bus = desk.assessment();
    assertThat(bus.asOf()).isEqualTo(Desk.TODAY);
    assertThat(bus.stale()).isFalse();
    assertThat(bus.resaleValue()).isBetween(3_000.0, 40_000.0);
    assertThat(bus.plannedBecause()).isEqualTo("type");
    assertThat(bus.plannedDate()).isBetween("2024-06-29", "2024-07-02");
    assertThat(bus.replaceBy()).isNull();
    assertThat(bus.reason()).contains("buses are commonly kept for 14 years");
    assertThat(desk.alerts).isEmpty();
  }

  @Test
  void anAgeLimitAlertsWhateverTheCostsSayAndClearsWhenItIsRaised() {
    Desk desk = new Desk("defaults: {policy: {maxAgeYears: 7}}").register("2019-09-01", 30_000);
    assertThat(desk.assessment().plannedBecause()).isEqualTo("policy");
    desk.today = LocalDate.of(2026, 9, 2);
    assertThat(desk.assessment().reason())
        .startsWith("Replace now, by your policy: it is 7.0 years old and the limit is 7.0 years.");
    desk.use("defaults: {policy: {maxAgeYears: 8}}");
    assertThat(desk.assessment().status()).isEqualTo(Status.NEEDS_DATA);
    assertThat(desk.alertTypes()).containsExactly(REPLACE_SOON, REPLACE_NOW, CLEARED);
    assertThat(desk.alerts).extracting(Alert::cause).containsOnly("policy");
  }

  @Test
  void onlyARealReadingPassesTheMeterLimit() {
    Desk desk = new Desk("defaults: {policy: {maxAgeYears: 12, maxMeter: 200000}}");
    desk.register("2022-01-01", 30_000).send(reading("2024-12-31", 150_000));
    assertThat(desk.assessment().plannedDate()).isBetween("2025-12-20", "2026-01-10");
    desk.send(reading("2026-02-01", 199_000));
    assertThat(desk.assessment().status()).isEqualTo(Status.REPLACE_SOON);
    desk.send(reading("2026-06-01", 200_400));
    assertThat(desk.alertTypes()).containsExactly(REPLACE_SOON, REPLACE_NOW);
    assertThat(desk.alerts.get(1).reason())
        .contains("its meter reads 200,400 km and the limit is 200,000 km");
  }

  @Test
  void costsThatComeBeforeThePolicyAreTheCause() {
    Desk desk =
        new Desk("defaults: {rule: sequential, resale: {method: none}, policy: {maxAgeYears: 9}}");
    Assessment car = desk.paperCar(LocalDate.of(2023, 1, 1), 13).assessment();
    assertThat(car.plannedBecause()).isEqualTo("cost");
    assertThat(car.plannedDate()).isEqualTo(car.replaceBy());
    assertThat(desk.alerts).isNotEmpty().extracting(Alert::cause).containsOnly("cost");
  }

  @Test
  void liftingAPolicyClearsItsAlertThoughTheBestAgeIsNear() {
    String costs = "rule: sequential, resale: {method: none}";
    Desk desk = new Desk("defaults: {" + costs + ", policy: {maxAgeYears: 1}}");
    desk.today = LocalDate.of(2025, 10, 2);
    desk.paperCar(LocalDate.of(2023, 1, 1), 11);
    assertThat(desk.assessment().status()).isEqualTo(Status.REPLACE_NOW);
    desk.use("defaults: {" + costs + "}");
    assertThat(desk.assessment().status()).isEqualTo(Status.REPLACE_SOON);
    assertThat(desk.alertTypes()).endsWith(REPLACE_NOW, CLEARED, REPLACE_SOON);
    assertThat(desk.alerts).extracting(Alert::cause).endsWith("policy", "policy", "cost");
  }

  @Test
  void costsTakeOverFromALiftedPolicyIfTheAssetIsDueAnyway() {
    String costs = "rule: sequential, resale: {method: none}";
    Desk desk = new Desk("defaults: {" + costs + ", policy: {maxAgeYears: 1}}");
    desk.paperCar(LocalDate.of(2023, 1, 1), 13).assessment();
    int raised = desk.alerts.size();
    desk.use("defaults: {" + costs + "}");
    assertThat(desk.assessment().status()).isEqualTo(Status.REPLACE_NOW);
    assertThat(desk.alerts).hasSize(raised);
    desk.send("'type':'retired','date':'2026-04-30'");
    assertThat(desk.alerts).extracting(Alert::cause).endsWith("policy", "cost");
  }

  @Test
  void aSoldAssetCostsWhatItReallyLost() {
    Desk desk = new Desk("").register("2020-01-01", 30_000);
    desk.cost("A", "2020-03-01", 1_000).cost("B", "2021-12-01", 1_300);
    Assessment sold = desk.send("'type':'retired','date':'2021-12-31','amount':9500").assessment();
    assertThat(sold.costPerYear()).isBetween(11_390.0, 11_410.0);
    assertThat(sold.plannedDate()).isNull();
  }
}
