package org.ageingtest.nulls;

/** The probabilities of a statistic at least as large, and at least as small, as one observed. */
public record Tails(double upper, double lower) {
  /** Counts the simulated values below and above an observed one. Any thread may add to it. */
  static final class Counts {
    private final double low;
    private final double high;
    private long values;
    private long smaller;
    private long larger;

    /** Values within the tolerance tie with the observed one. */
    Counts(double observed, double tolerance) {
      low = observed - tolerance;
      high = observed + tolerance;
    }

    Counts add(double[] simulated, int count) {
      long below = 0;
      long above = 0;
      for (int k = 0; k < count; k++) {
        // Sign bits, as a branch here would be mispredicted whenever p is not extreme.
        below += Double.doubleToRawLongBits(simulated[k] - low) >>> 63;
        above += Double.doubleToRawLongBits(high - simulated[k]) >>> 63;
      }
      synchronized (this) {
        values += count;
        smaller += below;
        larger += above;
      }
      return this;
    }

    /** The observed value counts as one more replicate, which makes a test exact for any number. */
    synchronized Tails tails() {
      double all = (double) (values + 1);
      return new Tails((all - (double) smaller) / all, (all - (double) larger) / all);
    }
  }
}
