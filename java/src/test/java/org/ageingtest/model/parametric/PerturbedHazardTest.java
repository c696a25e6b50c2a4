package org.ageingtest.model.parametric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ageingtest.Calculus;
import org.ageingtest.model.family.Derivatives;
import org.ageingtest.model.family.HazardFunction;
import org.ageingtest.model.family.LifeDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The derivatives of the goodness-of-fit test's alternative, against numerical integrals. */
class PerturbedHazardTest {
  @ParameterizedTest
  @ValueSource(strings = {"weibull", "lognormal"})
  void theAddedTermsAreTheIntegralsOfVAndItsSquare(String family) {
    ParametricFit fit = Studies.fit(family, Studies.MOTORS);
    LifeDistribution typical = fit.typicalDistribution();
    double median = 0.7;
    double[] edges =
        DoubleStream.of(0, 1e-5, 6e-4, 0.01, 0.5, 3)
            .map(hazard -> hazard == 0 ? 0 : Math.exp(typical.logTimeToAccumulate(0, hazard)))
            .toArray();
    HazardFunction perturbed =
        PerturbedHazard.multiplicative(fit, new AgeBins(typical, edges, median, false));
    // A frailer unit has the same terms, at its real age or at the typical unit's equivalent one.
    LifeDistribution frail = typical.withEta(typical.eta() + 0.8);
    boolean proportional = fit.family().proportionalHazards();
    for (double edge : Arrays.copyOfRange(edges, 1, edges.length)) {
      double hazard = typical.cumulativeHazard(0, edge);
      double age = proportional ? edge : Math.exp(frail.logTimeToAccumulate(0, hazard));
      Derivatives found = new Derivatives(4);
      perturbed.cumulativeHazard(0, typical.scale().apply(age), frail.eta(), found);
      double ratio = frail.cumulativeHazard(0, age) / hazard;
      assertEquals(1, found.value() / (ratio * hazard), 1e-9);
      for (int power = 1; power <= 2; power++) {
        int exponent = power;
        double integral =
            Calculus.integral(h -> Math.pow(h / (h + median), exponent), 0, hazard, 2000);
        assertEquals(1, found.gradient(1 + power) / (ratio * integral), 1e-5);
      }
    }
  }
}
