package org.ageingtest.model.parametric;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ageingtest.model.ArrowheadMatrix;
import org.ageingtest.model.ArrowheadSolver;
import org.ageingtest.numeric.Vectors;

/**
 * One damped Newton step, within the bounds of the parameters, and under at most one {@link
 * Constraint} g = 0 (Nocedal and Wright, "Numerical Optimization", chapters 4, 16 and 18).
 *
 * <p>Let s be the score, J the information, and ∇g the gradient of the constraint. The step d and
 * the Lagrange multiplier λ solve
 *
 * <pre>
 *   B d = s - λ ∇g   and   ∇g' d = 0,    where B = J + λ ∇²g + ρ ∇g ∇g' + μ W.
 * </pre>
 *
 * <ul>
 *   <li>The term in ρ does not change d. It makes B positive definite even where the profile
 *       likelihood of g is not concave.
 *   <li>The term in μ is Levenberg and Marquardt's damping, in the {@link ParameterSpace#metric
 *       metric} W. It is 0 unless B would not be positive definite, or d would be too long to
 *       trust.
 *   <li>A parameter that is at a bound, and would cross it, is held there.
 * </ul>
 *
 * <p>Without a constraint, the terms in g are absent.
 */
final class NewtonStep {
  /** The first μ that is tried. A log likelihood with this curvature is flat for any purpose. */
  private static final double LEAST_DAMPING = 1e-6;

  /**
   * μ is multiplied by 4 at most so many times, up to 3e29. An information that needs more is
   * treated as having overflowed.
   */
  private static final int MOST_DAMPINGS = 60;

  /** ρ is this over a rough variance of g. More would make B needlessly ill-conditioned. */
  private static final double PENALTY = 10;

  /**
   * B depends on λ, so λ is found by iteration. An inexact λ only slows the convergence, so a few
   * updates are enough.
   */
  private static final int MOST_MULTIPLIER_UPDATES = 3;

  /** The updates end early once λ moves by less than this fraction of itself. */
  private static final double MULTIPLIER_TOLERANCE = 0.01;

  private final Evaluation point;
  private final ParameterSpace space;
  private final Optional<Constraint.Expansion> constraint;
  private final BitSet held;

  /** The variance of g, were the information diagonal. */
  private double roughVariance;

  /** The part of it that comes from the parameters which are not at a bound. */
  private double interiorVariance;

  private double multiplier;
  private double damping;
  private Optional<ArrowheadSolver> solver = Optional.empty();
  private double[] direction;

  /** B⁻¹ ∇g, and ∇g' B⁻¹ ∇g. */
  private double[] solvedGradient;

  private double variance;

  /** Computes the step from a point that meets the constraint, if there is one. */
  NewtonStep(Evaluation point, ParameterSpace space, Optional<Constraint.Expansion> constraint) {
    this.point = point;
    this.space = space;
    this.constraint = constraint;
    held = (BitSet) space.fixed().clone();
    constraint.ifPresent(this::guessMultiplier);
    holdOutward(lagrangianScore());
    for (int i = 0; i < (constraint.isPresent() ? MOST_MULTIPLIER_UPDATES : 1); i++) {
      double previous = multiplier;
      // Each round holds one more parameter, so there are only as many as there are bounds.
      do {
        solveWithLeastDamping();
      } while (holdOutward(direction));
      if (Math.abs(multiplier - previous) <= MULTIPLIER_TOLERANCE * Math.abs(multiplier)) {
        break;
      }
    }
  }

  /** Returns d, which is 0 if the derivatives have overflowed. */
  double[] direction() {
    return direction;
  }

  /** Returns the decrement s'd, or NaN if the derivatives have overflowed. */
  double decrement() {
    return solver.isPresent() ? Vectors.dot(direction, point.score()) : Double.NaN;
  }

  /** Returns λ, which is the slope of the profile log likelihood of g. */
  double multiplier() {
    return multiplier;
  }

  boolean isDamped() {
    return damping > 0;
  }

  boolean isHeld(int position) {
    return held.get(position);
  }

  /** Returns the solver of B, in which a held parameter has the row of the identity. */
  Optional<ArrowheadSolver> solver() {
    return solver;
  }

  /** Returns the constraint's gradient ∇g, with 0 for each held parameter. */
  double[] constraintGradient() {
    return withoutHeld(constraint.orElseThrow().gradient());
  }

  /** Returns log(det(B) ∇g' B⁻¹ ∇g), which does not depend on ρ. */
  double logNuisanceDeterminant() {
    return solver.orElseThrow().logDeterminant() + Math.log(variance);
  }

  /**
   * The way in which the constrained maximum moves as the constraint is shifted.
   *
   * @param direction the change in the parameters that raises g by 1
   * @param curvature minus the second derivative of the profile log likelihood of g
   * @param standardError a rough standard error of g
   */
  record Tangent(double[] direction, double curvature, double standardError) {}

  /** Returns the tangent. Its direction is 0 if no free parameter can change g. */
  Tangent tangent() {
    double[] path = Vectors.plus(new double[direction.length], inverseVariance(), solvedGradient);
    return new Tangent(
        path,
        inverseVariance() - penalty(),
        Math.sqrt(interiorVariance > 0 ? interiorVariance : roughVariance));
  }

  /**
   * Returns the tangent for raising g (side 1) or lowering it (side -1) without crossing a bound.
   */
  Tangent tangentWithinBounds(int side) {
    if (crossingBounds(solvedGradient, side).isEmpty()) {
      return tangent();
    }
    NewtonStep restricted = new NewtonStep(point, space, constraint);
    while (restricted.holdOutward(
        Vectors.plus(new double[direction.length], side, restricted.solvedGradient))) {
      restricted.solveWithLeastDamping();
    }
    return restricted.tangent();
  }

  /** Solves s = λ ∇g by least squares, in the parameters that are not at a bound. */
  private void guessMultiplier(Constraint.Expansion expansion) {
    double product = 0;
    for (int i = 0; i < expansion.gradient().length; i++) {
      double g = expansion.gradient()[i];
      if (g != 0 && !held.get(i)) {
        double weight = g / (Math.abs(point.information().get(i, i)) + LEAST_DAMPING);
        int j = i - space.layout().coefficients();
        boolean atBound =
            j >= 0 && j < space.ranges().size() && space.boundReached(point.parameters(), j) != 0;
        roughVariance += weight * g;
        product += atBound ? 0 : weight * point.score()[i];
        interiorVariance += atBound ? 0 : weight * g;
      }
    }
    multiplier = interiorVariance > 0 ? product / interiorVariance : 0;
  }

  private void solveWithLeastDamping() {
    double guess = multiplier;
    for (int i = 0; i <= MOST_DAMPINGS; i++) {
      damping = i == 0 ? 0 : i == 1 ? LEAST_DAMPING : 4 * damping;
      solver = ArrowheadSolver.positiveDefinite(dampedMatrix(guess));
      if (solver.isPresent()) {
        solve(solver.get());
        if (space.trustedLength(point.parameters(), direction) >= 1) {
          return;
        }
      }
    }
    solver = Optional.empty();
    direction = new double[space.layout().size()];
    solvedGradient = direction;
    variance = 0;
  }

  /** Returns B, at a given λ. */
  private ArrowheadMatrix dampedMatrix(double lambda) {
    ArrowheadMatrix matrix = point.information().copy();
    if (constraint.isPresent()) {
      double[] gradient = constraint.get().localGradient();
      double[][] local = new double[gradient.length][];
      for (int i = 0; i < local.length; i++) {
        local[i] = new double[gradient.length];
        Vectors.add(local[i], lambda, constraint.get().localHessian()[i]);
        Vectors.add(local[i], penalty() * gradient[i], gradient);
      }
      matrix.addHessianOfUnit(local, constraint.get().designRow());
    }
    if (damping > 0) {
      double[] metric = space.metric(point.parameters());
      for (int i = 0; i < metric.length; i++) {
        matrix.addSymmetric(i, i, damping * metric[i]);
      }
    }
    held.stream().forEach(matrix::hold);
    return matrix;
  }

  /** Computes λ = ∇g' B⁻¹ s / ∇g' B⁻¹ ∇g, and d = B⁻¹ (s - λ ∇g). */
  private void solve(ArrowheadSolver factored) {
    direction = factored.solve(withoutHeld(point.score()));
    if (constraint.isPresent()) {
      double[] gradient = constraintGradient();
      solvedGradient = factored.solve(gradient);
      variance = Vectors.dot(gradient, solvedGradient);
      multiplier = Vectors.dot(gradient, direction) * inverseVariance();
      Vectors.add(direction, -multiplier, solvedGradient);
    }
  }

  private double[] lagrangianScore() {
    return constraint
        .map(expansion -> Vectors.plus(point.score(), -multiplier, expansion.gradient()))
        .orElse(point.score());
  }

  /**
   * Holds each parameter that a move would take across its bound. Returns whether there was one.
   */
  private boolean holdOutward(double[] move) {
    BitSet crossing = crossingBounds(move, 1);
    held.or(crossing);
    return !crossing.isEmpty();
  }

  /** Leaves out a parameter that is itself the constrained quantity, as the constraint fixes it. */
  private BitSet crossingBounds(double[] move, int sign) {
    BitSet crossing = new BitSet();
    for (int j = 0; j < space.ranges().size(); j++) {
      int position = space.layout().shared(j);
      if (space.boundReached(point.parameters(), j) * sign * move[position] > 0
          && !held.get(position)
          && !constraint.filter(expansion -> dependsOnlyOn(expansion, position)).isPresent()) {
        crossing.set(position);
      }
    }
    return crossing;
  }

  private static boolean dependsOnlyOn(Constraint.Expansion expansion, int position) {
    double[] gradient = expansion.gradient();
    return IntStream.range(0, gradient.length).allMatch(i -> i == position || gradient[i] == 0);
  }

  private double[] withoutHeld(double[] vector) {
    double[] free = vector.clone();
    held.stream().forEach(position -> free[position] = 0);
    return free;
  }

  /** Returns ρ. */
  private double penalty() {
    return roughVariance > 0 ? PENALTY / roughVariance : 0;
  }

  private double inverseVariance() {
    return variance > 0 ? 1 / variance : 0;
  }
}
