package org.ageingtest.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.nulls.CohortSampler;
import org.ageingtest.nulls.InspectionBootstrap;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.rounding.Imputation;
import org.ageingtest.sample.Spacings;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.TestSpec;

/**
 * Current-status data, in which each unit was inspected once. The observed statistic is the mean of
 * D over imputed failure times, and its null distribution is the {@link InspectionBootstrap}.
 *
 * <p>A test's efficiency here is relative to exact failure times: the fraction of the variance of D
 * that the inspections retain. The data choose the random streams of the statistic and of this
 * efficiency, so that neither depends on the caller's seed.
 */
final class CurrentStatusSample implements TestedSample {
  /** This many simulated studies estimate an efficiency with a relative error of about 10%. */
  private static final int STUDIES_FOR_EFFICIENCY = 200;

  private final InspectionBootstrap bootstrap;
  private final NullHypothesis hypothesis;

  /** The number of spacings, to which the statistic of each imputation is rescaled. */
  private final int size;

  /** For each test that was observed, Var(E[D | data]) under the fitted constant hazards. */
  private final Map<TestSpec, Double> nullVariances = new HashMap<>();

  /** Takes the age t0 past which the tests count lifetimes, which is 0 for whole lives. */
  CurrentStatusSample(ExponentialRegression fit, double age) {
    bootstrap = new InspectionBootstrap(fit);
    size = Spacings.count(CohortSampler.imputing(new Imputation(fit, age)).first());
    hypothesis = bootstrap.hypothesis(size);
  }

  @Override
  public NullHypothesis hypothesis() {
    return hypothesis;
  }

  @Override
  public List<Observation> observe(List<TestSpec> tests, Simulator simulator) {
    List<InspectionSimulation> simulations =
        InspectionSimulation.of(bootstrap, tests, size, STUDIES_FOR_EFFICIENCY, simulator);
    List<Observation> observations = new ArrayList<>();
    for (int t = 0; t < tests.size(); t++) {
      nullVariances.put(tests.get(t), simulations.get(t).nullVariance());
      observations.add(Observation.direct(tests.get(t), size, simulations.get(t).statistic()));
    }
    return observations;
  }

  /**
   * Returns an estimate of Var(E[D | data]) / Var(D) under the fitted constant hazards, for a test
   * that has been observed. Apart from a small correction for imputation noise, it comes from
   * simulated studies. The usual estimate, 1 less the variance between the observed imputations, is
   * correlated with the statistic. Tests with a very low efficiency are refused, and a correlation
   * would distort the level of those that remain.
   */
  @Override
  public Optional<Double> efficiency(Observation observed, Simulator simulator) {
    TestSpec test = observed.test();
    double exactVariance = Math.pow(test.statistic().nullSd(size), 2);
    return test.omnibus()
        ? Optional.empty()
        : Optional.of(Math.min(1, nullVariances.get(test) / exactVariance));
  }
}
