package org.ageingtest.reliability;

/**
 * The best replacement policy for one unit and one ratio of costs.
 *
 * @param extrapolated whether its age is past those that were observed
 */
public record Replacement(Costs.Policy policy, ModelUsed model, boolean extrapolated) {}
