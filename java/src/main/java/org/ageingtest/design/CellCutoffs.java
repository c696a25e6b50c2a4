package org.ageingtest.design;

import java.util.Arrays;
import java.util.List;
import org.ageingtest.nulls.Quantile;
import org.ageingtest.nulls.Scores;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;

/**
 * What the studies of a cell are judged by.
 *
 * @param keys the {@link Cell#key keys} of its null distributions, ascending
 * @param cutoffs for each of these, those of each test
 */
record CellCutoffs(int[] keys, List<List<Cutoff>> cutoffs) {
  /**
   * One test under one null distribution. Each tail has its critical value in the middle, between
   * the two that give its {@link Quantile error}.
   */
  record Cutoff(double[] upper, double[] lower, Scores scores) {}

  /** The place of a key among the keys, or -1 for a study that is refused. */
  int place(int key) {
    int place = Arrays.binarySearch(keys, key);
    if (place < 0 && key > 0) {
      throw new InputException(
          Kind.ARGUMENT,
          "`family` drew different samples from the same seed. It must draw from R's generator alone.");
    }
    return Math.max(-1, place);
  }

  Cutoff of(int place, int test) {
    return cutoffs.get(place).get(test);
  }
}
