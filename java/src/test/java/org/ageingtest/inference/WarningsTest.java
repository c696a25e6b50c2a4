package org.ageingtest.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.ageingtest.Support;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.NormalNull;
import org.ageingtest.nulls.NullDistribution;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.NullPlan.Basis;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.statistic.Classical;
import org.junit.jupiter.api.Test;

class WarningsTest {
  @Test
  void theCheckFindsTheTrueLevelOfANormalApproximation() {
    // At n = 3, D + 1/2 of NBUE is the mean of two uniforms, and its normal limit has sd 1/6.
    NullDistribution simulated =
        new Nulls(Control.glance(), 0, Support.TWO_THREADS)
            .of(NullHypothesis.complete(3), Classical.NBUE);
    double exact = Math.pow(1 - 2 * 1.644854 / 6, 2) / 2;
    for (Alternative side : List.of(Alternative.GREATER, Alternative.LESS)) {
      Optional<Double> level =
          Warnings.poorLevel(side, NormalNull.limit(3, 0, 1.0 / 6), () -> simulated);
      Support.assertShare(exact, level.orElseThrow(), 3999, side);

      // With its true spread only the triangle's shape is left, whose level is 5.4%.
      NormalNull fitted = new NormalNull(new NullPlan(Basis.FITTED_NORMAL, 3, 999), 7, 7);
      assertEquals(Optional.empty(), Warnings.poorLevel(side, fitted, () -> simulated));
    }
  }
}
