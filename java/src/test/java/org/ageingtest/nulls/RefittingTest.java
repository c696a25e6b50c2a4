package org.ageingtest.nulls;

import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.model.cox.CoxFit;
import org.ageingtest.model.cox.NoSurvivorRule;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.model.exponential.PooledRates;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Spacings;
import org.junit.jupiter.api.Test;

class RefittingTest {
  @Test
  void coxsModelIsDearerToRefitAndLeftTruncationTakesMoreRoom() {
    Row[] rows = {
      failed(1).at(0), failed(2).at(1), failed(3).at(0), failed(4).at(1), failed(5).at(2)
    };
    ExponentialRegression fit = new ExponentialRegression(Row.of(rows));
    Refitting cox = new Refitting(fit, Refitting.Model.COX);
    assertEquals(fit.cost(), new Refitting(fit).cost());
    assertTrue(cox.cost() > 10 * fit.cost());
    assertEquals(0, new Refitting(fit).bytes());
    rows[4] = rows[4].from(1);
    assertTrue(
        new Refitting(new ExponentialRegression(Row.of(rows)), Refitting.Model.COX).bytes()
            > cox.bytes());
  }

  @Test
  void aStratumWithoutFailuresCanFailInAReplicateOnlyIfOthersTellHow() {
    assertTrue(
        new Refitting(
                new ExponentialRegression(
                    Row.of(failed(1).times(3), failed(2).times(3).in(1), censored(1).in(2))))
            .canFail(2));
    assertFalse(
        new Refitting(new ExponentialRegression(Row.of(failed(1).times(3), censored(1).in(1))))
            .canFail(1));
  }

  @Test
  void eachStratumGetsOneDrawButCoxsModelKeepsTheFittedRates() {
    ExponentialRegression fit =
        new ExponentialRegression(
            Row.of(
                failed(1).times(9).at(0),
                failed(4).times(9).at(1),
                failed(9).times(9).at(0).in(1)));
    int[] patterns = {2, 0, 1};
    Iterator<Double> normals = List.of(1.0, -1.0, 0.0, 0.0).iterator();
    Supplier<double[]> drawn = new Refitting(fit).rates(patterns, normals::next);
    PooledRates pooled = fit.pooled().orElseThrow();
    assertArrayEquals(
        new double[] {pooled.rate(0, -1), pooled.rate(1, -1), pooled.rate(2, 1)}, drawn.get());
    assertEquals(pooled.rate(2, 0), drawn.get()[2]);
    assertArrayEquals(
        fit.rates(), new Refitting(fit, Refitting.Model.COX).rates(patterns, () -> 1).get());
  }

  @Test
  void aCoxRefitGivesTheTimeOnTestOfTheDataItself() {
    Lifetimes data = Support.differing(new Random(1), 30, 1);
    ExponentialRegression fit = new ExponentialRegression(data);
    Cohort cohort = new Cohort();
    Refit refit = new Refitting(fit, Refitting.Model.COX).into(cohort);
    refit.add(0, 0, 1, 0);
    refit.clear();
    IntStream.range(0, data.rows())
        .forEach(i -> data.handOver(i, 0, data.time(i) * data.scale(), refit));
    refit.finish();
    Cohort expected = CoxFit.of(fit, data, NoSurvivorRule.CONSTANT_HAZARD).onTest();
    assertArrayEquals(Spacings.shares(expected), Spacings.shares(cohort), 1e-12);
  }
}
