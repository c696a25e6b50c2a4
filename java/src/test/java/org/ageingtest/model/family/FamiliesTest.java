package org.ageingtest.model.family;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.Calculus;
import org.ageingtest.Row;
import org.ageingtest.Textbook;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Threads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every family, against its textbook formulas and against finite differences. */
class FamiliesTest {
  private static final double[] AGES = {0, 0.02, 0.4, 0.45, 1, 1.9};

  /** A member of a family, with its shape parameters on a unit age scale. */
  record Member(SurvivalFamily family, double... theta) {
    LifeDistribution on(AgeScale scale, double eta) {
      return new LifeDistribution(family, scale, theta, eta);
    }
  }

  private static Member member(String name, double... theta) {
    return new Member(Families.named(name), theta);
  }

  static List<Member> members() {
    return List.of(
        member("exponential"),
        member("weibull", 0.6),
        member("weibull", 2.5),
        member("lognormal", 0.8),
        member("lognormal", 1.7),
        member("loglogistic", 0.7),
        member("loglogistic", 3),
        member("gompertz", -0.9),
        member("gompertz", 0.04),
        member("gompertz", 1.3),
        member("defective", 1.8, -2),
        member("defective", 0.7, -0.1),
        member("competing", 0.5, -1, 3, -2),
        member("competing", 2.2, -1, 0.8, -0.5),
        member("mixture", 0.7, 0.5, 3, -1, -1),
        member("mixture", 2, -1, 1.5, 1, 0.4));
  }

  /** Returns the textbook's distribution that has the parameters which a family reports. */
  private static Textbook textbook(SurvivalFamily family, LifeDistribution life) {
    double[] terms =
        family.terms(life).stream()
            .mapToDouble(t -> t.toReported().applyAsDouble(t.estimand().applyAsDouble(life)))
            .toArray();
    return Textbook.reported(family.name(), terms, 0);
  }

  @Test
  void theseTestsHaveAMemberOfEveryFamily() {
    assertEquals(Families.ALL, members().stream().map(Member::family).distinct().toList());
    assertEquals(
        Families.ALL.size(),
        Families.ALL.stream().map(SurvivalFamily::description).filter(d -> !d.isEmpty()).count());
    InputException refused = assertThrows(InputException.class, () -> Families.named("gamma"));
    assertTrue(refused.getMessage().contains("loglogistic"), refused.getMessage());
  }

  @ParameterizedTest
  @MethodSource("members")
  void derivativesAreThoseOfFiniteDifferences(Member member) {
    double[] at = DoubleStream.concat(DoubleStream.of(-0.3), Arrays.stream(member.theta)).toArray();
    for (int k = 1; k < AGES.length; k++) {
      double from = AGES[k - 1];
      double to = AGES[k];
      List<Function<double[], Derivatives>> functions =
          List.of(
              p -> evaluate(member, p, (h, out) -> h.cumulativeHazard(from, to, p[0], out)),
              p -> evaluate(member, p, (h, out) -> h.cumulativeHazard(0, to, p[0], out)),
              p -> evaluate(member, p, (h, out) -> h.logHazard(to, p[0], out)));
      for (Function<double[], Derivatives> f : functions) {
        DerivativesTest.assertDerivatives(p -> f.apply(p).value(), at, f.apply(at));
      }
    }
  }

  private static Derivatives evaluate(
      Member member, double[] p, BiConsumer<HazardFunction, Derivatives> call) {
    double[] theta = Arrays.copyOfRange(p, 1, p.length);
    Derivatives out = new Derivatives(p.length);
    // Whatever was there before must be overwritten.
    IntStream.range(0, Derivatives.termCount(p.length)).forEach(t -> out.addToTerm(t, 9));
    call.accept(member.family.hazard(Derivatives.shapeVariables(theta)), out);
    return out;
  }

  @ParameterizedTest
  @MethodSource("members")
  void hazardsAndQuantilesAreTheTextbooks(Member member) {
    AgeScale scale = new AgeScale(member.family == Families.GOMPERTZ ? 20 : 0, 50);
    LifeDistribution life = member.on(scale, -0.4);
    Textbook textbook = textbook(member.family, life);
    for (int k = 1; k < AGES.length; k++) {
      double from = 50 * AGES[k - 1];
      double to = 50 * AGES[k];
      double hazard = Math.log(textbook.s(from) / textbook.s(to));
      assertEquals(hazard, life.cumulativeHazard(from, to), 1e-12);
      assertEquals(Math.log(textbook.f(to) / textbook.s(to)), life.logHazard(to), 1e-10);
      assertEquals(
          Math.log(to - from),
          life.logTimeToAccumulate(from, life.cumulativeHazard(from, to)),
          1e-9);
      assertEquals(0, life.cumulativeHazard(to, from));
      // A difference of two cumulative hazards would have only four digits here.
      double justAfter = to * (1 + 1e-12);
      double rate = life.cumulativeHazard(to, justAfter) / (justAfter - to);
      assertEquals(life.logHazard(to), Math.log(rate), 1e-9);
      double slope =
          Calculus.gradient(p -> life.cumulativeHazard(from, to, p[0]), new double[] {0.2})
              .getEntry(0);
      assertEquals(slope, life.cumulativeHazardSlope(from, to, 0.2), 1e-5);
    }
  }

  @ParameterizedTest
  @MethodSource("members")
  void threadsMayShareADistribution(Member member) throws Exception {
    LifeDistribution life = member.on(new AgeScale(0, 1), 0.3);
    Callable<double[]> curve =
        () ->
            IntStream.range(0, 20_000)
                .mapToDouble(k -> life.cumulativeHazard(0, k / 1e4))
                .toArray();
    double[] alone = curve.call();
    Future<double[]> other = Threads.submit(curve);
    assertArrayEquals(alone, curve.call());
    assertArrayEquals(alone, other.get());
  }

  @ParameterizedTest
  @MethodSource("members")
  void theLinearPredictorScalesTimeOrTheHazardAsTheFamilySays(Member member) {
    SurvivalFamily family = member.family;
    LifeDistribution base = member.on(new AgeScale(0, 1), 0);
    LifeDistribution frail = base.withEta(0.8);
    boolean proportional =
        Math.abs(frail.cumulativeHazard(0, 1) / base.cumulativeHazard(0, 1) - Math.exp(0.8)) < 1e-9;
    assertEquals(proportional, family.proportionalHazards());
    if (family == Families.GOMPERTZ) {
      assertEquals(-0.8, frail.logTimeShift());
    } else {
      double ratio = Math.exp(frail.logTimeShift());
      assertEquals(base.cumulativeHazard(0, 1), frail.cumulativeHazard(0, ratio), 1e-12);
    }
    assertEquals(member.theta.length, family.shapeParameters().size());
    assertEquals(member.theta.length < 2, family.regular());
    assertEquals(member.theta.length > 2, family.hasOwnIntercept());
  }

  @Test
  void farTailsKeepTheirRelativeAccuracy() {
    AgeScale unit = new AgeScale(0, 1);
    LifeDistribution lognormal = member("lognormal", 1).on(unit, 0);
    // R gives pnorm(-10) and -pnorm(50, lower.tail = FALSE, log.p = TRUE).
    assertEquals(1, lognormal.cumulativeHazard(0, Math.exp(-10)) / 7.619853024160527e-24, 1e-10);
    assertEquals(1254.831361139420, lognormal.cumulativeHazard(0, Math.exp(50)), 1e-8);
    assertEquals(
        900, member("loglogistic", 3).on(unit, 0).cumulativeHazard(0, Math.exp(300)), 1e-9);
    LifeDistribution defective = member("defective", 2, Math.log(0.25)).on(unit, 0);
    assertEquals(0.25, defective.cumulativeHazard(0, 1e-10) / 1e-20, 1e-12);
    assertEquals(-Math.log(0.75), defective.cumulativeHazard(0, 1e200), 1e-15);
    assertEquals(Double.POSITIVE_INFINITY, defective.logTimeToAccumulate(0, 0.3));
    LifeDistribution mixture = member("mixture", 2, 0, 3, 0, 0).on(unit, 0);
    assertEquals(0.5, mixture.cumulativeHazard(0, 1e-15) / 1e-30, 1e-12);
    assertEquals(Double.POSITIVE_INFINITY, Weibull.of(9, 1).cumulativeHazard(1e200, 2e200));
    assertEquals(3, member("gompertz", 0).on(unit, 0).cumulativeHazard(2, 5));
  }

  @Test
  void twoComponentsAreReportedInOneOrder() {
    AgeScale unit = new AgeScale(0, 1);
    List<Member> swapped =
        List.of(
            member("competing", 0.5, -1, 3, -2),
            member("competing", 3, -2, 0.5, -1),
            member("mixture", 0.5, 1, 3, -2, 1),
            member("mixture", 3, -2, 0.5, 1, -1));
    for (Member one : swapped) {
      LifeDistribution life = one.on(unit, 0);
      Term logScale = one.family.terms(life).get(1);
      assertEquals(
          Math.log(2),
          logScale.toReported().applyAsDouble(logScale.estimand().applyAsDouble(life)));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 3, 51})
  void theWeibullMeanOfSurvivorsIsTheAreaUnderTheirCurve(double age) {
    DoubleUnaryOperator survival = t -> Math.exp((age * age - t * t) / 4);
    double area = Calculus.integral(survival, age, age + 30 / (1 + age / 2), 100_000);
    assertEquals(
        age + area, Math.exp(Families.WEIBULL.logMeanLife(Weibull.of(2, 2), age)), 1e-4 * area);
    assertEquals(Math.log(2), Weibull.logScale(Weibull.of(2, 2)));
  }

  @Test
  void ageScalesComeFromTheFailures() {
    Lifetimes data =
        Row.of(Row.failed(2).from(1).times(3), Row.failed(32).from(1), Row.censored(90).from(5));
    assertEquals(4, Families.WEIBULL.ageScale(data).unit(), 1e-12);
    assertEquals(new AgeScale(9.5, 8.5), Families.GOMPERTZ.ageScale(data));
    Lifetimes none = Row.of(Row.failed(0), Row.censored(7));
    assertEquals(new AgeScale(0, 7), AgeScale.proportional(none));
    assertEquals(new AgeScale(0, 7), AgeScale.centred(none));
  }

  @Test
  void aRangeKnowsWhatItsBoundsStandFor() {
    ShapeParameter positive = ShapeParameter.open(0.1, 10);
    ShapeParameter real = new ShapeParameter(-5, 0, false, true);
    assertEquals(
        List.of(0.0, Double.POSITIVE_INFINITY), List.of(positive.limit(-1), positive.limit(1)));
    assertEquals(Double.NEGATIVE_INFINITY, real.limit(-1));
    assertEquals(List.of(false, true), List.of(real.attainable(-1), real.attainable(1)));
    assertEquals(List.of(3.0, 2.5), List.of(positive.naturalScale(3), real.naturalScale(-1.5)));
    assertEquals(List.of(-5.0, 0.0), List.of(real.clamp(-9), real.clamp(2)));
    assertTrue(ShapeParameter.closed(0, 1).attainable(-1));
  }

  /** The pilot is a Weibull of shape 1.5 in which 60% of the units have failed. */
  @Test
  void everyStartResemblesTheWeibullFitAndTheFirstIsThatFit() {
    DoubleUnaryOperator w = p -> Math.log(-Math.log1p(-0.6 * p));
    WeibullPilot pilot = new WeibullPilot(1.5, -0.7, w, w.applyAsDouble(1));
    for (SurvivalFamily family : Families.ALL) {
      List<Start> starts = family.starts(() -> pilot);
      assertEquals(family.regular(), starts.size() == 1);
      for (Start start : starts) {
        if (start.basis() == Start.Basis.CONSTANT_HAZARD) {
          assertEquals(family.shapeParameters().size(), start.theta().length);
          continue;
        }
        double eta = start.etaFactor() * pilot.intercept() + start.etaShift();
        LifeDistribution life = new Member(family, start.theta()).on(new AgeScale(0, 1), eta);
        for (double p : new double[] {0.3, 0.6, 0.9}) {
          double age = Math.exp((w.applyAsDouble(p) + 0.7) / 1.5);
          // The defective model keeps p 1e-12 below 1, which moves log H by up to 1e-12 / S.
          double tolerance = start == starts.get(0) ? 3e-12 : Math.log(2);
          assertEquals(w.applyAsDouble(p), Math.log(life.cumulativeHazard(0, age)), tolerance);
        }
      }
    }
  }
}
