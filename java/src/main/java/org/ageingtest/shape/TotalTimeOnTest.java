package org.ageingtest.shape;

import java.util.Arrays;
import java.util.List;
import org.ageingtest.inference.Limits;
import org.ageingtest.inference.Quantile;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Spacings;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.simulation.replicate.NullExperiment;
import org.ageingtest.simulation.replicate.NullExperiment.Samples;
import org.ageingtest.statistic.SampleWise;

/**
 * The scaled total-time-on-test curve: the share of the total time that has accrued by each share
 * of the failures. Under a constant hazard it stays within {@code band} of the diagonal everywhere,
 * with the chosen probability.
 */
public record TotalTimeOnTest(double[] fraction, double[] ttt, double band) {
  private static final int REPLICATES = 19_999;

  /**
   * Past this size the band shrinks as the root of the size, to within a hundredth of its width.
   */
  private static final int LARGEST_SIMULATED = 2000;

  public static TotalTimeOnTest of(Cohort cohort, double level, Simulator simulator) {
    Limits.require("level", level, 0.5, 0.999);

    int size = Spacings.count(cohort);
    double[] fraction = new double[size + 1];
    double[] ttt = new double[size + 1];
    Spacings.write(cohort, ttt, 1);
    for (int i = 1; i <= size; i++) {
      ttt[i] += ttt[i - 1];
    }
    for (int i = 1; i <= size; i++) {
      fraction[i] = i / (double) size;
      ttt[i] /= ttt[size];
    }
    return new TotalTimeOnTest(fraction, ttt, band(size, level, simulator));
  }

  /** The seed is fixed, so that the same data always draw the same picture. */
  private static double band(int size, double level, Simulator simulator) {
    int simulated = Math.min(size, LARGEST_SIMULATED);
    SampleWise departure = (y, from, to, scratch) -> largestDeparture(y, from, to);
    double[] values =
        simulator.values(
            new NullExperiment(simulated, List.of(departure), Samples.UNIT_FREE),
            Replicates.first(REPLICATES, 0));
    Arrays.sort(values);
    return values[Quantile.upper(1 - level, REPLICATES).rank()]
        * Math.sqrt(simulated / (double) size);
  }

  private static double largestDeparture(double[] y, int from, int to) {
    double sum = 0;
    double largest = 0;
    for (int i = from; i < to; i++) {
      sum += y[i];
      largest = Math.max(largest, Math.abs(sum + (to - 1 - i) * y[i] - (i + 1 - from)));
    }
    return largest / (to - from);
  }
}
