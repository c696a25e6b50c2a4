package org.ageingtest.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ageingtest.nulls.SimulatedNull;
import org.ageingtest.numeric.Sorter;

/**
 * The step-down minimum-p adjustment. The observed sample is ranked among the simulated ones as one
 * more of them, which makes the level exact for any number of replicates.
 */
final class MinimumP {

  private final int last;

  /** For each test, (B + 1) times the p-value of every sample; the observed one comes last. */
  private final List<int[]> counts = new ArrayList<>();

  private final BitSet upper = new BitSet();

  /** The smallest count that any test allows. */
  private int least = 2;

  MinimumP(int replicates) {
    last = replicates;
  }

  /** Adds a test, whose replicates are of the same samples as the others', and gives its place. */
  int add(SimulatedNull distribution, double observed, Alternative alternative) {
    least = Math.min(least, alternative.tails());
    double[] values = distribution.values();
    int[] asLarge = distribution.ranks().asLarge();
    int[] asSmall = distribution.ranks().asSmall();
    double low = observed - distribution.tolerance();
    double high = observed + distribution.tolerance();
    int[] count = new int[last + 1];
    int large = 1;
    int small = 1;
    for (int b = 0; b < last; b++) {
      int above = 1 - (int) (Double.doubleToRawLongBits(values[b] - low) >>> 63);
      int below = 1 - (int) (Double.doubleToRawLongBits(high - values[b]) >>> 63);
      count[b] = alternative.count(asLarge[b] + below, asSmall[b] + above, last + 1);
      large += above;
      small += below;
    }
    count[last] = alternative.count(large, small, last + 1);
    upper.set(counts.size(), large <= small);
    counts.add(count);
    return counts.size() - 1;
  }

  double raw(int test) {
    return counts.get(test)[last] / (last + 1.0);
  }

  /** Whether the observed statistic lies in the upper half of its null distribution. */
  boolean upper(int test) {
    return upper.get(test);
  }

  /**
   * The direction of the most significant test, if it rejects: 1 for the upper half, or -1; or 0.
   */
  int verdict() {
    int best = order()[0];
    return adjusted()[best] > Warnings.ALPHA ? 0 : upper(best) ? 1 : -1;
  }

  /** The tests, the most significant first. */
  private int[] order() {
    return new Sorter().order(IntStream.range(0, counts.size()).mapToDouble(this::raw).toArray());
  }

  /** About the smallest adjusted p-value that any data could get from these replicates. */
  double floor() {

    BitSet extreme = new BitSet();
    for (int[] count : counts) {
      for (int b = 0; b < last; b++) {
        if (count[b] <= least) {
          extreme.set(b);
        }
      }
    }
    return Math.max(least, extreme.cardinality() + 1) / (last + 1.0);
  }

  double[] adjusted() {
    int[] order = order();
    double[] adjusted = new double[order.length];
    int[] smallest = new int[last + 1];
    Arrays.fill(smallest, last + 1);
    // Each test is set against the best of itself and the tests that are less significant.
    for (int i = order.length - 1; i >= 0; i--) {
      int[] count = counts.get(order[i]);
      int asExtreme = 0;
      for (int b = 0; b <= last; b++) {
        smallest[b] = Math.min(smallest[b], count[b]);
        asExtreme += smallest[b] <= count[last] ? 1 : 0;
      }
      adjusted[order[i]] = Math.max(asExtreme, count[last]) / (last + 1.0);
    }
    for (int i = 1; i < order.length; i++) {
      adjusted[order[i]] = Math.max(adjusted[order[i]], adjusted[order[i - 1]]);
    }
    return adjusted;
  }
}
