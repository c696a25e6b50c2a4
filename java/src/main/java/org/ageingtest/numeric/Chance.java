package org.ageingtest.numeric;

/** Failing within an interval. Java 17 leaves {@link Math#expm1} to slow C code. */
public final class Chance {
  private Chance() {}

  /** 1 - exp(-z) at a cumulative hazard z, to 1e-14 of itself. */
  public static double of(double z) {
    return z < 0.02
        ? z * (1 - z / 2 * (1 - z / 3 * (1 - z / 4 * (1 - z / 5 * (1 - z / 6 * (1 - z / 7))))))
        : 1 - Math.exp(-z);
  }

  /** The mean share of an interval that those who fail in it last, at this cumulative hazard. */
  public static double meanShare(double z) {
    double square = z * z;
    return z < 0.5
        ? 0.5 - z / 12 * (1 - square / 60 * (1 - square / 42 * (1 - square / 40)))
        : 1 / z + 1 - 1 / of(z);
  }

  /**
   * The exact failures, and their time at risk, that have the slope and curvature in the log rate
   * of one failure in an interval. Fitting a rate to such totals is Newton's method.
   *
   * @param exposure as a share of the interval
   */
  public record Working(double failures, double exposure) {
    /** Nearly every unit fails in an interval with this cumulative hazard. */
    private static final double CERTAIN = 30;

    public static Working at(double cumulativeHazard) {
      double z = Math.min(CERTAIN, cumulativeHazard);
      double share = meanShare(z);
      double slope = 1 - z * share;
      return new Working(slope * (slope + z), slope * (1 - share));
    }
  }
}
