package org.ageingtest.model.parametric;

import java.util.Arrays;
import org.ageingtest.model.family.AgeScale;
import org.ageingtest.model.family.Derivatives;
import org.ageingtest.model.family.HazardFunction;
import org.ageingtest.sample.Lifetimes;

/**
 * A faster {@link RowHazard} for proportional hazards on a common grid of intervals. It gives the
 * same values. Neighbouring rows then share their ages, and differ only in η. So each cumulative
 * hazard is computed once at η = 0, and is multiplied by exp(η) for each row.
 */
final class CachedRowHazard extends RowHazard {
  /** One interval's rows need four cumulative hazards: up to it and within it, each in two ways. */
  private static final int ENTRIES = 4;

  /** A cumulative hazard at η = 0, from an age until withdrawal in the interval (lower, upper]. */
  private static final class Entry {
    double from = Double.NaN;
    double lower;
    double upper;
    final Derivatives baseline;

    Entry(int variables) {
      baseline = new Derivatives(variables);
    }
  }

  private final Lifetimes data;
  private final Entry[] entries = new Entry[ENTRIES];
  private int oldest;
  private double lastEta;
  private double expOfLastEta = 1;

  /** Takes the arguments of {@link RowHazard}. */
  CachedRowHazard(
      ModelFrame frame,
      HazardFunction hazard,
      AgeScale scale,
      int shapeCount,
      double observedFraction,
      boolean fractionIsVariable) {
    super(frame, hazard, scale, shapeCount, observedFraction, fractionIsVariable);
    data = frame.data();
    Arrays.setAll(entries, i -> new Entry(1 + shapeCount + (fractionIsVariable ? 1 : 0)));
  }

  @Override
  void between(double from, double to, double eta, double sign, Derivatives out) {
    out.set(sign * exp(eta), baseline(-1, from, to, to));
  }

  @Override
  void untilWithdrawal(int row, double from, double eta, double sign, Derivatives out) {
    out.set(sign * exp(eta), baseline(row, from, data.lower(row), data.time(row)));
  }

  @Override
  double failureRatio(int row, double eta) {
    double lower = data.lower(row);
    double upper = data.time(row);
    return ratioOfProbabilities(
        exp(eta) * baseline(row, lower, lower, upper).value(),
        exp(eta) * baseline(-1, lower, upper, upper).value());
  }

  /**
   * Returns an entry's value, and computes it if it is not stored.
   *
   * @param row a row with that interval, or -1 if the interval is the single age {@code upper}
   */
  private Derivatives baseline(int row, double from, double lower, double upper) {
    for (Entry entry : entries) {
      if (entry.from == from && entry.lower == lower && entry.upper == upper) {
        return entry.baseline;
      }
    }
    Entry entry = entries[oldest];
    oldest = (oldest + 1) % ENTRIES;
    entry.from = from;
    entry.lower = lower;
    entry.upper = upper;
    if (row < 0) {
      super.between(from, upper, 0, 1, entry.baseline);
    } else {
      super.untilWithdrawal(row, from, 0, 1, entry.baseline);
    }
    return entry.baseline;
  }

  private double exp(double eta) {
    if (eta != lastEta) {
      lastEta = eta;
      expOfLastEta = Math.exp(eta);
    }
    return expOfLastEta;
  }
}
