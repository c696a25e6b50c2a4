package org.ageingtest.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IncidentalParameterBiasTest {
  /** Sixteen units fail, so the bound is (strata - 1) min(1, 32 / units) / 4. */
  @ParameterizedTest
  @CsvSource({"1, 0, 0, false", "8, 0, 1.75, false", "9, 0, 2, true", "9, 112, 0.5, false"})
  void theBoundCountsRatesAndFailures(int strata, int survivors, double bound, boolean tooLarge) {
    Lifetimes data =
        Row.of(
            IntStream.range(0, 16 + survivors)
                .mapToObj(i -> (i < 16 ? Row.failed(i + 1) : Row.censored(20)).in(i % strata))
                .toArray(Row[]::new));
    IncidentalParameterBias bias = IncidentalParameterBias.of(data, Predictors.of(data));
    assertEquals(bound, bias.standardErrors(), 1e-12);
    assertEquals(tooLarge, bias.uncorrectable());
  }

  @Test
  void theMarginsGrowWithoutBound() {
    assertEquals(Math.log(3), new IncidentalParameterBias(1).firstOrderMargin(), 1e-12);
    assertEquals(0.375 * Math.log(7), new IncidentalParameterBias(1.5).secondOrderMargin(), 1e-12);
    assertEquals(Double.POSITIVE_INFINITY, new IncidentalParameterBias(3).firstOrderMargin());
  }
}
