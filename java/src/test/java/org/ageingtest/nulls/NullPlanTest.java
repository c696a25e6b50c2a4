package org.ageingtest.nulls;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ageingtest.Row;
import org.ageingtest.dataset.AfterFailure;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.nulls.Facts.Ending;
import org.ageingtest.nulls.Facts.Rates;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.Classical;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.TestStatistic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NullPlanTest {
  /** The work of NBUE is n, that of Kochar's statistic 4 n, and that of NBU on its grid 10 n. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # n   | bias  | rates  | cost | tests       | control | plan
          40    | 0     | ONE    | 0    | NBUE        | auto    | 99,999 replicates of an exponential sample of 40
          2000  | 0.033 | ONE    | 1e9  | NBUE        | auto    | 99,999 replicates of an exponential sample of 2,000
          2001  | 0     | ONE    | 0    | NBUE        | auto    | 99,999 replicates of an exponential sample of 2,000, rescaled to 2,001
          30000 | 0     | ONE    | 0    | NBU KOCHAR  | auto    | 29,999 replicates of an exponential sample of 2,000, rescaled to 30,000
          30000 | 0     | ONE    | 0    | NBU KOCHAR  | table   | 500,000 replicates of an exponential sample of 2,000, rescaled to 30,000
          30000 | 0     | ONE    | 0    | NBUE        | patient | 10,000,000 replicates of an exponential sample of 2,000, rescaled to 30,000
          30000 | 0     | ONE    | 0    | NBU         | one     | 1 replicate of an exponential sample of 30,000
          40    | 0.034 | ONE    | 320  | NBUE        | auto    | 99,999 replicates of this study, by the parametric bootstrap
          40    | 0     | FITTED | 320  | NBUE        | auto    | 99,999 replicates of this study, by the parametric bootstrap
          50000 | 0     | FITTED | 1e5  | NBUE        | auto    | 5,999 replicates of this study, by the parametric bootstrap
          50000 | 0     | FITTED | 9e5  | NBUE        | auto    | 999 replicates of this study, by the parametric bootstrap
          50000 | 0     | FITTED | 2e6  | NBUE        | auto    | normal, with the mean and spread of 487 replicates of this study
          50000 | 1     | ONE    | 1e9  | NBUE        | auto    | normal, with the mean and spread of 30 replicates of this study
          50000 | 0     | FITTED | 1e9  | NBUE KOCHAR | auto    | 199 replicates of this study, by the parametric bootstrap
          50000 | 0     | FITTED | 1e9  | KOCHAR      | far     | 9,999 replicates of this study, by the parametric bootstrap
          50000 | 0     | FITTED | 1e9  | NBUE        | one     | 1 replicate of this study, by the parametric bootstrap
          40    | 1     | ONE    | 320  | KOCHAR      | normal  | the normal limit
          40    | 0     | FITTED | 320  | KOCHAR      | normal  | normal, with the mean and spread of 999 replicates of this study
          """)
  void decides(
      int n, double bias, Rates rates, double cost, String tests, String control, String plan) {
    Map<String, Control> controls =
        Map.of(
            "auto", Control.auto(99_999),
            "patient", Control.auto(1_000_000_000),
            "far", Control.auto(99_999).reaching(0.001),
            "table", Control.table(500_000),
            "one", Control.inFull(1),
            "normal", Control.normal());
    List<TestStatistic> statistics =
        Arrays.stream(tests.split(" "))
            .map(name -> TestSpec.of(AgeingTest.valueOf(name)).statistic())
            .toList();
    NullPlan chosen =
        NullPlan.choose(
            new Facts(n, Ending.OTHER, bias, rates, cost), statistics, controls.get(control));
    assertEquals(plan, chosen.words());
    assertEquals(n, chosen.size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # n   | bias | rough | plan
          1500  | 0.2  | 0.3   | 9,999 replicates of an exponential sample of 1,500, with the errors of the fitted weights
          90000 | 0    | 0.1   | 9,999 replicates of an exponential sample of 2,000, rescaled to 90,000, with the errors of the fitted weights
          1500  | 0.21 | 0.3   | 9,999 replicates of this study, by the parametric bootstrap
          """)
  void sparesTheRefitsOfCoxsModelIfThatIsSmooth(int n, double bias, double rough, String plan) {
    Facts facts = new Facts(n, Ending.OTHER, bias, Rates.FITTED, 1, rough);
    assertEquals(plan, NullPlan.choose(facts, List.of(Classical.NBUE), Control.auto(9999)).words());
  }

  @Test
  void oneMoreLifetimeNeverMakesMuchLessWork() {
    List<TestStatistic> statistics = List.of(Classical.NBUE);
    double last = 0;
    for (int n = 3; n < 5_000_000; n += 1 + n / 100) {
      NullPlan plan = NullPlan.choose(Facts.complete(n), statistics, Control.auto(99_999));
      double work =
          NullHypothesis.complete(n).experiment(plan, statistics, CompleteSamples.UNIT_FREE).cost()
              * plan.replicates();
      assertTrue(work >= last && work <= Control.BUDGET, plan.words());
      last = work;
    }
  }

  @Test
  void theBudgetAlsoCutsStudiesAndTheShapeGetsEnoughReplicates() {
    assertEquals(10_000, Control.studies(10_000, 10_000, Control.BUDGET));
    assertEquals(2000, Control.studies(10_000, 50_000, Control.BUDGET));
    assertEquals(400, Control.studies(10_000, 1_000_000, Control.BUDGET));
    assertEquals(999, Control.inFull(9).enoughFor(0.01).affordable(1));
    assertEquals(9, Control.inFull(9).reaching(0.01).affordable(1));
  }

  @Test
  void findsTheFactsOfAStudy() {
    Row[] failures = {Row.failed(1).times(2), Row.failed(2).times(2)};
    Function<Row, Facts> with = more -> facts(AfterFailure.REMOVED, failures[0], failures[1], more);
    // Half of the units fail, so the bias is log(2) / sqrt(4). Each of 7 lots and failures costs 8.
    assertEquals(
        new Facts(5, Ending.FIXED_AGE, Math.log(2) / 2, Rates.ONE, 56),
        with.apply(Row.censored(3).times(4)));
    assertEquals(
        new Facts(4, Ending.OTHER, 0, Rates.ONE, 56), with.apply(Row.censored(2).times(4)));
    assertEquals(Ending.OTHER, with.apply(Row.censored(1.5).times(4)).ending());
    assertEquals(Math.log(2) / 2, with.apply(Row.censored(1.5).times(4)).endBias());
    assertEquals(
        new Facts(5, Ending.OTHER, 0, Rates.FITTED, 40 + 20), with.apply(Row.failed(9).in(1)));
    assertEquals(
        new Facts(5, Ending.OTHER, 0, Rates.ONE, 40),
        facts(AfterFailure.REPAIRED, failures[0], failures[1], Row.censored(3)));
    assertEquals(
        "9 replicates of this study with its fixed end, by the parametric bootstrap",
        NullPlan.choose(with.apply(Row.censored(3)), List.of(Classical.NBUE), Control.inFull(9))
            .words());
  }

  private static Facts facts(AfterFailure after, Row... rows) {
    ExponentialRegression fit = new ExponentialRegression(Row.of(rows));
    return NullHypothesis.of(new Refitting(fit), fit.residuals(), after).facts();
  }
}
