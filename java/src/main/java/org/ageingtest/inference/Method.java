package org.ageingtest.inference;

/** How a p-value is found. */
public enum Method {
  /** By simulation, cut down where that would take more than a few seconds. */
  AUTO,
  /** By all the replicates, at the sample's own size. */
  MONTE_CARLO,
  ASYMPTOTIC
}
