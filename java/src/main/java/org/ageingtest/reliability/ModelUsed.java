package org.ageingtest.reliability;

import java.util.List;
import java.util.Optional;
import org.ageingtest.model.parametric.Convergence.Status;

/**
 * The model on which an estimate rests, and what the data say about it.
 *
 * @param name the name of a family, or "none" for a nonparametric estimate
 * @param tested the name of the family that was tried, which differs if it was rejected
 * @param contradicted whether the data speak against that family
 * @param fit the p-value of that family's goodness-of-fit test, if it has one
 * @param status how the fit of the model that was used ended, if its shape was estimated
 * @param supported the names of the families that the interval spans
 */
public record ModelUsed(
    String name,
    String tested,
    boolean contradicted,
    Optional<Double> fit,
    Optional<Status> status,
    List<String> supported) {

  /** Describes a nonparametric answer for which no family was tried. */
  static final ModelUsed NONE =
      new ModelUsed(
          ModelChoice.NONE.name(),
          ModelChoice.NONE.name(),
          false,
          Optional.empty(),
          Optional.empty(),
          List.of());

  /** Returns the description of a nonparametric answer, which was given in this model's place. */
  ModelUsed replacedByNone() {
    return new ModelUsed(NONE.name, tested, contradicted, fit, Optional.empty(), List.of());
  }

  /** Returns this description, with the model contradicted also if a condition holds. */
  ModelUsed alsoContradictedIf(boolean condition) {
    return new ModelUsed(name, tested, contradicted || condition, fit, status, supported);
  }
}
