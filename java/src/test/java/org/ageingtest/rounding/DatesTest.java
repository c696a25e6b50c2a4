package org.ageingtest.rounding;

import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.Textbook;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.Weibull;
import org.ageingtest.sample.Lifetimes;
import org.junit.jupiter.api.Test;

/** A difference of dates hides the hour of both. */
class DatesTest {
  @Test
  void aDayOfADifferenceOfDatesEndsWhereTheMeanSurvivalIs() {
    // Under a rate of 1, the mean survival over the first day is 1 - 1/e.
    Lifetimes data = Row.of(failed(0), failed(1), failed(2));
    DoubleUnaryOperator edge =
        shape ->
            new RoundingGrid(
                    data, new Rounding(1, Convention.DATES, false, false), Weibull.of(shape, 1))
                .sharedIntervals(0)
                .time(0);
    assertEquals(-Math.log(1 - Math.exp(-1)), edge.applyAsDouble(1), 1e-4);
    // Under a shape of 2 it is the integral of exp(-t^2), 0.746824.
    assertEquals(Math.sqrt(-Math.log(0.746824)), edge.applyAsDouble(2), 1e-4);
  }

  @Test
  void theDaysOfDatesFollowTheFittedWeibull() {
    Textbook life = Textbook.weibull(2, 2);
    IntToDoubleFunction reach =
        day ->
            IntStream.range(0, 1000)
                .mapToDouble(h -> life.s(Math.max(0, day - (h + 0.5) / 1000)))
                .average()
                .orElseThrow();
    Row[] rows = new Row[8];
    Arrays.setAll(
        rows,
        day ->
            failed(day)
                .times((int) (1e6 * (reach.applyAsDouble(day) - reach.applyAsDouble(day + 1)))));
    RoundingAssumption dates = RecordedDataTest.declared(1, Convention.DATES, rows).get(0);
    assertEquals(2, dates.fit(Families.WEIBULL).typicalDistribution().theta(0), 0.005);
    assertEquals(
        Row.listed(dates.fit(Families.WEIBULL).frame().data()),
        Row.listed(dates.fit(Families.GOMPERTZ).frame().data()));
  }
}
