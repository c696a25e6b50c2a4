/**
 * Maximum likelihood for any {@link org.ageingtest.model.family.SurvivalFamily}, with confidence
 * limits and a goodness-of-fit test. docs/models.md gives the mathematics.
 *
 * <p>Begin with {@link org.ageingtest.model.parametric.ParametricFit}. Behind it, {@code
 * RowLikelihood} has the likelihood of one row, {@code CensoredLikelihood} sums the rows, {@code
 * NewtonMaximiser} finds the maximum, and {@code ProfileLikelihood} finds confidence limits.
 */
package org.ageingtest.model.parametric;
