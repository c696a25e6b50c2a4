package org.ageingtest.reliability;

import java.util.Optional;
import org.ageingtest.model.parametric.Convergence.Status;

/**
 * The model on which an answer rests, and what the data say about it.
 *
 * @param name the name of a family, or "none"
 * @param contradicted whether the data speak against the parametric model that was tried
 * @param fit the p-value of that model's goodness-of-fit test, if it has one
 * @param status how the fit of the model that was used ended, if its shape was estimated
 */
public record ModelUsed(
    String name, boolean contradicted, Optional<Double> fit, Optional<Status> status) {
  /** Returns the description of a nonparametric answer, which was given in this model's place. */
  ModelUsed replacedByNone() {
    return new ModelUsed(ModelChoice.NONE.name(), contradicted, fit, Optional.empty());
  }

  /** Returns this description, with the model contradicted also if a condition holds. */
  ModelUsed alsoContradictedIf(boolean condition) {
    return new ModelUsed(name, contradicted || condition, fit, status);
  }

  boolean isParametric() {
    return !name.equals(ModelChoice.NONE.name());
  }
}
