package org.ageingtest.shape;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.inference.Prepared;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.model.CoxFit;
import org.ageingtest.model.Proportionality;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.record.Reading;
import org.ageingtest.record.Spread;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.KaplanMeier;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;
import org.ageingtest.sample.Sorter;
import org.ageingtest.sample.Units;

/**
 * One reading of a record at its real ages. Where units differ, each one's time at risk is weighted
 * by its relative hazard in Cox's model, so that what follows describes the baseline hazard.
 * Scaling the ages, as the tests do, would mix different ages, and a mixture can turn where no unit
 * does.
 */
public final class Baseline {
  /** Below this p-value, proportional hazards clearly fail. */
  private static final double CLEARLY = 0.001;

  private final Prepared data;
  private final Reading reading;
  private final ConstantHazards fit;
  private final Cohort ages;
  private final Cohort onTest;
  private final double[] weights;
  private final double[] steps;
  private final boolean proportional;

  Baseline(Prepared data, Reading reading) {
    this.data = data;
    this.reading = reading;
    fit = data.fit(reading);
    Lifetimes read = fit.data();
    if (read.adjusted()) {
      NullHypothesis.requireRoomAtRealAges(read);
      CoxFit cox = CoxFit.of(fit, Spread.possible(read) ? read : imputed());
      weights = cox.relativeHazards();
      onTest = cox.onTest();
      steps = cox.steps();
      proportional = Proportionality.pValue(fit, cox) >= CLEARLY;
      ages = new Cohort(0);
      each((cell, entry, time, survivors) -> ages.add(entry, time, survivors));
      ages.sort(new Sorter());
    } else {
      weights = new double[] {1};
      ages = data.ages(reading);
      onTest = ages;
      steps = new double[0];
      proportional = true;
    }
  }

  /** The real ages, with imprecise ones spread over their intervals. */
  Cohort ages() {
    return ages;
  }

  /** A cohort with the spacings of the weighted total time on test. */
  Cohort onTest() {
    return onTest;
  }

  /** An age not after a numbered failure: the start of its interval. Number 0 is the start. */
  double before(int failure) {
    return failure == 0 ? ages.start() : edge(failure, fit.data()::lower);
  }

  /** An age not before it. The number after the last is the end of follow-up. */
  double after(int failure) {
    return edge(failure, fit.data()::time);
  }

  /** What each failure, in order, adds to the cumulative hazard. */
  IntToDoubleFunction steps() {
    if (fit.data().adjusted()) {
      return j -> steps[j];
    }
    KaplanMeier curve = KaplanMeier.of(ages);
    return j -> -Math.log1p(-1.0 / curve.atRisk(j));
  }

  /** False if the units' hazards are clearly not multiples of one baseline. */
  boolean proportional() {
    return proportional;
  }

  boolean overfitted() {
    return fit.overfit() > Slope.UNBEARABLE;
  }

  Lifetimes lifetimes() {
    return fit.data();
  }

  /** A cell's hazard over that of a unit with the mean linear predictor. */
  double weight(int cell) {
    return weights[cell];
  }

  /** Hands over the real ages of the units that can fail. */
  void each(Units out) {
    data.exactTimes(
        reading,
        (cell, entry, time, survivors) -> {
          if (weights[cell] > 0) {
            out.add(cell, entry, time, survivors);
          }
        });
  }

  /** The constant hazard that fits a unit with the mean linear predictor. */
  double constant() {
    double scale = fit.data().scale();
    if (!fit.data().adjusted()) {
      return fit.typicalRate() * scale;
    }
    double[] exposure = new double[1];
    each(
        (cell, entry, time, survivors) ->
            exposure[0] += (time - entry) * scale * weights[cell] * Math.max(1, survivors));
    return ages.failureCount() / exposure[0] * scale;
  }

  private double edge(int failure, IntToDoubleFunction end) {
    Lifetimes read = fit.data();
    double age = failure > ages.failureCount() ? ages.last() : ages.failure(failure - 1);
    return IntStream.range(0, read.imprecise() ? read.rows() : 0)
        .filter(i -> read.lower(i) < age && age < read.time(i))
        .mapToDouble(end)
        .findFirst()
        .orElse(age);
  }

  /** Overlapping intervals have no order, so a curve takes its weights from one imputation. */
  private Lifetimes imputed() {
    Rows rows = new Rows(fit.data());
    data.exactTimes(
        reading,
        (cell, entry, time, survivors) ->
            rows.add(entry, time, time, survivors == 0, Math.max(1, survivors), cell));
    return rows.build();
  }
}
