package org.ageingtest.fit;

/**
 * A ratio of two lives.
 *
 * @param log its logarithm
 * @param score the size of the normal score against a ratio of 1
 */
public record Ratio(Estimate log, double score) {
  /** This estimate, with the limits and the evidence that hold for another too. */
  public Ratio spanning(Ratio other) {
    boolean agree = log.estimate() * other.log.estimate() > 0;
    return new Ratio(log.spanning(other.log), agree ? Math.min(score, other.score) : 0);
  }
}
