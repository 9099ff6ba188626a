package io.tstar.assess;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Bills of another vehicle that had, or later got, the asset's number. */
class ReusedNumberTest {
  private static Desk van() {
    return new Desk(Desk.SEQUENTIAL)
        .register("2016-01-01", 30_000)
        .cost("first", "2016-02-10", 0)
        .cost("own", "2018-01-10", 400);
  }

  @Test
  void aBillFromLongBeforeServiceIsInTheTotalAndNotTheFit() {
    Desk desk = van().cost("old", "2014-05-06", 9_000);
    assertThat(desk.assessment().totalCost()).isEqualByComparingTo("9400");
    assertThat(desk.assessment().costPerYear())
        .isNotNull()
        .isEqualTo(van().assessment().costPerYear());
    assertThat(desk.assessment().warnings())
        .anyMatch(warning -> warning.contains("1 cost from over"));
    assertThat(desk.register("2014-01-01", 30_000).assessment().warnings())
        .noneMatch(warning -> warning.contains("Left out"));
  }

  @Test
  void fittingOutJustBeforeServiceCounts() {
    assertThat(van().cost("shelves", "2015-11-06", 2_000).assessment().costPerYear())
        .isGreaterThan(van().assessment().costPerYear());
  }

  @Test
  void aBillFromLongAfterTheSaleIsPointedOut() {
    String sale = "'type':'retired','date':'2018-12-31'";
    Assessment later = van().send(sale).cost("next", "2020-02-03", 9_000).assessment();
    assertThat(later.costPerYear())
        .isNotNull()
        .isEqualTo(van().send(sale).assessment().costPerYear());
    assertThat(later.warnings()).anyMatch(warning -> warning.contains("after its sale"));
  }
}
