package org.ageingtest.model.parametric;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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

  /** Takes the data. Every family sees the same rows, so that their likelihoods can be compared. */
  public ParametricModels(ModelFrame frame) {
    this.frame = frame.withoutFailuresAtZero();
  }

  public ModelFrame frame() {
    return frame;
  }

  public ParametricFit fit(SurvivalFamily family) {
    return fits.computeIfAbsent(family, key -> new Lazy<>(() -> maximise(family))).get();
  }

  private ParametricFit maximise(SurvivalFamily family) {
    CensoredLikelihood likelihood = new CensoredLikelihood(frame, family);
    Supplier<ParametricFit> weibull = () -> fit(Families.WEIBULL);
    if (family.extendsWeibull() && !weibull.get().status().hasEstimate()) {
      return new ParametricFit(likelihood, weibull.get().convergence());
    }
    List<Start> starts = family.starts(() -> StartingValues.pilot(weibull.get()));
    return new ParametricFit(likelihood, StartingValues.of(likelihood, starts, weibull));
  }
}
