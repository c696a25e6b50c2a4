package org.ageingtest.reliability;

/**
 * The failures to come within one horizon.
 *
 * @param count their expected number, with its {@link PredictionInterval}
 * @param running the units or systems that are running now, and are young enough to count
 */
public record Forecast(Answer count, double running) {}
