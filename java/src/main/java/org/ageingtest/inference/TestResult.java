package org.ageingtest.inference;

/**
 * The result of a test.
 *
 * @param size the sample size that the null law uses
 * @param simulation how the p-value was simulated, or null if it is asymptotic
 * @param normal the null law of an asymptotic p-value, or null if it is simulated
 * @param replayed whether the null law came from a replay of the study
 * @param fixedEnd whether that study watched every unit until one age
 * @param rounding null unless the times are rounded coarsely enough to matter
 */
public record TestResult(
    double statistic,
    int size,
    double pValue,
    Simulation simulation,
    NormalLaw normal,
    boolean replayed,
    boolean fixedEnd,
    Counts counts,
    Rounding rounding) {
  /** The number of replicates, the standard error of the p-value, and the shape of the null law. */
  public record Simulation(long replicates, double standardError, Histogram histogram) {}
}
