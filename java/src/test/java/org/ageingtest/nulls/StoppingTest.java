package org.ageingtest.nulls;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.ageingtest.Support;
import org.ageingtest.dataset.AfterFailure;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Classical;
import org.ageingtest.statistic.Statistic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoppingTest {
  private static final Statistic NBUE = Classical.NBUE;

  @ParameterizedTest
  @CsvSource({
    // Enough exceedances, far from the level.
    "0.5, 1, 999, true", "0.3, 1, 999, false", "0.5, 2, 999, false", "0.02, 1, 31999, true",
    // Near the level, the error must be a quarter of a point.
    "0.06, 1, 7999, false", "0.06, 1, 15999, true", "0.051, 2, 15999, true",
        "0.06, 2, 15999, false",
    // No exceedance where 4 would be expected of p = 0.001, and one where 8 would.
    "0.0005, 1, 1999, false", "0.00025, 1, 3999, true", "0.0005, 2, 3999, false",
        "0.0005, 1, 3999, false",
    "0.00025, 1, 7999, true"
  })
  void decides(double p, int tails, long replicates, boolean clear) {
    assertEquals(clear, Stopping.TEST.clear(p, tails, replicates));
  }

  private static SimulatedNull stopped(Control control, long seed, int threads, double observed) {
    Nulls nulls = new Nulls(control, seed, new Simulator(threads));
    NullHypothesis hypothesis = NullHypothesis.complete(40);
    return nulls.untilClear(
        Stopping.TEST,
        1,
        () -> (SimulatedNull) nulls.of(hypothesis, NBUE),
        so -> List.of(so.tails(observed).upper()));
  }

  @Test
  void aStoppedRunIsTheStartOfTheFullOneOnAnyThreads() {
    double[] full = stopped(Control.inFull(20_000), 7, 1, 0.07).values();
    assertEquals(20_000, full.length);
    for (int threads : new int[] {1, 3}) {
      SimulatedNull found = stopped(Control.auto(99_999), 7, threads, 0.06);
      assertTrue(found.replicates() > 999 && found.replicates() < 20_000);
      assertEquals(found.replicates(), found.plan().replicates());
      assertArrayEquals(Arrays.copyOf(full, (int) found.replicates()), found.values());
    }
  }

  @Test
  void stoppingKeepsTheLevel() {
    // NBUE's statistic is the mean of n - 1 uniforms, less a half.
    Random random = new Random(1);
    int rejected = 0;
    for (int i = 0; i < 3000; i++) {
      double observed = random.doubles(39).average().orElseThrow() - 0.5;
      rejected +=
          stopped(Control.auto(9_999), i, 1, observed).tails(observed).upper() <= 0.05 ? 1 : 0;
    }
    Support.assertShare(0.05, rejected / 3000.0, 3000, "level");
  }

  @Test
  void aGroupGetsWhatItWouldAloneAndSharesCompleteSamples() {
    Supplier<Nulls> call = () -> new Nulls(Control.inFull(99), 1, Support.TWO_THREADS);
    Nulls nulls = call.get();
    BiFunction<Nulls, NullHypothesis, double[]> values =
        (own, hypothesis) ->
            own.on(new Simulator(1)).jointly(hypothesis, List.of(NBUE)).get(0).values();
    assertSame(
        values.apply(nulls, NullHypothesis.complete(9)),
        values.apply(nulls, NullHypothesis.complete(9)));
    ExponentialRegression fit = new ExponentialRegression(Support.differing(new Random(1), 30, 1));
    NullHypothesis study =
        NullHypothesis.of(new Refitting(fit), fit.residuals(), AfterFailure.REMOVED);
    values.apply(nulls, study);
    assertArrayEquals(values.apply(call.get(), study), values.apply(nulls, study));
  }
}
