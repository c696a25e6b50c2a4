package org.ageingtest.reliability;

import java.util.ArrayList;
import java.util.List;

/**
 * Which future failures a forecast counts.
 *
 * @param ahead how far ahead to count
 * @param until the age past which a failure does not count, such as the end of a warranty
 * @param starting the new, typical units that go into service at the start of each unit of time, or
 *     one number for all of those
 */
public record Horizon(double ahead, double until, double[] starting) {
  /** Equal shipments over more periods than this are merged into this many, evenly spaced. */
  private static final int MOST_BATCHES = 500;

  /** Some new units, and the age that they reach within the horizon. */
  record Batch(double units, double ageReached) {}

  List<Batch> batches() {
    int periods = starting.length == 1 && starting[0] == 0 ? 0 : (int) Math.ceil(ahead);
    int count = starting.length == 1 ? Math.min(periods, MOST_BATCHES) : periods;
    List<Batch> batches = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double periodsEach = periods / (double) count;
      double meanStart = (k + 0.5) * periodsEach - 0.5;
      batches.add(
          new Batch(
              periodsEach * starting[k % starting.length], Math.min(until, ahead - meanStart)));
    }
    return batches;
  }
}
