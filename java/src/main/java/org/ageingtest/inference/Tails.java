package org.ageingtest.inference;

import java.util.function.Consumer;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;

/** The counts of simulated statistics at least as extreme as the observed one, ties included. */
final class Tails implements Consumer<Outcome> {
  /** The number of replicates kept to draw the null law. */
  static final int KEPT = 10_000;

  private final double low;
  private final double high;
  private final double[] kept;
  private long asLarge;
  private long asSmall;

  private Tails(double value, double tolerance, double[] kept) {
    low = value - tolerance;
    high = value + tolerance;
    this.kept = kept;
  }

  static Calibration simulate(
      double value,
      double tolerance,
      Experiment experiment,
      TestOptions options,
      Simulator simulator) {
    long replicates = Math.min(options.replicates(), options.method().mostReplicates(experiment));
    double[] kept = new double[(int) Math.min(KEPT, replicates)];
    simulator.progress().begin("Simulating the null law", experiment.cost() * (double) replicates);
    double upper = 1;
    double lower = 1;
    Replicates range = Replicates.first(replicates, options.seed());
    for (Tails tails : simulator.run(experiment, range, () -> new Tails(value, tolerance, kept))) {
      upper += (double) tails.asLarge;
      lower += (double) tails.asSmall;
    }
    double total = replicates + 1.0;
    int sides = options.alternative().tails();
    double p = options.alternative().pValue(upper / total, lower / total);
    // At p = 1 the plain formula would claim an error of 0.
    double tail = Math.min(p / sides, 1 - 1 / total);
    double error = sides * Math.sqrt(tail * (1 - tail) / (double) replicates);
    return new Calibration(
        p,
        upper / total,
        lower / total,
        new Calibration.Simulation(replicates, error, Histogram.of(kept)),
        null,
        false,
        false);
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
