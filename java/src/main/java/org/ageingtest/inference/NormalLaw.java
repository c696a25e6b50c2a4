package org.ageingtest.inference;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A normal null law.
 *
 * @param pilot the replicates that estimated it, or 0 if it is the known limit
 */
public record NormalLaw(double mean, double sd, int pilot) implements Scores {
  @Override
  public double score(double value) {
    return (value - mean) / sd;
  }

  @Override
  public double value(double score) {
    return mean + score * sd;
  }

  static NormalLaw known(double sd) {
    return new NormalLaw(0, Math.max(Double.MIN_NORMAL, sd), 0);
  }

  static NormalLaw estimated(double[] pilot) {
    double sd = Math.max(Double.MIN_NORMAL, Math.sqrt(StatUtils.variance(pilot)));
    return new NormalLaw(StatUtils.mean(pilot), sd, pilot.length);
  }

  double pValue(double value, Alternative alternative) {
    double z = score(value);
    return alternative.pValue(upperTail(z), upperTail(-z));
  }

  /** Student's predictive law allows for the error of an estimate. */
  private double upperTail(double z) {
    if (pilot == 0) {
      return Normal.upperTail(z);
    }
    double t = z / Math.sqrt(1 + 1.0 / pilot);
    return Math.max(
        Double.MIN_NORMAL, new TDistribution(null, pilot - 1.0).cumulativeProbability(-t));
  }
}
