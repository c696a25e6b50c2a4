package org.ageingtest.model.cox;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import org.ageingtest.sample.Schedule;
import org.junit.jupiter.api.Test;

/** The pieces of age, and the places of rows on them, worked by hand. */
class AgePartitionTest {
  /** The inspection intervals (1, 3] and (3, 7]. */
  private static AgePartition empty() {
    return new AgePartition(new Schedule(new double[] {1, 3}, new double[] {3, 7}), 1);
  }

  @Test
  void anExitInsideAnIntervalLiesAtItsFractionOfThatPiece() {
    AgePartition pieces = empty();
    pieces.add(0, 0, 0.5, false, 1);
    pieces.add(0, 1.5, 2.2, true, 1);
    pieces.add(0, 0, 4, false, 1);
    pieces.add(0, 0, 9, false, 1);
    pieces.locate();
    assertArrayEquals(
        new double[] {0, 0.5, 0.5, 2, 4, 2}, Arrays.copyOf(pieces.widths, pieces.size));
    assertArrayEquals(new double[] {0, 3.25, 0, 0}, Arrays.copyOf(pieces.entered, 4));
    assertArrayEquals(new double[] {2, 3.25, 4.25, 6}, Arrays.copyOf(pieces.lastWorking, 4));
    assertArrayEquals(new double[] {2, 4, 4.25, 6}, Arrays.copyOf(pieces.left, 4));
  }

  @Test
  void neighbouringRowsAreMergedOnlyIfTheyAreAlike() {
    AgePartition pieces = empty();
    pieces.add(0, 0, 1.2, true, 2);
    pieces.add(0, 0, 2.9, true, 3);
    assertEquals(List.of(1, 5), List.of(pieces.rows.rows(), pieces.rows.count(0)));
    pieces.add(0, 0, 3, false, 1);
    pieces.add(0, 2, 3, false, 1);
    // A unit that fails as it enters has no time at risk.
    pieces.add(0, 4, 4, true, 1);
    assertEquals(4, pieces.rows.rows());
    assertEquals(7, pieces.rows.entry(3));
  }

  @Test
  void itGrowsWhenMoreRowsAreAddedLater() {
    AgePartition pieces = new AgePartition(new Schedule(new double[0], new double[0]), 1);
    for (int k = 1; k <= 40; k++) {
      pieces.add(0, k - 0.5, k, true, 1);
      pieces.locate();
      assertEquals(2 * k + 1, pieces.size);
      assertEquals(2 * k + 1, pieces.left[k - 1]);
    }
    assertFalse(pieces.hasIntervals);
  }
}
