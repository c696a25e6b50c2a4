package org.ageingtest.inference;

import java.util.Optional;
import org.ageingtest.nulls.Histogram;
import org.ageingtest.nulls.NullDistribution;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.SimulatedNull;
import org.ageingtest.nulls.Tails;

/**
 * A p-value, and the null distribution behind it.
 *
 * @param monteCarlo empty if that distribution is normal
 */
public record PValue(
    double value,
    Tails tails,
    NullPlan plan,
    double nullMean,
    double nullSd,
    Optional<MonteCarlo> monteCarlo) {
  /** The standard error of a simulated p-value, and the shape of its null distribution. */
  public record MonteCarlo(double standardError, Histogram histogram) {}

  /** Each tail has its own observed value, as the readings of a record may differ. */
  static PValue of(
      double rise, double fall, NullDistribution distribution, Alternative alternative) {
    Tails ofRise = distribution.tails(rise);
    Tails tails =
        rise == fall ? ofRise : new Tails(ofRise.upper(), distribution.tails(fall).lower());
    double p = alternative.pValue(tails);
    Optional<MonteCarlo> monteCarlo = Optional.empty();
    if (distribution instanceof SimulatedNull simulated) {
      double replicates = (double) simulated.replicates();
      // At p = 1 the plain formula would claim an error of 0.
      double tail = Math.min(p / alternative.tails(), replicates / (replicates + 1));
      double error = alternative.tails() * Math.sqrt(tail * (1 - tail) / replicates);
      monteCarlo = Optional.of(new MonteCarlo(error, simulated.histogram()));
    }
    return new PValue(
        p, tails, distribution.plan(), distribution.mean(), distribution.sd(), monteCarlo);
  }

  /** Whether the statistic lies in the upper half of its null distribution. */
  public boolean ageing() {
    return tails.upper() <= tails.lower();
  }
}
