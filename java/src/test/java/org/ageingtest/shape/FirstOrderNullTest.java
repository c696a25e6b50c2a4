package org.ageingtest.shape;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.Facts;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.NullPlan.Basis;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.nulls.SimulatedNull;
import org.ageingtest.rounding.AgeWindow;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.statistic.Classical;
import org.ageingtest.statistic.LogTrend;
import org.ageingtest.statistic.Multiscale;
import org.ageingtest.statistic.Statistic;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The null with no refit, against the bootstrap that fits Cox's model to every replicate. */
class FirstOrderNullTest {
  private static final List<Statistic> STATISTICS =
      List.of(Classical.NBUE, LogTrend.INSTANCE, Multiscale.RISES, Multiscale.FALLS);
  private static final int REPLICATES = 1999;

  /** Constant hazards, whose logarithm has this standard deviation over the covariates. */
  private static NullHypothesis study(
      int n, int covariates, double effect, int strata, double late, double step) {
    Random random = new Random(1);
    Row[] rows = new Row[n];
    for (int i = 0; i < n; i++) {
      double[] x = DoubleStream.generate(random::nextGaussian).limit(covariates).toArray();
      double rate = Math.exp(effect * StatUtils.sum(x) / Math.sqrt(covariates) + i % strata / 2.0);
      double entry = x[0] > 0 ? late * random.nextDouble() : 0;
      double life = entry + random.nextExponential() / rate;
      double end = step > 0 ? step * Math.ceil(life / step) : life;
      rows[i] = Row.between(end - step, end).from(entry).in(i % strata).at(x);
    }
    return hypothesis(rows);
  }

  private static NullHypothesis hypothesis(Row... rows) {
    RecordedData data = new RecordedData(Dataset.of(Row.of(rows)), Support.EXACT, AgeWindow.ALL);
    return ShapeTest.hypothesis(new Baselines(data), data.asGiven());
  }

  private static List<SimulatedNull> nulls(NullHypothesis hypothesis, Control control) {
    return new Nulls(control, 1, Support.TWO_THREADS).jointly(hypothesis, STATISTICS);
  }

  @ParameterizedTest
  @CsvSource({
    "800, 10, 0, 1, 0, 0",
    "600, 3, 2, 1, 0, 0",
    "600, 1, 1, 4, 2, 0",
    "1500, 2, 0.7, 1, 0, 0.2",
    "2500, 2, 1.5, 1, 0, 0"
  })
  void hasTheRefitsDistribution(
      int n, int covariates, double effect, int strata, double late, double step) {
    NullHypothesis quick = study(n, covariates, effect, strata, late, step);
    Facts facts = quick.facts();
    Facts plain =
        new Facts(
            facts.spacings(), facts.ending(), facts.endBias(), facts.rates(), facts.drawingCost());
    List<SimulatedNull> found = nulls(quick, Control.auto(REPLICATES));
    List<SimulatedNull> refitted =
        nulls(new NullHypothesis(plain, quick.study()), Control.inFull(REPLICATES));
    assertEquals(Basis.FIRST_ORDER, found.get(0).plan().kind());
    assertEquals(Basis.BOOTSTRAP, refitted.get(0).plan().kind());
    for (int t = 0; t < STATISTICS.size(); t++) {
      // The critical values of either must hold the level under the other.
      double tail = refitted.get(t).tails(found.get(t).critical(0.1)).upper();
      Support.assertShare(0.1, tail, REPLICATES / 2.0, STATISTICS.get(t));
    }
    double sd = refitted.get(0).sd();
    assertEquals(
        refitted.get(0).mean(), found.get(0).mean(), Support.Z * sd * Math.sqrt(2.0 / REPLICATES));
    assertEquals(sd, found.get(0).sd(), Support.Z * sd / Math.sqrt(REPLICATES));
  }

  @Test
  void givesWayToTheRefitWhereItWouldBeRough() {
    Row[] apart = new Row[600];
    // The second stratum enters after the first has ended, so nothing tells their ratio.
    Arrays.setAll(apart, i -> Row.failed(i + 1).from(i / 300 * 300).in(i / 300));
    for (NullHypothesis rough :
        List.of(study(30, 5, 1, 1, 0, 0), study(3000, 1, 1, 1, 0, 1.5), hypothesis(apart))) {
      assertTrue(
          NullPlan.choose(rough.facts(), STATISTICS, Control.auto(999)).ofStudy(),
          rough.facts().toString());
    }
  }
}
