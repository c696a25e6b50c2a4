package org.ageingtest.record;

import java.util.function.IntToDoubleFunction;
import org.ageingtest.model.Pieces;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Tally;

/**
 * The rate at which units leave one step of age, if it is constant there. Where k of n leave a step
 * of width w, its time at risk is w k / -log(1 - k / n). This is the same with late entries, and
 * with some exits known exactly. Half a unit more stays throughout, in case all leave.
 */
final class StepHazard {
  private static final int MOST_ROUNDS = 500;

  private final Lifetimes data;
  private final Tally entries;
  private int entered;
  private int exited;

  /** The units at risk from the last age reached, were none to leave within a step. */
  private double atRisk;

  StepHazard(Lifetimes data) {
    this.data = data;
    entries = data.entries();
    atRisk = data.units() - entries.units();
  }

  /**
   * The time at risk in a step. Steps must be asked for in the order of age.
   *
   * @param first the first of the rows that end in it
   * @param last the row after the last of them
   * @param exit each such row's exit, or NaN if that is known only to lie in the step
   */
  double exposure(double from, double to, int first, int last, IntToDoubleFunction exit) {
    for (; exited < first; exited++) {
      atRisk -= data.count(exited);
    }
    double known = 0;
    for (; entered < entries.length() && entries.time(entered) < to; entered++) {
      atRisk += entries.count(entered);
      known -= entries.count(entered) * Math.max(0, entries.time(entered) - from);
    }
    known += (atRisk + 0.5) * (to - from);
    double leaving = 0;
    for (int i = first; i < last; i++) {
      double at = exit.applyAsDouble(i);
      known -= data.count(i) * (to - (Double.isNaN(at) ? Math.max(from, data.entry(i)) : at));
      leaving += Double.isNaN(at) || data.failed(i) ? data.count(i) : 0;
    }
    double exposure = known;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double next = known;
      for (int i = first; i < last; i++) {
        double length =
            Double.isNaN(exit.applyAsDouble(i)) ? to - Math.max(from, data.entry(i)) : 0;
        next += data.count(i) * length * Pieces.meanShare(leaving / exposure * length);
      }
      boolean settled = next - exposure <= 1e-10 * next;
      exposure = next;
      if (settled) {
        break;
      }
    }
    return exposure;
  }
}
