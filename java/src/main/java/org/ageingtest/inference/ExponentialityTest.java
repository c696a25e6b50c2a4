package org.ageingtest.inference;

import java.util.List;
import java.util.function.Consumer;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.simulation.replicate.FixedEnd;
import org.ageingtest.statistic.TestSpec;

/** Tests of a constant hazard. */
public final class ExponentialityTest {
  /** The number of replicates kept to draw the null law. */
  private static final int KEPT = 10_000;

  private ExponentialityTest() {}

  public static TestResult run(
      Lifetimes lifetimes, TestSpec test, TestOptions options, Simulator simulator) {
    Observed observed = Observed.of(lifetimes, test, options.route());
    boolean normal = observed.variance().isPresent();
    if (!normal && options.method() == Method.ASYMPTOTIC) {
      throw new InputException(
          InputException.Kind.UNSUPPORTED,
          "`method = \"asymptotic\"` is not available with %s. Use `method = \"monte-carlo\"`, or %s.",
          test.published() ? "`form = \"published\"` on censored data" : "`censoring = \"km\"`",
          test.published() ? "`form = \"invariant\"`" : "`censoring = \"spacings\"`");
    }
    TestResult.Counts counts = TestResult.Counts.of(lifetimes.cohort(), observed.used());
    Rounding rounding = Rounding.of(observed.used(), List.of(test)).orElse(null);
    if (normal
        && !options
            .method()
            .simulates(observed.statistic(), observed.size(), options.replicates())) {
      double sd =
          Math.max(
              Double.MIN_NORMAL, Math.sqrt(observed.variance().getAsDouble() / observed.size()));
      double z = observed.value() / sd;
      double p = options.alternative().pValue(Normal.upperTail(z), Normal.upperTail(-z));
      return new TestResult(observed.value(), observed.size(), p, null, sd, counts, rounding);
    }
    long replicates = options.replicates();
    double[] kept = new double[(int) Math.min(KEPT, replicates)];
    simulator
        .progress()
        .begin("Simulating the null law", observed.experiment().cost() * (double) replicates);
    double upper = 1;
    double lower = 1;
    Replicates range = Replicates.first(replicates, options.seed());
    for (Tails tails :
        simulator.run(observed.experiment(), range, () -> new Tails(observed, kept))) {
      upper += (double) tails.asLarge;
      lower += (double) tails.asSmall;
    }
    double total = replicates + 1.0;
    double p = options.alternative().pValue(upper / total, lower / total);
    // At p = 1 the plain formula would claim an error of 0.
    double tail = Math.min(p / options.alternative().tails(), 1 - 1 / total);
    double error =
        options.alternative().tails() * Math.sqrt(tail * (1 - tail) / (double) replicates);
    TestResult.Simulation simulation =
        new TestResult.Simulation(
            replicates, error, Histogram.of(kept), observed.experiment() instanceof FixedEnd);
    return new TestResult(observed.value(), observed.size(), p, simulation, null, counts, rounding);
  }

  /** Counts the simulated statistics at least as extreme as the observed one, ties included. */
  private static final class Tails implements Consumer<Outcome> {
    private final double low;
    private final double high;
    private final double[] kept;
    private long asLarge;
    private long asSmall;

    Tails(Observed observed, double[] kept) {
      low = observed.value() - observed.statistic().tolerance();
      high = observed.value() + observed.statistic().tolerance();
      this.kept = kept;
    }

    @Override
    public void accept(Outcome outcome) {
      double[] values = outcome.values(0);
      long below = 0;
      long above = 0;
      for (int k = 0; k < outcome.count(); k++) {
        // Sign bits, as a branch here would be mispredicted whenever p is not extreme.
        below += Double.doubleToRawLongBits(values[k] - low) >>> 63;
        above += Double.doubleToRawLongBits(high - values[k]) >>> 63;
      }
      asLarge += outcome.count() - below;
      asSmall += outcome.count() - above;
      if (outcome.first() < kept.length) {
        int first = (int) outcome.first();
        System.arraycopy(values, 0, kept, first, Math.min(outcome.count(), kept.length - first));
      }
    }
  }
}
