package org.ageingtest.model.family;

import java.util.Arrays;
import org.ageingtest.numeric.Vectors;

/**
 * A value with its gradient and Hessian in a few variables. Arithmetic on such objects applies the
 * chain rule, so a formula that is written with them also yields its derivatives (forward-mode
 * automatic differentiation).
 *
 * <p>Variable {@link #ETA} is the linear predictor, and variable 1 + j is shape parameter j. An
 * object stores only the first few variables, and its derivatives in any later ones are 0.
 *
 * <p>Methods that return a {@code Derivatives} leave this one as it is. Methods that return nothing
 * change it, and serve the loops over the data, which should not allocate.
 */
public final class Derivatives {
  /** The number of the linear predictor among the variables. */
  public static final int ETA = 0;

  private final int variables;

  /** The value, and for each variable j: the first derivative, then the Hessian's (j, 0..j). */
  private final double[] terms;

  /** Makes the value 0, with room for the derivatives in so many variables. */
  public Derivatives(int variables) {
    this.variables = variables;
    terms = new double[termCount(variables)];
  }

  /** Returns a value whose derivatives are all 0. */
  public static Derivatives constant(double value) {
    Derivatives constant = new Derivatives(0);
    constant.terms[0] = value;
    return constant;
  }

  /** Returns the variable with this number, at a value. */
  public static Derivatives variable(int number, double value) {
    Derivatives variable = new Derivatives(number + 1);
    variable.terms[0] = value;
    variable.terms[gradientIndex(number)] = 1;
    return variable;
  }

  /** Returns shape parameters as the variables that follow the linear predictor. */
  public static Derivatives[] shapeVariables(double[] theta) {
    Derivatives[] variables = new Derivatives[theta.length];
    Arrays.setAll(variables, j -> variable(1 + j, theta[j]));
    return variables;
  }

  /** Returns the number of terms that a value and its derivatives in so many variables take. */
  public static int termCount(int variables) {
    return 1 + variables * (variables + 3) / 2;
  }

  /** Returns the position among the terms of the first derivative in variable i. */
  public static int gradientIndex(int i) {
    return termCount(i);
  }

  /** Returns the position among the terms of the second derivative in variables i and j. */
  public static int hessianIndex(int i, int j) {
    return termCount(Math.max(i, j)) + 1 + Math.min(i, j);
  }

  public double value() {
    return terms[0];
  }

  /** Returns the first derivative in variable i, which must be one that is stored. */
  public double gradient(int i) {
    return terms[gradientIndex(i)];
  }

  /** Returns the second derivative in variables i and j, which must be ones that are stored. */
  public double hessian(int i, int j) {
    return terms[hessianIndex(i, j)];
  }

  /** Returns the term at a position: 0 for the value, or one that the index methods give. */
  public double term(int index) {
    return terms[index];
  }

  public Derivatives plus(double constant) {
    Derivatives sum = copy(variables);
    sum.terms[0] += constant;
    return sum;
  }

  public Derivatives plus(Derivatives other) {
    Derivatives sum = copy(Math.max(variables, other.variables));
    sum.add(1, other);
    return sum;
  }

  public Derivatives minus(Derivatives other) {
    Derivatives difference = copy(Math.max(variables, other.variables));
    difference.add(-1, other);
    return difference;
  }

  public Derivatives times(double factor) {
    Derivatives product = copy(variables);
    product.scale(factor);
    return product;
  }

  /** Returns the product, by the rule (f g)'' = f'' g + f' g' + g' f' + f g''. */
  public Derivatives times(Derivatives other) {
    Derivatives product = new Derivatives(Math.max(variables, other.variables));
    product.add(other.value(), this);
    product.add(value(), other);
    product.terms[0] = value() * other.value();
    for (int i = 0; i < variables; i++) {
      for (int j = 0; j < other.variables; j++) {
        product.terms[hessianIndex(i, j)] += (i == j ? 2 : 1) * gradient(i) * other.gradient(j);
      }
    }
    return product;
  }

  public Derivatives exp() {
    double exp = Math.exp(value());
    return composed(exp, exp, exp);
  }

  public Derivatives log() {
    return composed(Math.log(value()), 1 / value(), -1 / (value() * value()));
  }

  /** Returns log(1 + exp(x)), without overflow. */
  public Derivatives log1pExp() {
    double small = Math.exp(-Math.abs(value()));
    double logistic = (value() > 0 ? 1 : small) / (1 + small);
    double curvature = small / ((1 + small) * (1 + small));
    return composed(Math.max(0, value()) + Math.log1p(small), logistic, curvature);
  }

  /** Returns log(exp(a) + exp(b)), without overflow. A term that underflows is ignored. */
  public static Derivatives logSumExp(Derivatives a, Derivatives b) {
    Derivatives larger = a.value() > b.value() ? a : b;
    Derivatives smaller = a.value() > b.value() ? b : a;
    boolean underflows = smaller.value() - larger.value() < Math.log(Double.MIN_NORMAL);
    return underflows ? larger : larger.plus(smaller.minus(larger).log1pExp());
  }

  /** Returns f(x), given the value of f and of its first two derivatives at x. */
  public Derivatives composed(double f, double slope, double curvature) {
    Derivatives result = copy(variables);
    result.compose(f, slope, curvature);
    return result;
  }

  /** Replaces x by f(x), given the value of f and of its first two derivatives at x. */
  public void compose(double f, double slope, double curvature) {
    terms[0] = f;
    // Last variable first, so that the gradient in earlier ones is still that of x.
    for (int i = variables - 1; i >= 0; i--) {
      int row = gradientIndex(i);
      double factor = curvature * terms[row];
      for (int j = 0; j <= i; j++) {
        terms[row + 1 + j] = slope * terms[row + 1 + j] + factor * gradient(j);
      }
      terms[row] *= slope;
    }
  }

  /** Sets the value, and makes all the derivatives 0. */
  public void setConstant(double value) {
    Arrays.fill(terms, 0);
    terms[0] = value;
  }

  /** Sets this to a multiple of another, which must not store more variables than this one. */
  public void set(double factor, Derivatives other) {
    for (int k = 0; k < other.terms.length; k++) {
      terms[k] = factor * other.terms[k];
    }
    for (int k = other.terms.length; k < terms.length; k++) {
      terms[k] = 0;
    }
  }

  /** Sets the value, and the first and second derivatives in the linear predictor. */
  public void setInEta(double value, double first, double second) {
    terms[0] = value;
    terms[1] = first;
    terms[2] = second;
  }

  /** Sets the derivatives in the first shape parameter: the first, the mixed and the second. */
  public void setInFirstShape(double first, double mixedWithEta, double second) {
    terms[3] = first;
    terms[4] = mixedWithEta;
    terms[5] = second;
  }

  /** Adds to the value, and to the first and second derivatives in the linear predictor. */
  public void addInEta(double value, double first, double second) {
    setInEta(terms[0] + value, terms[1] + first, terms[2] + second);
  }

  /** Adds to the derivatives in the first shape parameter: the first, the mixed and the second. */
  public void addInFirstShape(double first, double mixedWithEta, double second) {
    setInFirstShape(terms[3] + first, terms[4] + mixedWithEta, terms[5] + second);
  }

  /** Adds to the term at a position: 0 for the value, or one that the index methods give. */
  public void addToTerm(int index, double amount) {
    terms[index] += amount;
  }

  /** Adds a multiple of another, which must not store more variables than this one. */
  public void add(double factor, Derivatives other) {
    for (int k = 0; k < other.terms.length; k++) {
      terms[k] += factor * other.terms[k];
    }
  }

  public void scale(double factor) {
    for (int k = 0; k < terms.length; k++) {
      terms[k] *= factor;
    }
  }

  /** Multiplies the second derivatives alone. */
  public void scaleHessian(double factor) {
    for (int i = 0; i < variables; i++) {
      Vectors.scale(terms, hessianIndex(i, 0), hessianIndex(i, i) + 1, factor);
    }
  }

  private Derivatives copy(int room) {
    Derivatives copy = new Derivatives(room);
    System.arraycopy(terms, 0, copy.terms, 0, terms.length);
    return copy;
  }
}
