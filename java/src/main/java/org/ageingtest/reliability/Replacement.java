package org.ageingtest.reliability;

/** The best replacement policy for one unit and one ratio of costs. */
public record Replacement(Costs.Policy policy, ModelUsed model, Extrapolation extrapolation) {}
