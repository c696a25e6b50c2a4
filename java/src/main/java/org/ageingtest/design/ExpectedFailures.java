package org.ageingtest.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Search;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Limits;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;

/**
 * What a planned study will see of a distribution.
 *
 * @param rate that of the exponential censoring which takes the design's share
 * @param failing the expected share of the units that are seen to fail
 * @param outlasting the share of the distribution that outlives the follow-up
 * @param aged the share of it that outlives the age t0
 */
public record ExpectedFailures(double rate, double failing, double outlasting, double aged) {
  private static final double STEP = 1.0 / 64;
  private static final double FARTHEST = 700;
  private static final int PILOT_LIFETIMES = 200_000;

  /** Finds them from samples of the caller's own distribution. */
  record Pilot(int suppliedSize, Replicates range, double age, Design design) implements Task {
    @Override
    public double cost() {
      return (double) range.count() * suppliedSize;
    }

    @Override
    public double[] run(Simulator simulator, double[] supplied) {
      Arrays.sort(supplied);
      double n = supplied.length;
      DoubleUnaryOperator survival =
          t -> 1 - Search.first(supplied.length, i -> supplied[i] > t) / n;
      ExpectedFailures found = of(survival, age, design);
      return new double[] {found.rate, found.failing, found.outlasting, found.aged};
    }
  }

  /** The caller's own distribution gets a pilot, in samples of size n. */
  public static ExpectedFailures of(
      TrueDistribution truth, double age, int n, Design design, Dispatcher dispatcher) {
    if (!truth.supplied()) {
      return of(truth.distribution().curve(), age, design);
    }
    Limits.requireSubjects(n);
    Replicates range = Replicates.first((PILOT_LIFETIMES + n - 1) / n, design.seed());
    Pilot pilot = new Pilot(n, range, age, design);
    double[] found = dispatcher.run("Drawing a pilot", List.of(pilot)).get(0);
    return new ExpectedFailures(found[0], found[1], found[2], found[3]);
  }

  static ExpectedFailures of(DoubleUnaryOperator survival, double age, Design design) {
    double share = design.censored();
    DoubleUnaryOperator lacking =
        log -> share - lost(survival, Math.exp(log), Double.POSITIVE_INFINITY);
    double log = share == 0 ? 0 : Search.root(lacking, 0, 1, -FARTHEST, FARTHEST, 1e-9);
    if (Math.abs(log) == FARTHEST) {
      throw Kind.ARGUMENT.because(
          "No rate of exponential censoring takes the share `censored` = %s of this distribution. Choose another share.",
          share);
    }
    double rate = share == 0 ? 0 : Math.exp(log);
    double end = design.followUp();
    double outlasting = Double.isFinite(end) ? survival.applyAsDouble(end) : 0;
    double failing =
        1
            - (rate == 0
                ? outlasting
                : lost(survival, rate, end) + outlasting * Math.exp(-rate * end));
    return new ExpectedFailures(rate, failing, outlasting, survival.applyAsDouble(age));
  }

  /**
   * The mean survival at the censoring time, where that comes before the end. It is summed over the
   * logits of that time's quantiles, which resolve any scale.
   */
  private static double lost(DoubleUnaryOperator survival, double rate, double end) {
    double most = -Math.expm1(-rate * end);
    return IntStream.range(-2000, 1400)
        .mapToDouble(i -> 1 / (1 + Math.exp(-i * STEP)))
        .map(p -> survival.applyAsDouble(-Math.log1p(-most * p) / rate) * most * p * (1 - p) * STEP)
        .sum();
  }
}
