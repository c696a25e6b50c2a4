package org.ageingtest.shape;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ageingtest.nonparametric.Baseline;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.NullDistribution;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.nulls.Refitting;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.rounding.RoundingAssumption;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Schedule;
import org.ageingtest.sample.Spacings;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.SampleWise;
import org.ageingtest.statistic.Scratch;

/**
 * The scaled total-time-on-test curve: the share of the total time that has accrued by each share
 * of the failures. Under constant hazards it stays within {@code band} of the {@code expected}
 * curve everywhere, with the chosen probability. For identical units that curve is the diagonal.
 */
public record TotalTimeOnTest(
    double[] fraction, double[] ttt, double[] expected, double band, NullPlan plan) {
  /** The expected curve is found at the ends of this many equal stretches. */
  private static final int STRETCHES = 20;

  /**
   * Returns the curve of the {@link Baseline}, or where intervals overlap, of imputed residuals.
   */
  public static TotalTimeOnTest of(RecordedData data, double level, Simulator simulator) {
    RoundingAssumption reading = data.forCurves().get(0);
    if (Schedule.of(reading.lifetimes()).isPresent()) {
      Baselines baselines = new Baselines(data);
      return of(
          baselines.of(reading).onTest(),
          ShapeTest.hypothesis(baselines, reading),
          level,
          simulator);
    }
    Cohort ages = reading.typicalAges();
    Refitting refitting = new Refitting(reading.constant());
    return of(ages, NullHypothesis.of(refitting, ages, data.afterFailure()), level, simulator);
  }

  /** The seeds are fixed, so that the same data always draw the same picture. */
  static TotalTimeOnTest of(
      Cohort cohort, NullHypothesis hypothesis, double level, Simulator simulator) {
    List<Lift> places = IntStream.rangeClosed(0, STRETCHES).mapToObj(Lift::new).toList();
    Control control = Control.auto(Control.JOINT_REPLICATES).reaching(1 - level);
    // Only fits that take a bootstrap lift the curve by enough to be seen.
    double[] lifts =
        NullPlan.choose(hypothesis.facts(), places, control).ofStudy()
            ? new Nulls(Control.normal(), 1, simulator)
                .each(hypothesis, places).stream().mapToDouble(one -> one.mean()).toArray()
            : new double[places.size()];
    NullDistribution departure =
        new Nulls(control, 0, simulator).of(hypothesis, new Departure(lifts));

    double[] ttt = Spacings.shares(cohort);
    double[] fraction =
        IntStream.range(0, ttt.length).mapToDouble(i -> i / (ttt.length - 1.0)).toArray();
    double[] expected = Arrays.stream(fraction).map(share -> share + lift(lifts, share)).toArray();
    return new TotalTimeOnTest(
        fraction, ttt, expected, departure.critical(1 - level), departure.plan());
  }

  private static double lift(double[] lifts, double fraction) {
    int k = Math.min(STRETCHES - 1, (int) (fraction * STRETCHES));
    return lifts[k] + (fraction * STRETCHES - k) * (lifts[k + 1] - lifts[k]);
  }

  /** The curve's height above the diagonal, at the end of so many stretches. */
  private record Lift(int stretches) implements SampleWise {
    @Override
    public double evaluate(double[] y, int from, int to, Scratch scratch) {
      int n = to - from;
      double place = stretches / (double) STRETCHES * n;
      int whole = Math.min(n - 1, (int) place);
      double last = whole == 0 ? 0 : y[from + whole - 1];
      double age = last + (place - whole) * (y[from + whole] - last);
      double total = (n - whole) * age;
      for (int i = from; i < from + whole; i++) {
        total += y[i];
      }
      return (total - place) / n;
    }

    @Override
    public double cost(int n) {
      return n / 4.0;
    }

    /** What fitting does to the curve does not shrink with the number of failures. */
    @Override
    public double spread(int n) {
      return 1;
    }
  }

  /** The curve's largest distance from the expected one. */
  private record Departure(double[] lifts) implements SampleWise {
    @Override
    public double evaluate(double[] y, int from, int to, Scratch scratch) {
      double step = 1.0 / (to - from);
      double sum = 0;
      double largest = 0;
      for (int i = from; i < to; i++) {
        sum += y[i];
        double fraction = (i + 1 - from) * step;
        double ttt = (sum + (to - 1 - i) * y[i]) * step;
        largest = Math.max(largest, Math.abs(ttt - fraction - lift(lifts, fraction)));
      }
      return largest;
    }

    @Override
    public double cost(int n) {
      return 2.0 * n;
    }
  }
}
