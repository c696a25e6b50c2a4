package org.ageingtest.nulls;

import org.ageingtest.nulls.NullPlan.Basis;
import org.ageingtest.numeric.StandardNormal;
import org.apache.commons.math3.distribution.TDistribution;

/** A normal null distribution. If its plan has replicates, they estimated its mean and spread. */
public record NormalNull(NullPlan plan, double mean, double sd) implements NullDistribution {
  public NormalNull {
    sd = Math.max(Double.MIN_NORMAL, sd);
  }

  /** One that was not estimated, for a sample size. */
  public static NormalNull limit(int size, double mean, double sd) {
    return new NormalNull(new NullPlan(Basis.NORMAL_LIMIT, size, 0), mean, sd);
  }

  @Override
  public Tails tails(double observed) {
    double z = (observed - mean) / sd;
    return new Tails(upperTail(z), upperTail(-z));
  }

  @Override
  public double critical(double tail) {
    double z =
        plan.replicates() == 0
            ? StandardNormal.quantile(tail)
            : student().inverseCumulativeProbability(tail) * stretch();
    return mean - z * sd;
  }

  @Override
  public Scores scores() {
    return Scores.normal(mean, sd);
  }

  private double upperTail(double z) {
    return plan.replicates() == 0
        ? StandardNormal.upperTail(z)
        : Math.max(Double.MIN_NORMAL, student().cumulativeProbability(-z / stretch()));
  }

  /** Student's predictive distribution allows for the error of the estimates. */
  private TDistribution student() {
    return new TDistribution(null, (double) (plan.replicates() - 1));
  }

  private double stretch() {
    return Math.sqrt(1 + 1.0 / (double) plan.replicates());
  }
}
