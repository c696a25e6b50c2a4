package org.ageingtest.design;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ageingtest.Support;
import org.ageingtest.inference.Alternative;
import org.ageingtest.inference.ExponentialityTest;
import org.ageingtest.inference.Method;
import org.ageingtest.inference.Route;
import org.ageingtest.inference.TestOptions;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.TestSpec;

/** Power is the share of the very same studies that a plain loop over the test rejects. */
class PowerIsTheTestsTest {
  private static final int STUDIES = 400;

  @Property(tries = 6, seed = "1", shrinking = ShrinkingMode.OFF)
  void onRoundedAndStoppedStudies(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 30 + random.nextInt(40);
    double step = new double[] {0, 0.15, 0.4}[random.nextInt(3)];
    double end = random.nextBoolean() ? 2 : Double.POSITIVE_INFINITY;
    DoubleUnaryOperator round = random.nextBoolean() ? Math::ceil : Math::floor;
    TestSpec test = Support.ELEVEN.get(random.nextInt(11));
    double[] lives =
        Arrays.stream(Support.weibull(random, n * STUDIES, 1.25))
            .map(life -> step == 0 ? life : step * round.applyAsDouble(life / step))
            .toArray();

    // A budget of 0 cuts the studies down to their fewest, and leaves the null its replicates.
    Design design = new Design(0.05, Alternative.GREATER, 0, end, 3999, seed, 0);
    double power =
        PowerStudy.of(
                List.of(test),
                Computation.SPACINGS,
                List.of(new TrueDistribution(Optional.empty(), 0, 1)),
                100,
                design,
                supplying(lives))
            .table(List.of(n))
            .get(0)
            .power();

    // The design's critical value is simulated, and so is that of a level a little off 5%.
    int surely = 0;
    int possibly = 0;
    double doubt = Support.Z * Math.sqrt(0.05 * 0.95 / 3999);
    for (int i = 0; i < STUDIES; i++) {
      double p = pValue(Arrays.copyOfRange(lives, i * n, (i + 1) * n), end, test, i);
      surely += p <= 0.05 - doubt ? 1 : 0;
      possibly += p <= 0.05 + doubt ? 1 : 0;
    }
    assertTrue(
        surely <= power * STUDIES && power * STUDIES <= possibly,
        test + " at step " + step + ": " + power * STUDIES + " of " + surely + " to " + possibly);
  }

  private static double pValue(double[] lives, double end, TestSpec test, long seed) {
    boolean[] failed = new boolean[lives.length];
    for (int i = 0; i < lives.length; i++) {
      failed[i] = lives[i] <= end;
      lives[i] = Math.min(lives[i], end);
    }
    TestOptions options =
        new TestOptions(Alternative.GREATER, Method.AUTO, Route.SPACINGS, 499, seed);
    try {
      return ExponentialityTest.run(
              Lifetimes.censored(lives, failed), test, options, new Simulator(1))
          .pValue();
    } catch (InputException refused) {
      return 1;
    }
  }

  private static Dispatcher supplying(double[] lives) {
    return new Dispatcher() {
      @Override
      public int workers() {
        return 1;
      }

      @Override
      public List<double[]> run(String stage, List<? extends Task> tasks) {
        return tasks.stream().map(task -> task.run(Support.TWO_THREADS, lives)).toList();
      }
    };
  }
}
