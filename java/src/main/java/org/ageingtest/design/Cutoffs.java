package org.ageingtest.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.Control.Approach;
import org.ageingtest.nulls.NormalNull;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.Quantile;
import org.ageingtest.nulls.Scores;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;

/** The critical values of a design's tests, under the null distributions that they would use. */
final class Cutoffs {
  private final Design design;
  private final Approach approach;
  private final NullQuantiles nulls = new NullQuantiles();

  /** The upper tail, the lower one, and the single tail of an omnibus test. */
  private final List<Quantile> quantiles;

  /** With {@link Approach#NORMAL}, the tests that are nearly normal are spared a simulation. */
  Cutoffs(Design design, Approach approach) {
    this.design = design;
    this.approach = approach;
    quantiles =
        List.of(
            Quantile.upper(design.tail(), design.replicates()),
            Quantile.lower(design.tail(), design.replicates()),
            Quantile.upper(design.alpha(), design.replicates()));
  }

  void want(Cell cell, int[] keys) {
    for (int key : keys) {
      NullCase nullCase = cell.nullCase(key);
      cell.tests().stream()
          .filter(test -> plan(nullCase, test).replicates() > 0)
          .forEach(test -> nulls.want(nullCase, test));
    }
  }

  void simulate(Dispatcher dispatcher) {
    int[] ranks =
        IntStream.concat(
                Arrays.stream(Quantile.ranks(quantiles)),
                Arrays.stream(Scores.ranks(design.replicates())))
            .toArray();
    nulls.simulate(ranks, design.replicates(), design.seed(), dispatcher);
  }

  /** The cutoffs of a cell that was wanted. */
  CellCutoffs of(Cell cell, int[] keys) {
    List<Statistic> statistics = cell.statistics();
    List<List<CellCutoffs.Cutoff>> all = new ArrayList<>();
    for (int key : keys) {
      all.add(
          IntStream.range(0, statistics.size())
              .mapToObj(
                  t ->
                      cutoff(
                          cell.nullCase(key), cell.tests().get(t), statistics.get(t).tolerance()))
              .toList());
    }
    return new CellCutoffs(keys, all);
  }

  /** The {@link Quantile#weight} of the upper (0) or lower (1) tail. */
  double weight(TestSpec test, int tail) {
    return quantiles.get(quantile(test, tail)).weight();
  }

  private CellCutoffs.Cutoff cutoff(NullCase nullCase, TestSpec test, double tolerance) {
    NullPlan plan = plan(nullCase, test);
    if (plan.replicates() == 0) {
      NormalNull normal = new NormalNull(plan, 0, test.measure().nullSd(plan.size()));
      double at = normal.critical(design.tail());
      return new CellCutoffs.Cutoff(
          new double[] {at, at, at}, new double[] {-at, -at, -at}, normal.scores());
    }
    double[] found = nulls.get(nullCase, test);
    int upper = 3 * quantile(test, 0);
    return new CellCutoffs.Cutoff(
        Arrays.stream(found, upper, upper + 3).map(value -> value + tolerance).toArray(),
        Arrays.stream(found, 3, 6).map(value -> value - tolerance).toArray(),
        Scores.of(Arrays.copyOfRange(found, 3 * quantiles.size(), found.length)));
  }

  private NullPlan plan(NullCase nullCase, TestSpec test) {
    boolean normal = approach == Approach.NORMAL && test.measure().nearlyNormal();
    return nullCase.plan(
        List.of(test), normal ? Control.normal() : Control.table(design.replicates()));
  }

  private static int quantile(TestSpec test, int tail) {
    return tail == 0 && test.omnibus() ? 2 : tail;
  }
}
