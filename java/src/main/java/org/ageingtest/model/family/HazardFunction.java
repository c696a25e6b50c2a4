package org.ageingtest.model.family;

/**
 * The hazard h of a {@link SurvivalFamily} at given shape parameters, as a function of age and of
 * the linear predictor η. Ages are on the family's {@link AgeScale}. One object serves one thread.
 */
public interface HazardFunction {
  /**
   * Writes the integral of h between two ages, with its derivatives.
   *
   * @param out has room for η and for every shape parameter, and for nothing else
   */
  void cumulativeHazard(double from, double to, double eta, Derivatives out);

  /**
   * Writes log h at an age, with its derivatives.
   *
   * @param out has room for η and for every shape parameter, and for nothing else
   */
  void logHazard(double age, double eta, Derivatives out);
}
