package org.ageingtest.inference;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.nulls.Scores;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.TestStatistic;

/**
 * How widely a test's statistic spreads under the null, near a value. It is simulated for a
 * complete sample with a fixed seed, so that it depends on nothing but the test and the size.
 */
final class NullSpread {
  /**
   * A skewed statistic spreads differently in its tails. Twice this score is as far as is known.
   */
  private static final double REACH = 1.125;

  private static final int MOST_REMEMBERED = 2000;
  private static final Map<List<Object>, Scores> REMEMBERED = new ConcurrentHashMap<>();

  private NullSpread() {}

  /** The change in the statistic that moves its normal score by 1. */
  static double near(double value, TestSpec test, int size, Simulator simulator) {
    // Neighbouring sizes, and all large ones, differ only in scale.
    int simulated =
        Math.min(
            Control.LARGEST_SIMULATED, Math.max(Math.min(size, 32), Integer.highestOneBit(size)));
    TestStatistic statistic = test.statistic();
    List<Object> key = List.of(test, simulated);
    Scores scores = REMEMBERED.get(key);
    if (scores == null) {
      Nulls nulls = new Nulls(Control.auto(Control.JOINT_REPLICATES), 0, simulator);
      scores = nulls.of(NullHypothesis.complete(simulated), statistic).scores();
      if (REMEMBERED.size() >= MOST_REMEMBERED) {
        REMEMBERED.clear();
      }
      REMEMBERED.put(key, scores);
    }
    scores = scores.map(knot -> statistic.rescale(knot, simulated, size));
    double z = Math.max(-REACH, Math.min(REACH, scores.score(value)));
    return (scores.value(z + REACH) - scores.value(z - REACH)) / (2 * REACH);
  }
}
