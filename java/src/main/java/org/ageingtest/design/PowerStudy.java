package org.ageingtest.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ageingtest.family.CensoringRate;
import org.ageingtest.inference.Alternative;
import org.ageingtest.nulls.Control.Approach;
import org.ageingtest.published.Form;
import org.ageingtest.published.Papers;
import org.ageingtest.sample.InputException;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.statistic.TestSpec;

/**
 * Simulates power in three stages: which null distributions the studies need, those distributions'
 * critical values, and the rejections. Each stage hands back little, so that it can run on a
 * cluster.
 */
final class PowerStudy {
  /**
   * The caller's distribution is drawn in pieces of about this many lifetimes, whatever the
   * workers.
   */
  private static final double SUPPLIED_PIECE = 500_000;

  private static final double MOST_SUPPLIED = 1e10;

  private final List<TestSpec> tests;
  private final Form form;
  private final List<TrueDistribution> truths;
  private final Design design;
  private final Dispatcher dispatcher;

  private final Map<TrueDistribution, Double> censoringRates = new HashMap<>();

  /**
   * Checks the request. The caller's distribution, if it is censored, gets a pilot at {@code
   * pilotSize}.
   */
  PowerStudy(
      List<TestSpec> tests,
      Form form,
      List<TrueDistribution> truths,
      int pilotSize,
      Design design,
      Dispatcher dispatcher) {
    this.tests = tests;
    this.form = form;
    this.truths = truths;
    this.design = design;
    this.dispatcher = dispatcher;
    for (TestSpec test : tests) {
      design.alternative().of(test);
      if (form == Form.PUBLISHED && design.censors()) {
        Papers.censored(test);
      }
    }
    for (TrueDistribution truth : truths) {
      censoringRates.put(truth, censoringRate(truth, pilotSize));
    }
  }

  /**
   * Simulates up to so many studies of each size. Null distributions always have the design's
   * replicates.
   *
   * @param approach {@link Approach#AUTO} for the critical values that a default test would use
   */
  List<Power> run(List<Integer> sizes, int studies, Approach approach) {
    List<Cell> cells = cells(sizes);
    List<List<Replicates>> ranges = ranges(cells, studies);
    List<int[]> keys = keys(cells, ranges);
    Cutoffs critical = new Cutoffs(design, approach);
    for (int c = 0; c < cells.size(); c++) {
      critical.want(cells.get(c), keys.get(c));
    }
    critical.simulate(dispatcher);
    List<List<RejectionTask>> tasks = new ArrayList<>();
    for (int c = 0; c < cells.size(); c++) {
      Cell cell = cells.get(c);
      CellCutoffs cutoffs = critical.of(cell, keys.get(c));
      tasks.add(
          ranges.get(c).stream().map(range -> new RejectionTask(cell, range, cutoffs)).toList());
    }
    List<List<double[]>> counts = dispatcher.runGroups("Simulating studies", tasks);
    Map<List<Object>, Power> rows = new HashMap<>();
    for (int c = 0; c < cells.size(); c++) {
      Cell cell = cells.get(c);
      double[] total = RejectionTask.total(counts.get(c));
      for (int t = 0; t < cell.tests().size(); t++) {
        rows.put(
            List.of(cell.tests().get(t), cell.truth(), cell.n()),
            row(
                cell,
                t,
                keys.get(c).length,
                total,
                Math.min(studies, design.studies(cell.n())),
                critical));
      }
    }
    List<Power> ordered = new ArrayList<>();
    for (TestSpec test : tests) {
      for (TrueDistribution truth : truths) {
        sizes.forEach(n -> ordered.add(rows.get(List.of(test, truth, n))));
      }
    }
    return ordered;
  }

  private double censoringRate(TrueDistribution truth, int pilotSize) {
    if (!truth.supplied()) {
      return CensoringRate.of(truth.distribution(), design.censored());
    }
    if (design.censored() == 0) {
      return 0;
    }
    PilotTask pilot = PilotTask.of(pilotSize, 0, design);
    return dispatcher.run("Finding the censoring rate", List.of(pilot)).get(0)[0];
  }

  /** Tests with different ages keep different subjects, so they get cells of their own. */
  private List<Cell> cells(List<Integer> sizes) {
    Map<OptionalDouble, List<TestSpec>> groups = new LinkedHashMap<>();
    for (TestSpec test : tests) {
      groups.computeIfAbsent(test.measure().age(), key -> new ArrayList<>()).add(test);
    }
    List<Cell> cells = new ArrayList<>();
    for (List<TestSpec> group : groups.values()) {
      for (TrueDistribution truth : truths) {
        sizes.forEach(
            n ->
                cells.add(
                    new Cell(n, truth, censoringRates.get(truth), design.followUp(), group, form)));
      }
    }
    return cells;
  }

  private List<List<Replicates>> ranges(List<Cell> cells, int most) {
    double supplied =
        cells.stream()
            .mapToDouble(
                cell -> (double) cell.suppliedSize() * Math.min(most, design.studies(cell.n())))
            .sum();
    if (supplied > MOST_SUPPLIED) {
      throw new InputException(
          InputException.Kind.LIMIT,
          "`family` would have to draw %s lifetimes, and the limit is %s. Lower `B` or `n`.",
          supplied,
          MOST_SUPPLIED);
    }

    double total = cells.stream().mapToDouble(Cell::cost).sum();
    List<List<Replicates>> ranges = new ArrayList<>();
    for (Cell cell : cells) {
      int studies = Math.min(most, design.studies(cell.n()));
      long pieces =
          cell.truth().supplied()
              ? (long) Math.ceil((double) cell.n() * studies / SUPPLIED_PIECE)
              : dispatcher.pieces(cell.cost() / total);
      ranges.add(
          Replicates.first(studies, cell.truth().seed(design.seed(), cell.n()))
              .split(cell.n(), pieces));
    }
    return ranges;
  }

  private List<int[]> keys(List<Cell> cells, List<List<Replicates>> ranges) {
    List<List<KeysTask>> tasks = new ArrayList<>();
    for (int c = 0; c < cells.size(); c++) {
      Cell cell = cells.get(c);
      tasks.add(
          cell.keyVaries()
              ? ranges.get(c).stream().map(range -> new KeysTask(cell, range)).toList()
              : List.of());
    }
    List<List<double[]>> answers = dispatcher.runGroups("Counting failures", tasks);
    List<int[]> sizes = new ArrayList<>();
    for (int c = 0; c < cells.size(); c++) {
      IntStream found =
          answers.get(c).stream().flatMapToDouble(Arrays::stream).mapToInt(key -> (int) key);
      sizes.add(
          cells.get(c).keyVaries()
              ? found.distinct().sorted().toArray()
              : new int[] {cells.get(c).n()});
    }
    return sizes;
  }

  private Power row(
      Cell cell, int test, int places, double[] counts, int studies, Cutoffs critical) {
    TestSpec spec = cell.tests().get(test);
    double rejected = 0;
    double opposite = 0;
    double variance = 0;
    for (int place = 0; place < places; place++) {
      for (int tail = 0; tail < 2; tail++) {
        int at = RejectionTask.index(cell, place, test) + 3 * tail;
        if (design.alternative().of(spec) == (tail == 0 ? Alternative.LESS : Alternative.GREATER)) {
          opposite += counts[at + 1];
        } else {
          rejected += counts[at + 1];
          variance +=
              Math.pow((counts[at + 2] - counts[at]) / studies * critical.weight(spec, tail), 2);
        }
      }
    }
    double power = rejected / studies;
    variance += power * (1 - power) / studies;
    return new Power(
        spec.test().id(), cell.truth(), cell.n(), power, Math.sqrt(variance), opposite / studies);
  }
}
