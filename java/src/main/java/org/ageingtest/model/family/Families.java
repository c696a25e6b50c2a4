package org.ageingtest.model.family;

import java.util.List;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;

/**
 * The registry of lifetime distributions. A family that is listed here works in every R function.
 */
public final class Families {
  public static final SurvivalFamily EXPONENTIAL = new Exponential();
  public static final SurvivalFamily WEIBULL = new Weibull();
  public static final SurvivalFamily GOMPERTZ = new Gompertz();

  /** Every family, in the order in which tables list them. */
  public static final List<SurvivalFamily> ALL =
      List.of(
          EXPONENTIAL,
          WEIBULL,
          new Lognormal(),
          new LogLogistic(),
          GOMPERTZ,
          new DefectiveSubpopulation(),
          new CompetingWeibulls(),
          new WeibullMixture());

  private Families() {}

  /**
   * Returns the family with a given {@link SurvivalFamily#name name}.
   *
   * @throws InputException if there is none
   */
  public static SurvivalFamily named(String name) {
    for (SurvivalFamily family : ALL) {
      if (family.name().equals(name)) {
        return family;
      }
    }
    throw Kind.ARGUMENT.because(
        "`model` must be one of %s, not \"%s\".",
        ALL.stream().map(SurvivalFamily::name).toList(), name);
  }
}
