package org.ageingtest.nulls;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.ageingtest.dataset.AfterFailure;
import org.ageingtest.distribution.Draws;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;

/**
 * The observed study, repeated under its fitted constant hazards, which are then fitted again.
 *
 * <p>Each lifetime is its entry plus an exponential time. In a {@link LifeTest}, every pattern
 * stops as it did. Otherwise a censored unit keeps its censoring time, and a failed one draws its
 * own from the {@link CensoringCurve}. A repaired system is watched for as long as it was, and its
 * failures are the events of a Poisson process.
 *
 * <p>Units that share their pattern, entry and end form a lot, whose failures are drawn in order
 * until one passes the end. So a million survivors cost no more than one.
 */
final class ParametricBootstrap {
  /**
   * Identical units, with times multiplied by the data's scale.
   *
   * @param span how long they are watched
   * @param stop the failure at which they stop, or 0
   * @param row the row whose censoring time each of them draws, or -1
   */
  private record Lot(int pattern, int units, double entry, double span, int stop, int row) {}

  private final Refitting refitting;
  private final boolean repaired;

  /** Null unless some lot draws from it. */
  private final CensoringCurve curve;

  private final List<Lot> lots = new ArrayList<>();

  private ParametricBootstrap(Refitting refitting, AfterFailure after) {
    this.refitting = refitting;
    repaired = after == AfterFailure.REPAIRED;
    Lifetimes data = refitting.fit().data();
    Optional<LifeTest> test = repaired ? Optional.empty() : LifeTest.of(data);
    curve = repaired || test.isPresent() ? null : new CensoringCurve(data);
    int[] fromZero = new int[data.covariates().patterns()];
    for (int i = 0; i < data.rows(); i++) {
      fromZero[data.pattern(i)] += data.entry(i) == 0 ? data.count(i) : 0;
    }
    for (int i : refitting.fit().rowOrder()) {
      int pattern = data.pattern(i);
      int units = data.count(i);
      if (test.isPresent() && data.entry(i) == 0) {
        units = fromZero[pattern];
        fromZero[pattern] = 0;
      }
      if (units > 0 && refitting.canFail(pattern)) {
        double span = test.map(own -> own.ages()[pattern]).orElse(data.time(i)) - data.entry(i);
        int stop = test.map(own -> own.failures()[pattern]).orElse(0);
        int row = curve != null && data.failed(i) ? i : -1;
        lots.add(
            new Lot(pattern, units, data.entry(i) * data.scale(), span * data.scale(), stop, row));
      }
    }
  }

  static CohortSampler of(Refitting refitting, AfterFailure after) {
    refitting.fit().data().requireRoom(150 + refitting.bytes());
    ParametricBootstrap study = new ParametricBootstrap(refitting, after);
    ExponentialRegression fit = refitting.fit();
    Lifetimes data = fit.data();
    int subjects =
        Math.min(
            study.repaired ? Integer.MAX_VALUE : data.units(), data.failures() + study.lots.size());
    // Identical units from age 0 whose lots save nothing have the same distribution without a sort.
    boolean sortFree =
        study.curve != null && !data.adjusted() && !data.entersLate() && subjects == data.units();
    return new CohortSampler(
        subjects,
        CohortSampler.UNIT_COST * subjects + refitting.cost(),
        refitting.bytes(),
        Cohort.FEWEST_FAILURES + fit.coefficients(),
        sortFree ? new SortFreeSampler(fit, study.curve)::drawer : study::drawer);
  }

  private LongConsumer drawer(Draws draws, Cohort cohort) {
    Refit refit = refitting.into(cohort);
    Lot[] all = lots.toArray(Lot[]::new);
    Supplier<double[]> next =
        refitting.rates(lots.stream().mapToInt(Lot::pattern).toArray(), draws.normals());
    return replicate -> {
      refit.clear();
      double[] rates = next.get();
      for (Lot lot : all) {
        if (lot.row < 0) {
          drawInOrder(lot, 1 / rates[lot.pattern], draws, refit);
        } else {
          drawEach(lot, 1 / rates[lot.pattern], draws, refit);
        }
      }
      refit.finish();
    };
  }

  private void drawInOrder(Lot lot, double mean, Draws draws, Refit refit) {
    double life = 0;
    int left = lot.units;
    int last = lot.stop > 0 ? lot.units - lot.stop : 0;
    while (left > last) {
      life += draws.exponential() * (mean / left);
      if (life > lot.span) {
        break;
      }
      // A repaired one enters as it fails, and so leaves the number at risk as it was.
      refit.add(lot.pattern, repaired ? lot.entry + life : lot.entry, lot.entry + life, 0);
      left -= repaired ? 0 : 1;
    }
    if (left > 0) {
      refit.add(lot.pattern, lot.entry, lot.entry + Math.min(life, lot.span), left);
    }
  }

  private void drawEach(Lot lot, double mean, Draws draws, Refit refit) {
    for (int k = 0; k < lot.units; k++) {
      double life = draws.exponential() * mean;
      double span = curve.draw(lot.row, draws.nextDouble());
      refit.add(lot.pattern, lot.entry, lot.entry + Math.min(life, span), life <= span ? 0 : 1);
    }
  }
}
