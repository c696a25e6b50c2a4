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
  /** The families that the data support, by {@link ModelSelection}, unless the best is rejected. */
  public static final ModelChoice AUTO = new ModelChoice("auto");

  /** The nonparametric estimate. */
  public static final ModelChoice NONE = new ModelChoice("none");

  /** Returns the choice that names a family. */
  public static ModelChoice of(SurvivalFamily family) {
    return new ModelChoice(family.name());
  }

  /** Returns the family, if one was named. It is then used whether or not it fits. */
  Optional<SurvivalFamily> namedFamily() {
    return equals(AUTO) || equals(NONE) ? Optional.empty() : Optional.of(Families.named(name));
  }
}
