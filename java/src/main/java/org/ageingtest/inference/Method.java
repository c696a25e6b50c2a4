package org.ageingtest.inference;

import org.ageingtest.nulls.Control;

/** How a p-value is found. */
public enum Method {
  /** By simulation, cut down where that would take more than a few seconds. */
  AUTO,
  /** By all the replicates, at the sample's own size. */
  MONTE_CARLO,
  ASYMPTOTIC;

  Control control(long replicates) {
    return switch (this) {
      case AUTO -> Control.auto(replicates);
      case MONTE_CARLO -> Control.inFull(replicates);
      case ASYMPTOTIC -> Control.normal();
    };
  }
}
