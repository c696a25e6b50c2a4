package org.ageingtest.design;

/**
 * The power of a test against a distribution.
 *
 * @param standardError allows for the simulated critical values as well as the simulated studies
 * @param opposite the share of studies that fall as far out in the tail that does not reject
 */
public record Power(int n, double power, double standardError, double opposite, int studies) {}
