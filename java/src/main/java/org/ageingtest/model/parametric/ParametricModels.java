package org.ageingtest.model.parametric;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.Start;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.numeric.Lazy;

/**
 * The fits of all the families to one set of data. Each is made once, when it is first asked for.
 */
public final class ParametricModels {
  private final ModelFrame frame;
  private final Map<SurvivalFamily, Lazy<ParametricFit>> fits = new ConcurrentHashMap<>();

  /** Empty unless the sample is large. */
  private final Supplier<Optional<CoarseSample>> coarse;

  /** Takes the data. Every family sees the same rows, so that their likelihoods can be compared. */
  public ParametricModels(ModelFrame frame) {
    this(frame, CoarseSample::of);
  }

  private ParametricModels(
      ModelFrame frame, Function<ParametricFit, Optional<CoarseSample>> summarise) {
    this.frame = frame.withoutFailuresAtZero();
    coarse = new Lazy<>(() -> summarise.apply(fit(Families.WEIBULL)));
  }

  /** Returns fits that never use a {@link CoarseSample}, however many rows the data have. */
  static ParametricModels unscreened(ModelFrame frame) {
    return new ParametricModels(frame, weibull -> Optional.empty());
  }

  public ModelFrame frame() {
    return frame;
  }

  public ParametricFit fit(SurvivalFamily family) {
    return fits.computeIfAbsent(family, key -> new Lazy<>(() -> maximise(family))).get();
  }

  /**
   * Returns false if a quick fit to a summary of a large sample shows that a family falls well
   * short of a given gain in log likelihood over the Weibull.
   */
  public boolean mayGain(SurvivalFamily family, double gain) {
    return coarse.get().filter(summary -> summary.mostGain(family) < gain).isEmpty();
  }

  private ParametricFit maximise(SurvivalFamily family) {
    CensoredLikelihood likelihood = new CensoredLikelihood(frame, family);
    Supplier<ParametricFit> weibull = () -> fit(Families.WEIBULL);
    if (family.extendsWeibull() && !weibull.get().status().hasEstimate()) {
      return new ParametricFit(likelihood, weibull.get().convergence());
    }
    Optional<CoarseSample> summary = family.extendsWeibull() ? coarse.get() : Optional.empty();
    List<Start> starts =
        summary
            .map(one -> one.starts(family))
            .orElseGet(() -> family.starts(() -> StartingValues.pilot(weibull.get())));
    return new ParametricFit(likelihood, StartingValues.of(likelihood, starts, weibull));
  }
}
