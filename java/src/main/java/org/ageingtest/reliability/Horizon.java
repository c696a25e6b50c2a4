package org.ageingtest.reliability;

import java.util.ArrayList;
import java.util.List;
import org.ageingtest.sample.Lifetimes;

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
  private record Batch(double units, double ageReached) {}

  boolean hasNewUnits() {
    return batches().stream().anyMatch(batch -> batch.units > 0);
  }

  /**
   * Returns a spell for each row of some running units, and then for each batch of new ones. A row
   * that is already past the age {@code until} has a spell without units.
   *
   * @param standIns the number of units in the rows that stand for one real unit
   */
  List<Spell> spells(Lifetimes running, double standIns) {
    List<Spell> spells = new ArrayList<>();
    for (int i = 0; i < running.rows(); i++) {
      double age = running.time(i);
      double end = Math.max(age, Math.min(until, age + ahead));
      spells.add(
          new Spell(end > age ? running.count(i) / standIns : 0, running.pattern(i), age, end));
    }
    batches().forEach(batch -> spells.add(new Spell(batch.units, Spell.NEW, 0, batch.ageReached)));
    return spells;
  }

  private List<Batch> batches() {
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
