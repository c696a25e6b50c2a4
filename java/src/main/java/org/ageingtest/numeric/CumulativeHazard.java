package org.ageingtest.numeric;

/** Functions of the cumulative hazard H over an interval of age. */
public final class CumulativeHazard {
  private CumulativeHazard() {}

  /**
   * Returns 1 - exp(-H), the probability that a unit which enters the interval fails in it, with a
   * relative error of 1e-14. The series replaces {@link Math#expm1}, which is slow in Java 17.
   */
  public static double failureProbability(double h) {
    return h < 0.02
        ? h * (1 - h / 2 * (1 - h / 3 * (1 - h / 4 * (1 - h / 5 * (1 - h / 6 * (1 - h / 7))))))
        : 1 - Math.exp(-h);
  }

  /**
   * Returns H = -log(1 - F), for a probability of failure F. The last factor corrects for the
   * rounding of 1 - F (Goldberg 1991, "What every computer scientist should know about
   * floating-point arithmetic", theorem 4). This replaces {@link Math#log1p}, which is slow in Java
   * 17.
   */
  public static double ofFailureProbability(double probability) {
    double survival = 1 - probability;
    return survival == 1 ? probability : -Math.log(survival) * (probability / (1 - survival));
  }

  /**
   * Returns 1 / H - 1 / (exp(H) - 1). If the hazard is constant, this is the mean fraction of the
   * interval that is lived by the units that fail in it.
   */
  public static double meanFailureFraction(double h) {
    double square = h * h;
    return h < 0.5
        ? 0.5 - h / 12 * (1 - square / 60 * (1 - square / 42 * (1 - square / 40)))
        : 1 / h + 1 - 1 / failureProbability(h);
  }

  /**
   * A Poisson approximation to one interval-censored failure. The Poisson log likelihood of these
   * totals has the same first and second derivatives in the log hazard as log(1 - exp(-H)). Fitting
   * a rate to such totals, and then renewing them, is therefore Newton's method.
   *
   * @param failures the equivalent number of exact failures, between 0 and 1
   * @param exposure their equivalent time at risk, as a fraction of the interval
   */
  public record WorkingTotals(double failures, double exposure) {
    /** A larger H changes the probability of failure by under 1e-13, and would give totals of 0. */
    private static final double LARGEST_HAZARD = 30;

    /** Returns the totals at the present estimate of the interval's cumulative hazard. */
    public static WorkingTotals at(double cumulativeHazard) {
      double h = Math.min(LARGEST_HAZARD, cumulativeHazard);
      double fraction = meanFailureFraction(h);
      double score = 1 - h * fraction;
      return new WorkingTotals(score * (score + h), score * (1 - fraction));
    }
  }
}
