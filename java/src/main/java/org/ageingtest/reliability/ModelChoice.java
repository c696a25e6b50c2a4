package org.ageingtest.reliability;

import java.util.Optional;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.SurvivalFamily;

/**
 * The model that a user asks for, by R's argument {@code model}.
 *
 * @param name {@link #AUTO}, {@link #NONE}, or the name of a family
 */
public record ModelChoice(String name) {
  /** The Weibull model, unless the data contradict it. */
  public static final ModelChoice AUTO = new ModelChoice("auto");

  /** The nonparametric estimate. */
  public static final ModelChoice NONE = new ModelChoice("none");

  /** Returns the choice that names a family. */
  public static ModelChoice of(SurvivalFamily family) {
    return new ModelChoice(family.name());
  }

  /** Returns the family that is to be fitted; empty for the nonparametric estimate. */
  public Optional<SurvivalFamily> family() {
    if (equals(NONE)) {
      return Optional.empty();
    }
    return Optional.of(equals(AUTO) ? Families.WEIBULL : Families.named(name));
  }

  /** Returns whether a family was named, so that it is used whether or not it fits. */
  boolean isNamed() {
    return !equals(AUTO) && !equals(NONE);
  }
}
