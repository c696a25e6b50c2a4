package org.ageingtest.nulls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.ageingtest.family.Draws;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.model.Refit;
import org.ageingtest.model.Refitting;
import org.ageingtest.model.StudyRates;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;

/**
 * The observed study, repeated under its fitted constant hazards, the {@link StudyRates}.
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
  private record Lot(int cell, int units, double entry, double span, int quota, int row) {}

  private final ConstantHazards fit;
  private final Refitting refitting;
  private final StudyRates rates;
  private final CensoringCurve curve;
  private final Lot[] lots;
  private final int subjects;

  /**
   * The same distribution without a sort, for identical units from age 0 whose lots save nothing;
   * or null.
   */
  private final SortFreeSampler sortFree;

  ParametricBootstrap(ConstantHazards fit, Refitting refitting) {
    this.fit = fit;
    this.refitting = refitting;
    rates = refitting.rates().get();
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
      if (units > 0 && rates.canFail(cell)) {
        double end = stops != null ? stops.ages()[cell] : data.failed(i) ? NEVER : data.time(i);
        all.add(
            new Lot(
                cell,
                units,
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

  /** The work of drawing one replicate, known without setting the bootstrap up. */
  static double drawingCost(ConstantHazards fit) {
    Lifetimes data = fit.data();
    return Trial.drawingCost(Math.min(data.units(), data.failures() + data.rows()));
  }

  @Override
  public int subjects() {
    return subjects;
  }

  @Override
  public double cost() {
    return Trial.drawingCost(subjects) + refitting.cost();
  }

  @Override
  public int extraBytes() {
    return refitting.bytes();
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
    Refit refit = refitting.into().apply(cohort);
    Supplier<double[]> next =
        rates.drawer(Arrays.stream(lots).mapToInt(Lot::cell).toArray(), draws.normals());
    return () -> {
      refit.clear();
      double[] drawn = next.get();
      for (Lot lot : lots) {
        if (lot.row < 0) {
          drawInOrder(lot, 1 / drawn[lot.cell], draws, refit);
        } else {
          drawEach(lot, 1 / drawn[lot.cell], draws, refit);
        }
      }
      refit.finish();
    };
  }

  private static void drawInOrder(Lot lot, double mean, Draws draws, Refit refit) {
    double life = 0;
    int left = lot.units;
    int last = lot.quota > 0 ? lot.units - lot.quota : 0;
    while (left > last) {
      life += draws.exponential() * (mean / left);
      if (life > lot.span) {
        break;
      }
      refit.add(lot.cell, lot.entry, lot.entry + life, 0);
      left--;
    }
    if (left > 0) {
      refit.add(lot.cell, lot.entry, lot.entry + Math.min(life, lot.span), left);
    }
  }

  private void drawEach(Lot lot, double mean, Draws draws, Refit refit) {
    for (int k = 0; k < lot.units; k++) {
      double life = draws.exponential() * mean;
      double span = curve.draw(lot.row, draws.nextDouble());
      refit.add(lot.cell, lot.entry, lot.entry + Math.min(life, span), life <= span ? 0 : 1);
    }
  }
}
