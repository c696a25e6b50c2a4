package org.ageingtest.model.family;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ageingtest.sample.Lifetimes;

/**
 * A parametric family of lifetime distributions. A member is chosen by the shape parameters θ,
 * which all units share, and by a unit's linear predictor η. A larger η means a shorter life: it
 * must either rescale time or multiply the hazard.
 *
 * <p>A family supplies its {@link HazardFunction}, and says how to start and report a fit. The
 * likelihood, the confidence limits and the goodness-of-fit test are the same code for all.
 */
public interface SurvivalFamily {
  /** Returns the name by which R's argument {@code model} selects the family. */
  String name();

  /** Returns the family's name as it completes the sentence "lifetimes are ...". */
  String description();

  /** Returns the range of each shape parameter. */
  List<ShapeParameter> shapeParameters();

  /**
   * Returns the hazard at given shape parameters.
   *
   * @param theta variables if derivatives in them are wanted, and otherwise constants
   */
  HazardFunction hazard(Derivatives[] theta);

  /**
   * Returns the points from which to seek the maximum of the likelihood. The best result counts.
   *
   * @param pilot fits the Weibull model, if it is asked
   */
  List<Start> starts(Supplier<WeibullPilot> pilot);

  /**
   * Returns the parameters as they are reported, with the intercept first.
   *
   * @param fitted the estimate, by which a family can put its components in order
   */
  List<Term> terms(LifeDistribution fitted);

  /**
   * Returns the increase in η that divides every life by e. A covariate's coefficient on the scale
   * of log time is its coefficient in η, divided by minus this. A family in which η does not
   * rescale time, such as the Gompertz, returns 1, and so reports coefficients of minus the log
   * hazard.
   */
  double etaPerLogTime(double[] theta);

  /** Returns the scale of age on which the hazard function works. */
  default AgeScale ageScale(Lifetimes data) {
    return AgeScale.proportional(data);
  }

  /** Returns whether the hazard is proportional to exp(η). Otherwise η must rescale time. */
  default boolean proportionalHazards() {
    return false;
  }

  /**
   * Returns whether the maximum of the likelihood is normally unique, and inside the parameter
   * space. Only then is the modified likelihood root valid.
   */
  default boolean regular() {
    return true;
  }

  /**
   * Returns whether this is the Weibull with further parameters. Its fit then starts from the
   * Weibull's, and has no maximum if that has none.
   */
  default boolean extendsWeibull() {
    return false;
  }

  /** Returns the number of failure modes or populations that have parameters of their own. */
  default int components() {
    return 1;
  }

  /** Returns the independent failure modes whose hazards add up to a member's. */
  default List<LifeDistribution> failureModes(LifeDistribution life) {
    return List.of(life);
  }

  /** Returns the subpopulations that make up a member; none if its units are all alike. */
  default List<Subpopulation> subpopulations(LifeDistribution life) {
    return List.of();
  }

  /** A proportion of the units, with their own lifetime distribution. */
  record Subpopulation(double proportion, LifeDistribution life) {}

  /** Returns whether some member's hazard both rises and falls. */
  default boolean hazardCanTurn() {
    return true;
  }

  /**
   * Returns the logarithm of E(T | T &gt; survived). By default it is found by numerical
   * integration. A member that fails the {@link #finiteMean} condition need not be handled.
   */
  default double logMeanLife(LifeDistribution life, double survived) {
    return Math.log(survived + SurvivalIntegral.between(life, survived, Double.POSITIVE_INFINITY));
  }

  /** Returns the condition under which the mean is finite; empty if it always is. */
  default Optional<FiniteMean> finiteMean() {
    return Optional.empty();
  }

  /**
   * The condition that one shape parameter is at least some value.
   *
   * @param parameter the number of that parameter
   */
  record FiniteMean(int parameter, double least) {}

  /** Returns whether θ holds the intercept, so that η must be 0 for some reference unit. */
  default boolean hasOwnIntercept() {
    return false;
  }
}
