package org.ageingtest.inference;

/**
 * The result of a test.
 *
 * @param equivalent the statistic of exact data that would be as extreme
 * @param size the sample size that the null law uses
 */
public record TestResult(
    double statistic,
    double equivalent,
    int size,
    Calibration calibration,
    Counts counts,
    Precision precision,
    Doubts doubts) {

  public double pValue() {
    return calibration.pValue();
  }
}
