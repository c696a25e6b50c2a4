package org.ageingtest.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.distribution.LifeDistribution.Weibull;
import org.ageingtest.numeric.BandMatrix;
import org.ageingtest.numeric.Chance;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;
import org.ageingtest.sample.Schedule;
import org.apache.commons.math3.special.Gamma;

/**
 * The score test that adding v and its square to a Weibull's log hazard fits no better. Here v is H
 * / (H + h), for the fitted cumulative hazard H and its median h at the failures. It is bounded, so
 * that no single late failure decides the test.
 *
 * <p>The terms are held at their means on cells of age. A step between inspections is one cell, so
 * the test has just the degrees of freedom that the steps leave.
 */
final class WeibullCheck {
  /** The cells that cover the failures, evenly on the scale of the logarithm of age. */
  private static final int CELLS = 120;

  /** The terms: log H, v, its square, and 1. */
  private static final int TERMS = 4;

  /** The failures that steady the information of overlapping intervals. */
  private static final double STEADYING = 5;

  private final Lifetimes data;
  private final Weibull life;
  private final double share;
  private final Withdrawals withdrawals;
  private final double median;

  /**
   * H at the cells' edges, the products of the terms on each cell, and their integrals up to it.
   */
  private final double[] edges;

  private final double[][] products;
  private final double[][] integrals;

  WeibullCheck(Lifetimes data, Weibull life, double share, Withdrawals withdrawals) {
    this.data = data;
    this.life = life;
    this.share = share;
    this.withdrawals = withdrawals;
    median = life.cumulativeHazard(data.time(data.middle(data::failed)));
    edges = Vectors.distinct(ages().map(life::cumulativeHazard).toArray());
    products = new double[edges.length][TERMS * TERMS];
    integrals = new double[edges.length][TERMS * TERMS];
    for (int j = 0; j + 1 < edges.length; j++) {
      double[] terms = primitives(edges[j + 1]);
      Vectors.add(terms, -1, primitives(edges[j]));
      Vectors.scale(terms, 0, TERMS, median / (edges[j + 1] - edges[j]));
      Arrays.setAll(products[j], k -> terms[k / TERMS] * terms[k % TERMS]);
      integrals[j + 1] = integrals[j].clone();
      Vectors.add(integrals[j + 1], edges[j + 1] - edges[j], products[j]);
    }
  }

  private DoubleStream ages() {
    Schedule steps = Schedule.of(data).orElse(new Schedule(new double[0], new double[0]));
    int row = IntStream.range(0, data.rows()).filter(data::failed).findFirst().orElseThrow();
    double first = Math.log(data.time(row)) - 1 / life.shape();
    double span = Math.log(data.last()) - first;
    DoubleStream grid =
        IntStream.range(0, CELLS)
            .mapToDouble(k -> Math.exp(first + span * k / CELLS))
            .filter(age -> steps.step(age) < 0);
    return Stream.of(grid, Arrays.stream(steps.edges()), DoubleStream.of(0, data.last()))
        .flatMapToDouble(ages -> ages);
  }

  /** The integrals of the terms up to a cumulative hazard, in units of the median. */
  private double[] primitives(double hazard) {
    double x = hazard / median;
    double log = Math.log1p(x);
    // The series serves where the closed form would be all rounding error.
    double square = x < 1e-3 ? x * x * x * (1.0 / 3 - x / 2) : x - 2 * log + x / (1 + x);
    return new double[] {x > 0 ? x * (Math.log(x) - 1) : 0, x - log, square, x};
  }

  /**
   * For hazards that are these multiples of the life's. The observed information is that of the
   * time at risk, less what intervals hide. Where they overlap that difference is noisy: so a few
   * failures count as hiding nothing, and the information in the failures alone must reject too.
   */
  Optional<Double> pValue(Predictors x, double[] rates) {
    Bordered observed = new Bordered(x, TERMS - 1);
    Bordered ofFailures = new Bordered(x, TERMS - 1);
    double[] score = observed.vector();
    boolean overlap = Schedule.of(data).isEmpty();
    double hiding = overlap ? data.failures() / (data.failures() + STEADYING) : 1;
    int[] order = data.byPattern();
    IntUnaryOperator row = k -> order.length == 0 ? k : order[k];
    int cells = TERMS * TERMS;
    double[] expected = new double[cells];
    double[] found = new double[cells];
    double[] seen = new double[cells];
    Chunk chunk = new Chunk(x, 3 * cells);
    for (int next = 0; chunk.next(); ) {
      for (int k = 0; k < chunk.size; k++) {
        int pattern = chunk.from + k;
        for (; next < data.rows() && data.pattern(row.applyAsInt(next)) == pattern; next++) {
          if (x.live()[pattern] > 0) {
            add(row.applyAsInt(next), rates[pattern], expected, found, seen);
          }
        }
        for (int v = 0; v < cells; v++) {
          chunk.values[v][k] = found[v] - expected[v];
          chunk.values[cells + v][k] = expected[v] + hiding * (seen[v] - found[v]);
          chunk.values[2 * cells + v][k] = seen[v];
          expected[v] = 0;
          found[v] = 0;
          seen[v] = 0;
        }
      }
      observed.add(score, chunk, cells - TERMS);
      observed.add(chunk, cells);
      if (overlap) {
        ofFailures.add(chunk, 2 * cells);
      }
    }
    Stream<Bordered> each = overlap ? Stream.of(observed, ofFailures) : Stream.of(observed);
    return each.flatMap(one -> chiSquared(one.factored(0), score).stream()).max(Double::compare);
  }

  /**
   * Adds a row's products of the terms.
   *
   * @param expected those that the model expects over its time at risk
   * @param found those at its failures; the last row of the difference is the score
   * @param seen the information in its failures
   */
  private void add(int row, double rate, double[] expected, double[] found, double[] seen) {
    double count = data.count(row);
    double lower = data.lower(row);
    double exit = lower + share * (data.time(row) - lower);
    double known = life.cumulativeHazard(data.failed(row) ? lower : exit);
    int cell = integrate(known, count * rate, expected);
    if (data.entry(row) > 0) {
      integrate(life.cumulativeHazard(data.entry(row)), -count * rate, expected);
    }
    if (data.intervalCensored(row)) {
      double end = life.cumulativeHazard(data.time(row));
      double[] mean = new double[seen.length];
      integrate(end, 1 / (end - known), mean);
      integrate(known, -1 / (end - known), mean);
      double[] slopes =
          slopes(rate * (end - known), rate * (life.cumulativeHazard(exit) - known), row);
      int last = seen.length - TERMS;
      for (int k = 0; k < seen.length; k++) {
        seen[k] += count * slopes[1] * mean[last + k / TERMS] * mean[last + k % TERMS];
      }
      Vectors.add(found, count * slopes[0], mean);
    } else if (data.failed(row)) {
      Vectors.add(found, count, products[cell]);
      Vectors.add(seen, count, products[cell]);
    }
  }

  /**
   * The first derivative in the rate of a log chance of failing, and minus the second, at a rate of
   * 1.
   */
  private double[] slopes(double whole, double early, int row) {
    double due = withdrawals.due(row);
    double chance = (1 - due) * Chance.of(whole) + due * Chance.of(early);
    double one = (1 - due) * whole * Math.exp(-whole) / chance;
    double other = due * early * Math.exp(-early) / chance;
    return new double[] {one + other, Math.pow(one + other, 2) + one * whole + other * early};
  }

  /** Adds a multiple of the products' integrals up to a cumulative hazard, and returns its cell. */
  private int integrate(double hazard, double factor, double[] sums) {
    int found = Arrays.binarySearch(edges, hazard);
    int cell = Math.max(0, Math.min(edges.length - 2, (found >= 0 ? found : ~found) - 1));
    double[] before = integrals[cell];
    double[] within = products[cell];
    double rest = hazard - edges[cell];
    for (int k = 0; k < sums.length; k++) {
      sums[k] += factor * (before[k] + rest * within[k]);
    }
    return cell;
  }

  /** That of the last two terms, given all else. */
  private static Optional<Double> chiSquared(Bordered.Factored information, double[] all) {
    double[] reduced = information.reduced(all);
    double[] score = new double[reduced.length];
    IntStream.range(0, score.length).forEach(a -> score[information.turned(a)] = reduced[a]);
    BandMatrix full = information.symmetric();
    BandMatrix model = new BandMatrix(score.length - 2, score.length - 2);
    model.copy(full);
    model.factor();
    full.factor();
    long freedom =
        IntStream.range(score.length - 2, score.length).filter(a -> full.get(a, a) > 0).count();
    double[] step = new double[score.length];
    double statistic = Math.max(0, full.solve(score, step) - model.solve(score, step));
    return Optional.of(statistic)
        .filter(value -> freedom > 0 && Double.isFinite(value))
        .map(value -> Gamma.regularizedGammaQ(freedom / 2.0, value / 2));
  }
}
