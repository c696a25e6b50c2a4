package org.ageingtest.model.parametric;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.ageingtest.Row;
import org.ageingtest.model.family.LifeDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bins of age on which the goodness-of-fit test works. */
class AgeBinsTest {
  private static final Row[] ROWS = {
    failed(20).at(0),
    failed(45).at(0),
    failed(70).at(0),
    censored(80).at(0),
    failed(4).at(1),
    failed(11).at(1),
    censored(30).at(1)
  };

  @ParameterizedTest
  @ValueSource(strings = {"weibull", "lognormal"})
  void theyRunFromBeforeTheFirstFailureToTheLastAgeOfATypicalUnit(String family) {
    ParametricFit fit = Studies.fit(family, ROWS);
    LifeDistribution typical = fit.typicalDistribution();
    // Where covariates rescale time, a typical unit's age is that with the same cumulative hazard.
    ToDoubleFunction<Row> age =
        row -> {
          double hazard =
              typical.cumulativeHazard(0, row.time(), fit.linearPredictor((int) row.x()[0]));
          return fit.family().proportionalHazards()
              ? row.time()
              : Math.exp(typical.logTimeToAccumulate(0, hazard));
        };
    double[] failures = Arrays.stream(ROWS).filter(Row::fails).mapToDouble(age).sorted().toArray();
    AgeBins bins = AgeBins.of(fit);
    double[] edges = bins.edges();
    assertEquals(122, edges.length);
    assertEquals(Arrays.stream(ROWS).mapToDouble(age).max().orElseThrow(), edges[121], 1e-8);
    assertEquals(
        typical.cumulativeHazard(0, failures[0]) / Math.E,
        typical.cumulativeHazard(0, edges[1]),
        1e-9);
    assertEquals(typical.cumulativeHazard(0, failures[2]), bins.medianHazard(), 1e-9);
    assertEquals(edges[2] / edges[1], edges[121] / edges[120], 1e-9);
  }

  @Test
  void commonInspectionsOverlapOnceCovariatesRescaleThem() {
    Row[] rows = {
      between(0, 1).at(0), between(1, 2).times(3).at(0), between(2, 3).times(4).at(0),
      censored(3).times(9).at(0), between(0, 1).times(4).at(1), between(1, 2).times(5).at(1),
      censored(3).at(1)
    };
    AgeBins real = AgeBins.of(Studies.fit("weibull", rows));
    assertArrayEquals(new double[] {0, 1, 2, 3}, real.edges());
    assertFalse(real.intervalsOverlap());
    assertTrue(AgeBins.of(Studies.fit("lognormal", rows)).intervalsOverlap());
  }
}
