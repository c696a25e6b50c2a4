package org.ageingtest.model.parametric;

/**
 * Values of the parameters of a {@link WithdrawalModel}.
 *
 * @param observedFraction c, the fraction of their last interval for which survivors were observed
 * @param probabilities π for each cell: the probability that a unit's observation was due to end in
 *     that cell's interval
 */
record WithdrawalParameters(double observedFraction, double[] probabilities) {}
