package org.ageingtest.nulls;

import java.util.Arrays;
import java.util.function.Consumer;
import org.ageingtest.distribution.Draws;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Draws from the joint normal distribution that a short run of another experiment estimates.
 *
 * <p>A draw is the run's mean plus a random mix of its deviations, which has their covariance. It
 * is stretched into Student's predictive distribution, which allows for the shortness of the run.
 *
 * @param pilot the run's values of each statistic
 */
record JointNormal(double[][] pilot) {
  Experiment experiment() {
    int run = pilot[0].length;
    return new Experiment(
        run, pilot.length, (double) run * pilot.length, 0, (draws, size) -> worker(draws, run));
  }

  private Consumer<Outcome> worker(Draws draws, int run) {
    double[] means = Arrays.stream(pilot).mapToDouble(StatUtils::mean).toArray();
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(draws);
    ContinuousSampler chiSquared =
        AhrensDieterMarsagliaTsangGammaSampler.of(draws, (run - 1) / 2.0, 2);
    double[] mix = new double[run];
    return outcome -> {
      for (int k = 0; k < outcome.count(); k++) {
        double stretch = Math.sqrt((1 + 1.0 / run) / chiSquared.sample());
        Arrays.setAll(mix, r -> normal.sample() * stretch);
        for (int t = 0; t < means.length; t++) {
          double value = means[t];
          for (int r = 0; r < run; r++) {
            value += mix[r] * (pilot[t][r] - means[t]);
          }
          outcome.values(t)[k] = value;
        }
      }
    };
  }
}
