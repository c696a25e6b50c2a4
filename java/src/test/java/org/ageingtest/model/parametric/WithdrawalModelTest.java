package org.ageingtest.model.parametric;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.Calculus;
import org.ageingtest.Row;
import org.ageingtest.Textbook;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.Weibull;
import org.ageingtest.sample.Lifetimes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fraction of their last interval for which survivors were observed. */
class WithdrawalModelTest {
  private static final int STEPS = 5;

  /**
   * The expected counts of a shipment that is observed up to a fraction of an interval. Its
   * cumulative hazard is its risk times (age / 6)^shape, and it is lost from sight before its
   * entry.
   */
  private static List<Row> shipment(
      int units, int last, double fraction, double shape, double risk, double entry) {
    DoubleUnaryOperator hazard = age -> risk * Math.pow(age / 6, shape);
    IntToDoubleFunction alive =
        step -> {
          double age = Math.max(entry, Math.min(step, last - 1 + fraction));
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
  void expectedCountsGiveBackTheFractionAndTheShape(double fraction, double shape) {
    Lifetimes data = shipments(k -> shipment(400_000, k, fraction, shape, 1, 0));
    ParametricFit fit = ParametricFit.of(data, Families.WEIBULL);
    // Whole units, and the half failure, are worth far less than this.
    assertEquals(fraction, fit.observedFraction(), 1e-3);
    assertEquals(shape, fit.typicalDistribution().theta(0), 1e-3);
    assertEquals(Math.log(6), Weibull.logScale(fit.typicalDistribution()), 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0", "0.6, 0", "0.3, 0.5"})
  void laterShipmentsMayBeFrailerOrBeLeftTruncated(double fraction, double entry) {
    Lifetimes data =
        shipments(k -> shipment(900_000, k, fraction, 1, k <= 3 ? 0.35 : 0.05, k > 1 ? entry : 0));
    ParametricFit constant = ParametricFit.of(data, Families.EXPONENTIAL);
    ParametricFit fit = ParametricFit.of(data, Families.WEIBULL);
    assertEquals(fraction, constant.observedFraction(), 1e-3);
    assertEquals(fraction, fit.observedFraction(), 1e-3);
    assertEquals(1, fit.typicalDistribution().theta(0), 1e-3);
    assertEquals(
        1,
        Math.exp(constant.linearPredictor(0)) / constant.likelihood().scale().unit() / (0.05 / 6),
        1e-3);
  }

  @Test
  void unitsThatDifferMuchButStopAlikeAreFittedExactly() {
    Lifetimes data =
        shipments(
            k ->
                Stream.of(0.5, 9.0)
                    .flatMap(risk -> shipment(300_000, k, 0.2, 1.5, risk, 0).stream())
                    .toList());
    ParametricFit fit = ParametricFit.of(data, Families.WEIBULL);
    assertEquals(0.2, fit.observedFraction(), 1e-3);
    assertEquals(1.5, fit.typicalDistribution().theta(0), 1e-3);
  }

  /** The log likelihood of the counts, with each step's chance of stopping found by search. */
  private static double slow(int[][] steps, DoubleUnaryOperator hazard, double fraction) {
    double sum = 0.5 * Math.log(fraction);
    for (int k = 0; k < steps.length; k++) {
      int[] n = steps[k];
      double whole = Math.exp(hazard.applyAsDouble(k) - hazard.applyAsDouble(k + 1));
      double part = Math.exp(hazard.applyAsDouble(k) - hazard.applyAsDouble(k + fraction));
      DoubleUnaryOperator own =
          due ->
              n[0] * Math.log(1 - due * part - (1 - due) * whole)
                  + n[1] * Math.log(due * part * (n[1] + n[2]) / n[1])
                  + (n[2] == 0 ? 0 : n[2] * Math.log((1 - due) * whole * (n[1] + n[2]) / n[2]));
      sum += Math.max(Calculus.max(own, 0, 1), n[2] == 0 ? own.applyAsDouble(1) : -1e99);
    }
    return sum;
  }

  @Test
  void theLimitsAreThoseOfTheLikelihoodWithTheFractionProfiledOut() {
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
            Calculus.max(
                c -> Calculus.max(rate -> slow(steps, t -> rate * Math.pow(t, shape), c), 0.01, 1),
                0.01,
                1);
    ParametricFit fit = ParametricFit.of(Row.of(rows), Families.WEIBULL);
    Estimate shape = new ShapeProfile(fit).limits(0.9);
    assertEquals(profile.applyAsDouble(shape.estimate()), fit.logLikelihood(), 1e-6);
    // The root is modified by under half of 1 / sqrt(failures).
    for (double limit : new double[] {shape.low(), shape.high()}) {
      double root = Math.sqrt(2 * (fit.logLikelihood() - profile.applyAsDouble(limit)));
      assertEquals(1.6448536, root, 0.5 / Math.sqrt(97));
    }
  }

  @Test
  void aLastIntervalWithTooManyFailuresWasObservedInFull() {
    Row[] rows = {
      between(0, 1).times(20),
      between(1, 2).times(20),
      between(2, 3).times(200),
      censored(3).times(700)
    };
    ParametricFit plain = ParametricFit.of(Row.of(rows), Families.WEIBULL);
    rows[3] = Row.withdrawn(2, 3).times(700);
    ParametricFit open = ParametricFit.of(Row.of(rows), Families.WEIBULL);
    assertEquals(1, open.observedFraction());
    // With a fraction to find, the shape is found to 1e-5 of itself.
    assertEquals(
        1, open.typicalDistribution().theta(0) / plain.typicalDistribution().theta(0), 2e-5);
    assertEquals(plain.logLikelihood(), open.logLikelihood(), 1e-7);
  }

  @Test
  void aRateThatTheFractionCannotBeToldFromHasAnIntervalThatHoldsEveryFraction() {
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
    Estimate constant = constantRate(data, 0.95);
    Estimate scale = logScale(data, 0.95).map(log -> -log);
    assertEquals(rates[0], constant.estimate(), 1e-6);
    // The half failure leaves out the fractions below exp(-3.84).
    assertTrue(
        constant.contains(0.9 * rates[1]) && constant.high() < 1.1 * rates[1], constant.toString());
    assertTrue(scale.map(Math::exp).contains(0.9 * rates[1]), scale.toString());
  }

  @Test
  void unitsThatEnterInTheirLastIntervalHaveAProbabilityOfTheirOwn() {
    // Some enter at 1.25, of which half stop in that step. They were observed for 0.4 of what is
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
    ParametricFit fit = ParametricFit.of(data, Families.WEIBULL);
    assertEquals(0.4, fit.observedFraction(), 1e-3);
    assertEquals(1, fit.typicalDistribution().theta(0), 1e-3);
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
    assertEquals(0.3, exponential(data).observedFraction(), 1e-3);
  }

  @Test
  void aFractionThatIsWellKnownGivesTheLimitsOfAllTheParameters() {
    // Three intervals of 2, of which the last was observed for 0.4, under a rate of 0.1.
    BiFunction<Integer, double[], Double> probability =
        (k, p) -> {
          Textbook life = Textbook.weibull(p.length > 2 ? p[2] : 1, Math.exp(p[0]));
          double[] edges = {0, 2, 4, 4 + 2 * p[1], Double.POSITIVE_INFINITY};
          return life.s(edges[k]) - life.s(edges[k + 1]);
        };
    double[] truth = {Math.log(10), 0.4, 1};
    int[] counts =
        IntStream.range(0, 4).map(k -> (int) (1e6 * probability.apply(k, truth))).toArray();
    ToDoubleFunction<double[]> likelihood =
        p ->
            IntStream.range(0, 4)
                .mapToDouble(k -> counts[k] * Math.log(probability.apply(k, p)))
                .sum();
    Lifetimes data =
        Row.of(
            between(0, 2).times(counts[0]),
            between(2, 4).times(counts[1]),
            between(4, 6).times(counts[2]),
            Row.withdrawn(4, 6).times(counts[3]));
    for (int parameters = 2; parameters <= 3; parameters++) {
      Estimate found =
          parameters == 3
              ? logScale(data, 0.9)
              : constantRate(data, 0.9).map(rate -> -Math.log(rate));
      double halfWidth =
          Studies.Z
              * Calculus.standardError(likelihood, Arrays.copyOf(truth, parameters), p -> p[0]);
      // With 380,000 failures, the profile is quadratic to well under 1%.
      assertEquals(Math.log(10) - halfWidth, found.low(), 0.01 * halfWidth);
      assertEquals(Math.log(10) + halfWidth, found.high(), 0.01 * halfWidth);
    }
  }

  private static KnownShapeFit exponential(Lifetimes data) {
    return new KnownShapeFit(ModelFrame.of(data, 1), Families.EXPONENTIAL);
  }

  private static Estimate constantRate(Lifetimes data, double level) {
    KnownShapeFit fit = exponential(data);
    return fit.linearPredictor(CovariateProfile.typical(data, pattern -> true), level)
        .orElseThrow()
        .map(eta -> fit.distribution(eta).cumulativeHazard(0, 1));
  }

  private static Estimate logScale(Lifetimes data, double level) {
    ParametricFit fit = ParametricFit.of(data, Families.WEIBULL);
    return fit.limits(Weibull::logScale, fit.frame().typicalUnit(), level);
  }
}
