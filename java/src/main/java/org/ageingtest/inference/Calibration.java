package org.ageingtest.inference;

/**
 * A p-value, and the null law behind it.
 *
 * @param upper the probability of a statistic at least as large
 * @param lower that of one at least as small
 * @param simulation how it was simulated, or null if it is asymptotic
 * @param normal the null law of an asymptotic p-value, or null if it is simulated
 * @param replayed whether the null law came from a replay of the study
 * @param fixedEnd whether that study watched every unit until one age
 */
public record Calibration(
    double pValue,
    double upper,
    double lower,
    Simulation simulation,
    NormalLaw normal,
    boolean replayed,
    boolean fixedEnd) {

  /** The number of replicates, the standard error of the p-value, and the shape of the null law. */
  public record Simulation(long replicates, double standardError, Histogram histogram) {}

  static Calibration normal(NormalLaw law, double value, Alternative alternative) {
    return new Calibration(
        law.pValue(value, alternative),
        law.pValue(value, Alternative.GREATER),
        law.pValue(value, Alternative.LESS),
        null,
        law,
        law.pilot() > 0,
        false);
  }

  /** Whether the statistic lies in the upper half of its null law. */
  boolean ageing() {
    return upper <= lower;
  }

  Calibration under(NullModel model) {
    return new Calibration(
        pValue, upper, lower, simulation, normal, model.replayed(), model.hasFixedEnd());
  }
}
