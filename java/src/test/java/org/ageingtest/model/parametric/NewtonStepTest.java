package org.ageingtest.model.parametric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.Calculus;
import org.ageingtest.Row;
import org.ageingtest.numeric.Vectors;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

/** The Newton step, against its defining equations solved with dense matrices. */
class NewtonStepTest {
  private static final ParametricFit MOTORS = Studies.fit("weibull", Studies.MOTORS);
  private static final CensoredLikelihood LIKELIHOOD = MOTORS.likelihood();
  private static final ParameterSpace SPACE = LIKELIHOOD.space();

  private static RealMatrix dense(Evaluation point) {
    int size = point.score().length;
    RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
    for (int k = 0; k < size * size; k++) {
      matrix.setEntry(k / size, k % size, point.information().get(k / size, k % size));
    }
    return matrix;
  }

  /** Returns the constraint that keeps a typical unit's B10 life at its value at a point. */
  private static Constraint b10(ParametricFit fit, double[] parameters) {
    double[] unit = fit.designRow(fit.frame().typicalUnit()).orElseThrow();
    return Constraint.through(
        fit.likelihood(), Estimand.logRemainingLife(0, 0.1), unit, parameters);
  }

  private static NewtonStep under(Constraint constraint, Evaluation point) {
    return new NewtonStep(
        point, constraint.likelihood().space(), Optional.of(constraint.expand(point.parameters())));
  }

  @Test
  void nearTheMaximumItIsTheInverseInformationTimesTheScore() {
    Evaluation point =
        LIKELIHOOD.at(Vectors.plus(MOTORS.estimate(), 0.1, new double[] {1, 1, -1, 2}));
    NewtonStep step = new NewtonStep(point, SPACE, Optional.empty());
    double[] expected = MatrixUtils.inverse(dense(point)).operate(point.score());
    assertFalse(step.isDamped());
    assertArrayEquals(expected, step.direction(), 1e-10);
    assertEquals(Vectors.dot(expected, point.score()), step.decrement(), 1e-10);
  }

  @Test
  void aLongStepGetsTheLeastDampingThatKeepsItWithinTheTrustRadius() {
    Evaluation point = LIKELIHOOD.at(new double[] {0, 0.3, -1, -1});
    double[] metric = SPACE.metric(point.parameters());
    // The shape of 0.3 is its own scale. The two strata have two patterns each.
    assertArrayEquals(new double[] {0.25, 1 / 0.09, 0.5, 0.5}, metric, 1e-12);
    RealMatrix weights = MatrixUtils.createRealDiagonalMatrix(metric);
    double[] expected =
        DoubleStream.iterate(1e-6, mu -> 4 * mu)
            .mapToObj(mu -> MatrixUtils.inverse(dense(point).add(weights.scalarMultiply(mu))))
            .map(inverse -> inverse.operate(point.score()))
            .filter(step -> Math.abs(step[1]) <= 0.75 * 0.3)
            .findFirst()
            .orElseThrow();
    NewtonStep step = new NewtonStep(point, SPACE, Optional.empty());
    assertTrue(step.isDamped());
    assertArrayEquals(expected, step.direction(), 1e-10);
  }

  @Test
  void atAConstrainedMaximumTheMultiplierAndTheTangentDescribeTheProfile() {
    ProfileLikelihood profile = ProfileLikelihood.plain(LIKELIHOOD, SPACE, MOTORS.estimate());
    Constraint top = b10(MOTORS, MOTORS.estimate());
    Constraint held = top.withValue(top.value() - 0.6);
    Evaluation point =
        NewtonMaximiser.of(LIKELIHOOD, SPACE)
            .maximise(
                profile.followTo(top, held.value()).orElseThrow().maximum().point(),
                Optional.of(held),
                any -> 1e-12)
            .point();
    NewtonStep step = under(held, point);
    RealVector gradient = Calculus.gradient(held::residual, point.parameters());
    // The score is parallel to the constraint's gradient, and the multiplier is their ratio.
    assertArrayEquals(point.score(), gradient.mapMultiply(step.multiplier()).toArray(), 1e-4);
    RealMatrix lagrangian =
        dense(point)
            .subtract(
                Calculus.information(held::residual, point.parameters())
                    .scalarMultiply(step.multiplier()));
    RealVector solved = MatrixUtils.inverse(lagrangian).operate(gradient);
    double variance = solved.dotProduct(gradient);
    assertArrayEquals(solved.mapDivide(variance).toArray(), step.tangent().direction(), 1e-4);
    assertEquals(1 / variance, step.tangent().curvature(), 1e-4);
    assertEquals(
        Math.log(new LUDecomposition(lagrangian).getDeterminant() * variance),
        step.logNuisanceDeterminant(),
        1e-4);
    double ifDiagonal =
        IntStream.range(0, 4)
            .mapToDouble(i -> Math.pow(gradient.getEntry(i), 2) / point.information().get(i, i))
            .sum();
    assertEquals(Math.sqrt(ifDiagonal), step.tangent().standardError(), 1e-5);
  }

  @Test
  void elsewhereTheStepSolvesTheLagrangeEquationsForItsOwnMultiplier() {
    double[] parameters = Vectors.plus(MOTORS.estimate(), 0.15, new double[] {1, -2, 3, 1});
    Evaluation point = LIKELIHOOD.at(parameters);
    Constraint held = b10(MOTORS, parameters);
    NewtonStep step = under(held, point);
    RealVector gradient = Calculus.gradient(held::residual, parameters);
    RealMatrix curvature =
        Calculus.information(held::residual, parameters).scalarMultiply(-step.multiplier());
    double[] expected =
        MatrixUtils.inverse(dense(point).add(curvature))
            .operate(Vectors.plus(point.score(), -step.multiplier(), gradient.toArray()));
    assertEquals(0, Vectors.dot(gradient.toArray(), step.direction()), 1e-6);
    // The multiplier inside the matrix is within 1% of the last one.
    assertArrayEquals(expected, step.direction(), 0.01 * Vectors.largestMagnitude(expected));
  }

  @Test
  void aTangentHoldsAParameterThatWouldCrossItsBound() {
    // Every unit fails, so the proportion that are defective is at its bound of 1.
    ParametricFit fit =
        Studies.fit(
            "defective", IntStream.rangeClosed(1, 12).mapToObj(Row::failed).toArray(Row[]::new));
    Evaluation point = fit.likelihood().at(fit.estimate());
    NewtonStep step = under(b10(fit, fit.estimate()), point);
    ParametricFit weibull =
        Studies.fit(
            "weibull", IntStream.rangeClosed(1, 12).mapToObj(Row::failed).toArray(Row[]::new));
    NewtonStep ofWeibull =
        under(b10(weibull, weibull.estimate()), weibull.likelihood().at(weibull.estimate()));
    assertTrue(step.isHeld(1));
    assertEquals(0, step.multiplier(), 1e-4);
    assertEquals(ofWeibull.tangent().curvature(), step.tangent().curvature(), 1e-3);
  }

  @Test
  void aTangentLeavesABoundOnlyInwards() {
    // With no score to press it there, the proportion is free to leave its bound of 1.
    ParametricFit fit = Studies.fit("defective", Studies.everyKind("defective", 60));
    Evaluation inside = fit.likelihood().at(fit.estimate());
    int proportion = fit.likelihood().layout().shared(1);
    double[] atBound = fit.estimate().clone();
    atBound[proportion] = 0;
    Evaluation point =
        new Evaluation(
            atBound,
            0,
            new double[atBound.length],
            inside.information(),
            inside.withdrawals(),
            Optional.empty());
    NewtonStep step = under(b10(fit, atBound), point);
    int outwards = (int) Math.signum(step.tangent().direction()[proportion]);
    assertNotEquals(0, outwards);
    assertArrayEquals(step.tangent().direction(), step.tangentWithinBounds(-outwards).direction());
    NewtonStep.Tangent held = step.tangentWithinBounds(outwards);
    assertEquals(0, held.direction()[proportion], 0);
    assertEquals(1, Vectors.dot(held.direction(), step.constraintGradient()), 1e-9);
    assertTrue(held.curvature() > step.tangent().curvature());
  }
}
