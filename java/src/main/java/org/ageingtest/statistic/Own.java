package org.ageingtest.statistic;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.function.ToDoubleFunction;
import org.ageingtest.distribution.Draws;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.statistic.TestStatistic.Trait;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * A statistic that the caller computes, by the number that it gave to its function.
 *
 * <p>Nothing is known of how it depends on the sample size, which censored replicates need. So its
 * null centre and spread are simulated at a few sizes, from a fixed seed, and interpolated.
 */
public final class Own extends TestStatistic {
  /** Each size that is simulated is this many times the last. */
  private static final double RATIO = 1.25;

  private static final int MOST_SAMPLES = 1000;
  private static final int FEWEST_SAMPLES = 100;
  private static final int LIFETIMES = 2_000_000;
  private static final int MOST_REMEMBERED = 2000;

  /** The centre and the spread, by function and size. */
  private static final Map<List<Integer>, FutureTask<double[]>> KNOWN = new ConcurrentHashMap<>();

  private final int function;

  Own(int function) {
    super(1, 4, Trait.FAR_FROM_NORMAL, Trait.UNSCALABLE, Trait.UNSAFE_SIGN, Trait.UNKNOWN_LIMIT);
    this.function = function;
  }

  @Override
  public void evaluate(Batch batch, Scratch scratch, double[] out) {
    Callbacks.evaluate(function, batch, out);
  }

  /** About what a short R function takes. */
  @Override
  public double cost(int n) {
    return 2000 + super.cost(n);
  }

  @Override
  public double centre(int n) {
    return interpolate(n, known -> known[0]);
  }

  @Override
  public double spread(int n) {
    return Math.exp(interpolate(n, known -> Math.log(known[1])));
  }

  @Override
  public double tolerance() {
    return Double.MIN_NORMAL;
  }

  @Override
  public double influence(double x) {
    throw Kind.UNSUPPORTED.because("A function of your own has no known influence function.");
  }

  /** By the parabola through the three nearest sizes, which a count of pairs follows exactly. */
  private double interpolate(int n, ToDoubleFunction<double[]> figure) {
    int below = Cohort.FEWEST_FAILURES;
    while (next(next(below)) + next(below) < 2 * n) {
      below = next(below);
    }
    double[] sizes = {below, next(below), next(next(below))};
    double[] figures =
        Arrays.stream(sizes).map(size -> figure.applyAsDouble(known((int) size))).toArray();
    return PolynomialFunctionLagrangeForm.evaluate(sizes, figures, n);
  }

  private static int next(int size) {
    return Math.max(size + 1, (int) (size * RATIO));
  }

  private double[] known(int size) {
    List<Integer> key = List.of(function, size);
    if (KNOWN.size() >= MOST_REMEMBERED) {
      KNOWN.clear();
    }
    // One thread simulates, and any others that ask meanwhile wait for it.
    FutureTask<double[]> task =
        KNOWN.computeIfAbsent(key, any -> new FutureTask<>(() -> simulate(size)));
    task.run();
    return Interrupts.join(task);
  }

  private double[] simulate(int size) {
    Draws draws = new Draws(size);
    int samples = Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, LIFETIMES / size));
    int each = Math.max(1, Math.min(samples, LIFETIMES / 20 / size));
    Batch batch = new Batch(each, size);
    double[] out = new double[each];
    DescriptiveStatistics values = new DescriptiveStatistics();
    while (values.getN() < samples) {
      draws.exponentials(batch.values(), each * size);
      batch.takeSpacings(each, size, Batch.Unit.MEAN_ONE);
      Callbacks.evaluate(function, batch, out);
      Arrays.stream(out).forEach(values::addValue);
    }
    // From the middle four fifths, as the tails may be heavy. A normal's span 2.563 of its spread.
    double[] sorted = values.getSortedValues();
    int tenth = sorted.length / 10;
    double middle = StatUtils.mean(sorted, tenth, sorted.length - 2 * tenth);
    double spread = (sorted[sorted.length - 1 - tenth] - sorted[tenth]) / 2.563;
    spread = spread > 0 ? spread : values.getStandardDeviation();
    return new double[] {middle, spread > 0 ? spread : 1};
  }
}
