package org.ageingtest.nulls;

import java.util.ArrayList;
import java.util.List;
import org.ageingtest.family.Draws;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.model.Residuals;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;

/**
 * The observed study, repeated under its fitted constant hazards.
 *
 * <p>Each lifetime is its entry plus an exponential time. In a life test with {@link Stops}, every
 * cell stops as it did. Otherwise a censored unit keeps its censoring time, and a failed one draws
 * its own from the {@link CensoringCurve}. The rates are then fitted again.
 *
 * <p>Units that share their cell, entry and end form a lot, whose failures are drawn in order until
 * one passes the end. So a million survivors cost no more than one.
 */
final class ParametricBootstrap implements CohortSampler {

  private static final double NEVER = Double.POSITIVE_INFINITY;

  /**
   * Identical units, with times multiplied by the data's scale.
   *
   * @param span how long they are watched
   * @param quota the failure at which they stop, or 0
   * @param row the row whose censoring time each of them draws, or -1
   */
  private record Lot(
      int cell, int units, double mean, double entry, double span, int quota, int row) {}

  private final ConstantHazards fit;
  private final CensoringCurve curve;
  private final Lot[] lots;
  private final int subjects;

  /**
   * The same distribution without a sort, for identical units from age 0 whose lots save nothing;
   * or null.
   */
  private final SortFreeSampler sortFree;

  ParametricBootstrap(ConstantHazards fit) {
    this.fit = fit;
    Lifetimes data = fit.data();
    Stops stops = Stops.of(data).orElse(null);
    curve = stops == null ? new CensoringCurve(data) : null;
    double scale = data.scale();
    List<Lot> all = new ArrayList<>();
    int[] fromZero = new int[data.covariates().cells()];
    for (int i = 0; stops != null && i < data.rows(); i++) {
      fromZero[data.cell(i)] += data.entry(i) == 0 ? data.count(i) : 0;
    }
    for (int i : fit.rowOrder()) {
      int cell = data.cell(i);
      int units = data.count(i);
      if (stops != null && data.entry(i) == 0) {
        units = fromZero[cell];
        fromZero[cell] = 0;
      }
      if (units > 0 && fit.rate(cell) > 0) {
        double end = stops != null ? stops.ages()[cell] : data.failed(i) ? NEVER : data.time(i);
        all.add(
            new Lot(
                cell,
                units,
                1 / fit.rate(cell),
                data.entry(i) * scale,
                (end - data.entry(i)) * scale,
                stops == null ? 0 : stops.quotas()[cell],
                stops == null && data.failed(i) ? i : -1));
      }
    }
    lots = all.toArray(Lot[]::new);
    subjects = Math.min(data.units(), data.failures() + lots.length);
    boolean plain = curve != null && !data.adjusted() && !data.entersLate();
    sortFree = plain && subjects == data.units() ? new SortFreeSampler(fit, curve) : null;
  }

  /** The work of one replicate, known without setting the bootstrap up. */
  static double cost(ConstantHazards fit) {
    Lifetimes data = fit.data();
    return Trial.drawingCost(Math.min(data.units(), data.failures() + data.rows())) + fit.cost();
  }

  @Override
  public int subjects() {
    return subjects;
  }

  @Override
  public double cost() {
    return Trial.drawingCost(subjects) + fit.cost();
  }

  @Override
  public int fewestFailures() {
    return Cohort.FEWEST_FAILURES + fit.coefficients();
  }

  @Override
  public Runnable drawer(Draws draws, Cohort cohort) {
    if (sortFree != null) {
      return sortFree.drawer(draws, cohort);
    }
    Residuals residuals = new Residuals(fit, cohort);
    return () -> {
      residuals.clear();
      for (Lot lot : lots) {
        if (lot.row < 0) {
          drawInOrder(lot, draws, residuals);
        } else {
          drawEach(lot, draws, residuals);
        }
      }
      residuals.finish();
    };
  }

  private static void drawInOrder(Lot lot, Draws draws, Residuals residuals) {
    double life = 0;
    int left = lot.units;
    int last = lot.quota > 0 ? lot.units - lot.quota : 0;
    while (left > last) {
      life += draws.exponential() * (lot.mean / left);
      if (life > lot.span) {
        break;
      }
      residuals.addFailure(lot.cell, lot.entry, lot.entry + life);
      left--;
    }
    if (left > 0) {
      residuals.add(lot.cell, lot.entry, lot.entry + Math.min(life, lot.span), left);
    }
  }

  private void drawEach(Lot lot, Draws draws, Residuals residuals) {
    for (int k = 0; k < lot.units; k++) {
      double life = draws.exponential() * lot.mean;
      double span = curve.draw(lot.row, draws.nextDouble());
      residuals.add(lot.cell, lot.entry, lot.entry + Math.min(life, span), life <= span ? 0 : 1);
    }
  }
}
