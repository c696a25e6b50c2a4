package org.ageingtest.inference;

/**
 * The result of a test.
 *
 * @param equivalent the statistic of exact data that would be as extreme
 */
public record TestResult(
    double statistic,
    double equivalent,
    PValue p,
    Counts counts,
    Diagnostics diagnostics,
    Warnings warnings) {
  public double pValue() {
    return p.value();
  }
}
