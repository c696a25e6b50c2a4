package org.ageingtest.reliability;

import java.util.Optional;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.parametric.KnownShapeFit;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.rounding.AcrossAssumptions;

/** The fits that one request about lives needs, which all its units share. Each is made once. */
final class RequestedFits {
  private final HazardModels models;
  private final Lives.Options options;
  private final double survived;
  private final Lazy<NonparametricFit> nonparametric;
  private final Lazy<AcrossAssumptions<KnownShapeFit>> knownShape = new Lazy<>(this::fitKnownShape);

  RequestedFits(HazardModels models, Baselines baselines, Lives.Options options) {
    this.models = models;
    this.options = options;
    survived = options.survived().orElse(models.firstAge());
    nonparametric = new Lazy<>(() -> new NonparametricFit(models, baselines, survived));
  }

  HazardModels models() {
    return models;
  }

  Lives.Options options() {
    return options;
  }

  /**
   * Returns the age on which all answers are conditional. By default it is the first observed age,
   * which is 0 unless the data are left-truncated.
   */
  double survived() {
    return survived;
  }

  NonparametricFit nonparametric() {
    return nonparametric.get();
  }

  /** Returns the Weibull fits with the shape that the options give. */
  AcrossAssumptions<KnownShapeFit> knownShape() {
    return knownShape.get();
  }

  /**
   * Returns the chosen and supported families; empty if there are none, or none has an estimate.
   */
  Optional<ModelSelection> selection() {
    return options.shape().isPresent()
        ? Optional.of(ModelSelection.of(Families.WEIBULL))
        : models.select(options.choice());
  }

  /** Describes the chosen family, and says whether the data contradict it. */
  ModelUsed assess() {
    return selection().map(chosen -> models.assess(chosen, options.trend())).orElse(ModelUsed.NONE);
  }

  private AcrossAssumptions<KnownShapeFit> fitKnownShape() {
    double shape = options.shape().orElseThrow();
    return AcrossAssumptions.of(
        models.assumptions(),
        one -> new KnownShapeFit(one.frame().withoutFailuresAtZero(), Families.WEIBULL, shape));
  }
}
