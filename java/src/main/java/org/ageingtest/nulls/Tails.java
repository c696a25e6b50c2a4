package org.ageingtest.nulls;

/** The probabilities of a statistic at least as large, and at least as small, as one observed. */
public record Tails(double upper, double lower) {}
