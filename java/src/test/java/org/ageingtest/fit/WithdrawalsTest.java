package org.ageingtest.fit;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.Row;
import org.ageingtest.distribution.LifeDistribution.Weibull;
import org.ageingtest.numeric.Search;
import org.ageingtest.sample.Lifetimes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The share of their last step for which survivors were watched. */
class WithdrawalsTest {
  private static final int STEPS = 5;

  /**
   * The expected counts of a shipment that is watched up to a share of a step. Its cumulative
   * hazard is its risk times (age / 6)^shape, and it is lost from sight before its entry.
   */
  private static List<Row> shipment(
      int units, int last, double share, double shape, double risk, double entry) {
    DoubleUnaryOperator hazard = age -> risk * Math.pow(age / 6, shape);
    IntToDoubleFunction alive =
        step -> {
          double age = Math.max(entry, Math.min(step, last - 1 + share));
          return Math.rint(
              units * Math.exp(hazard.applyAsDouble(entry) - hazard.applyAsDouble(age)));
        };
    List<Row> rows = new ArrayList<>();
    for (int step = (int) entry + 1; step <= last; step++) {
      int failures = (int) (alive.applyAsDouble(step - 1) - alive.applyAsDouble(step));
      rows.add(between(Math.max(entry, step - 1), step).times(failures));
    }
    rows.add(Row.withdrawn(Math.max(entry, last - 1), last).times((int) alive.applyAsDouble(last)));
    return rows.stream().map(row -> row.from(entry).at(Math.log(risk))).toList();
  }

  private static Lifetimes shipments(IntFunction<List<Row>> each) {
    return Row.of(
        IntStream.rangeClosed(1, STEPS)
            .boxed()
            .flatMap(k -> each.apply(k).stream())
            .toArray(Row[]::new));
  }

  @ParameterizedTest
  @CsvSource({"0.1, 1", "0.5, 0.6", "0.9, 3", "0.3, 2"})
  void expectedCountsGiveBackTheShareAndTheShape(double share, double shape) {
    Lifetimes data = shipments(k -> shipment(400_000, k, share, shape, 1, 0));
    ParametricFit fit = new ParametricFit(data, HazardModel.WEIBULL);
    // Whole units, and the half failure, are worth far less than this.
    assertEquals(share, fit.share(), 1e-3);
    assertEquals(shape, fit.shape(), 1e-3);
    assertEquals(Math.log(6), ((Weibull) fit.distribution()).logScale(), 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0", "0.6, 0", "0.3, 0.5"})
  void laterShipmentsMayBeFrailerOrHaveEnteredLate(double share, double entry) {
    Lifetimes data =
        shipments(k -> shipment(900_000, k, share, 1, k <= 3 ? 0.35 : 0.05, k > 1 ? entry : 0));
    ExponentialRegression constant = new ExponentialRegression(data);
    ParametricFit fit = new ParametricFit(data, HazardModel.WEIBULL);
    assertEquals(share, constant.share(), 1e-3);
    assertEquals(share, fit.share(), 1e-3);
    assertEquals(1, fit.shape(), 1e-3);
    assertEquals(1, constant.rate(0) * data.scale() / (0.05 / 6), 1e-3);
  }

  @Test
  void unitsThatDifferMuchButStopAlikeAreFittedExactly() {
    Lifetimes data =
        shipments(
            k ->
                Stream.of(0.5, 9.0)
                    .flatMap(risk -> shipment(300_000, k, 0.2, 1.5, risk, 0).stream())
                    .toList());
    ParametricFit fit = new ParametricFit(data, HazardModel.WEIBULL);
    assertEquals(0.2, fit.share(), 1e-3);
    assertEquals(1.5, fit.shape(), 1e-3);
  }

  /** The log likelihood of the counts, with each step's chance of stopping found by search. */
  private static double slow(int[][] steps, DoubleUnaryOperator hazard, double share) {
    double sum = 0.5 * Math.log(share);
    for (int k = 0; k < steps.length; k++) {
      int[] n = steps[k];
      double whole = Math.exp(hazard.applyAsDouble(k) - hazard.applyAsDouble(k + 1));
      double part = Math.exp(hazard.applyAsDouble(k) - hazard.applyAsDouble(k + share));
      DoubleUnaryOperator own =
          due ->
              n[0] * Math.log(1 - due * part - (1 - due) * whole)
                  + n[1] * Math.log(due * part * (n[1] + n[2]) / n[1])
                  + (n[2] == 0 ? 0 : n[2] * Math.log((1 - due) * whole * (n[1] + n[2]) / n[2]));
      sum += Math.max(highest(own, 0, 1), n[2] == 0 ? own.applyAsDouble(1) : -1e99);
    }
    return sum;
  }

  private static double highest(DoubleUnaryOperator f, double from, double to) {
    return f.applyAsDouble(Search.peak(f, from, to, (from + to) / 2, 1e-7));
  }

  @Test
  void theLimitsAreThoseOfTheLikelihoodWithTheShareProfiledOut() {
    // Failures, survivors that stop, and survivors that go on.
    int[][] steps = {{40, 90, 270}, {45, 100, 125}, {12, 113, 0}};
    Row[] rows =
        IntStream.range(0, 3)
            .boxed()
            .flatMap(
                k ->
                    Stream.of(
                        between(k, k + 1).times(steps[k][0]),
                        Row.withdrawn(k, k + 1).times(steps[k][1])))
            .toArray(Row[]::new);
    DoubleUnaryOperator profile =
        shape ->
            highest(
                c -> highest(rate -> slow(steps, t -> rate * Math.pow(t, shape), c), 0.01, 1),
                0.01,
                1);
    ParametricFit fit = new ParametricFit(Row.of(rows), HazardModel.WEIBULL);
    Estimate shape = fit.shape(0.9);
    assertEquals(profile.applyAsDouble(shape.estimate()), fit.logLikelihood(), 1e-6);
    // The root is modified by under half of 1 / sqrt(failures).
    for (double limit : new double[] {shape.low(), shape.high()}) {
      double root = Math.sqrt(2 * (fit.logLikelihood() - profile.applyAsDouble(limit)));
      assertEquals(1.6448536, root, 0.5 / Math.sqrt(97));
    }
  }

  @Test
  void aLastStepWithTooManyFailuresWasWatchedInFull() {
    Row[] rows = {
      between(0, 1).times(20),
      between(1, 2).times(20),
      between(2, 3).times(200),
      censored(3).times(700)
    };
    ParametricFit plain = new ParametricFit(Row.of(rows), HazardModel.WEIBULL);
    rows[3] = Row.withdrawn(2, 3).times(700);
    ParametricFit open = new ParametricFit(Row.of(rows), HazardModel.WEIBULL);
    assertEquals(1, open.share());
    // With a share to find, the shape is found to 1e-5 of itself.
    assertEquals(1, open.shape() / plain.shape(), 2e-5);
    assertEquals(plain.logLikelihood(), open.logLikelihood(), 1e-7);
  }

  @Test
  void aRateThatTheShareCannotBeToldFromHasAnIntervalThatHoldsEveryShare() {
    // In every step a tenth fail, and half of the survivors stop.
    List<Row> rows = new ArrayList<>();
    int alive = 1_000_000;
    for (int k = 0; k < 3; k++, alive = alive / 20 * 9) {
      rows.add(between(k, k + 1).times(alive / 10));
      rows.add(Row.withdrawn(k, k + 1).times(alive / 20 * 9));
    }
    rows.add(censored(3).times(alive));
    Lifetimes data = Row.of(rows.toArray(Row[]::new));
    // Each survivor stands for exp(its hazard) - 1 failures, whether it stops at once or at the
    // end.
    double[] rates = {Math.log1p(1 / 9.0), Math.log1p(2 / 9.0)};
    Estimate constant = new ExponentialRegression(data).typicalRate(0.95);
    Estimate scale = LimitsTest.logScale(data, 0.95).map(log -> -log);
    assertEquals(rates[0], constant.estimate(), 1e-6);
    // The half failure leaves out the shares below exp(-3.84).
    assertTrue(
        constant.holds(0.9 * rates[1]) && constant.high() < 1.1 * rates[1], constant.toString());
    assertTrue(scale.map(Math::exp).holds(0.9 * rates[1]), scale.toString());
  }

  @Test
  void unitsThatEnterInTheirLastStepHaveAChanceOfTheirOwn() {
    // Some enter at 1.25, of which half stop in that step. They were watched for 0.4 of what is
    // left.
    IntFunction<Stream<Row>> late =
        last -> shipment(500_000, last, last == 2 ? 0.55 : 0.4, 1, 1, 1.25).stream();
    Lifetimes data =
        shipments(
            k ->
                Stream.concat(
                        shipment(500_000, k, 0.4, 1, 1, 0).stream(),
                        k == 2 || k == 4 ? late.apply(k) : Stream.empty())
                    .toList());
    ParametricFit fit = new ParametricFit(data, HazardModel.WEIBULL);
    assertEquals(0.4, fit.share(), 1e-3);
    assertEquals(1, fit.shape(), 1e-3);
  }

  @Test
  void manyRisksAreGradedSoThatTheFrailMayStopFirst() {
    // Sixteen risks make eight grades of two. The frailer half stop within the first three steps.
    Lifetimes data =
        shipments(
            k ->
                IntStream.range(0, 16)
                    .filter(r -> r < 8 || k <= 3)
                    .boxed()
                    .flatMap(r -> shipment(100_000, k, 0.3, 1, Math.exp(r / 5.0 - 2), 0).stream())
                    .toList());
    assertEquals(0.3, new ExponentialRegression(data).share(), 1e-3);
  }
}
