package org.ageingtest.model.parametric;

import java.util.Optional;
import org.ageingtest.model.family.Derivatives;
import org.ageingtest.numeric.CumulativeHazard;
import org.ageingtest.sample.Lifetimes;

/**
 * The log likelihood of one unit, with its derivatives in (η, θ), and in log c if that is
 * estimated. This is the one place where the likelihood of a parametric model is written.
 *
 * <p>Let h be the hazard, and H(s, t) its integral from s to t. A unit enters at age e, which is
 * above 0 if it is left-truncated, and is known to have survived to age a. It adds
 *
 * <pre>
 *   -H(e, a)                             if it is censored at a,
 *   -H(e, a) + log h(a)                  if it fails at a,
 *   -H(e, a) + log(1 - exp(-H(a, b)))    if it fails in (a, b].
 * </pre>
 *
 * <p>Under a {@link WithdrawalModel}, the a of a withdrawn unit depends on the observed fraction c,
 * and the probability of failing in (a, b] is the mixture π F(c) + (1 - π) F. One object serves one
 * evaluation of the likelihood.
 */
final class RowLikelihood {
  private final Lifetimes data;
  private final WithdrawalModel withdrawals;
  private final RowHazard hazard;
  private final double[] withdrawalProbabilities;
  private final Optional<WithdrawalInformation> withdrawalInformation;

  /** F, F(c), and the probability of failing, which is then replaced by its logarithm. */
  private final Derivatives whole;

  private final Derivatives partial;
  private final Derivatives failure;

  /**
   * Prepares the likelihood at given shared parameters.
   *
   * @param variables the number of variables among η, θ and log c
   * @param withdrawalInformation is told of each failure that depends on a π, if these are
   *     estimated
   */
  RowLikelihood(
      ModelFrame frame,
      RowHazard hazard,
      int variables,
      double[] withdrawalProbabilities,
      Optional<WithdrawalInformation> withdrawalInformation) {
    data = frame.data();
    withdrawals = frame.withdrawals();
    this.hazard = hazard;
    this.withdrawalProbabilities = withdrawalProbabilities;
    this.withdrawalInformation = withdrawalInformation;
    whole = new Derivatives(variables);
    partial = new Derivatives(variables);
    failure = new Derivatives(variables);
  }

  /** Writes the log likelihood of one of a row's units. */
  void evaluate(int row, double eta, Derivatives out) {
    survivalTerm(row, eta, out);
    addFailureTerm(row, eta, out);
  }

  /** Writes -H(e, a). */
  void survivalTerm(int row, double eta, Derivatives out) {
    if (data.withdrawn(row)) {
      hazard.untilWithdrawal(row, data.entry(row), eta, -1, out);
    } else {
      hazard.between(data.entry(row), data.lower(row), eta, -1, out);
    }
  }

  /** Adds the log hazard of an exact failure, or the log probability of one in an interval. */
  void addFailureTerm(int row, double eta, Derivatives out) {
    if (data.intervalCensored(row)) {
      Derivatives probability = probabilityOfFailingInInterval(row, eta);
      double inverse = 1 / probability.value();
      probability.compose(Math.log(probability.value()), inverse, -inverse * inverse);
      out.add(1, probability);
    } else if (data.failed(row)) {
      hazard.addLogHazard(data.time(row), eta, out);
    }
  }

  private Derivatives probabilityOfFailingInInterval(int row, double eta) {
    hazard.between(data.lower(row), data.time(row), eta, 1, whole);
    toFailureProbability(whole);
    int cell = withdrawals.cell(row);
    double pi = cell < 0 ? 0 : withdrawalProbabilities[cell];
    if (pi == 0) {
      return whole;
    }
    hazard.untilWithdrawal(row, data.lower(row), eta, 1, partial);
    toFailureProbability(partial);
    failure.set(pi, partial);
    failure.add(1 - pi, whole);
    if (withdrawalInformation.isPresent()) {
      withdrawalInformation
          .get()
          .addFailures(cell, data.pattern(row), data.count(row), partial, whole, failure);
    }
    return failure;
  }

  /** Replaces a cumulative hazard H by 1 - exp(-H). */
  private static void toFailureProbability(Derivatives cumulativeHazard) {
    double probability = CumulativeHazard.failureProbability(cumulativeHazard.value());
    if (probability == 1) {
      // The derivatives of H may have overflowed, but those of the probability are 0.
      cumulativeHazard.setConstant(1);
    } else {
      cumulativeHazard.compose(probability, 1 - probability, probability - 1);
    }
  }
}
