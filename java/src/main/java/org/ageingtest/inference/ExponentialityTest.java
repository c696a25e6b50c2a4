package org.ageingtest.inference;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.NullDistribution;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.nulls.Stopping;
import org.ageingtest.nulls.Tails;
import org.ageingtest.published.Form;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.TestStatistic;
import org.ageingtest.statistic.TestStatistic.Trait;

/** Tests of a constant hazard. */
public final class ExponentialityTest {
  private ExponentialityTest() {}

  /** Tests lifetimes whose rounding, if any, is to be detected. */
  public static TestResult run(
      Lifetimes lifetimes, TestSpec test, TestOptions options, Simulator simulator) {
    return run(new RecordedData(lifetimes), test, Form.INVARIANT, options, simulator);
  }

  /** The door at which a test turns off to one of the papers' routes, or does not. */
  public static TestResult run(
      RecordedData record, TestSpec test, Form form, TestOptions options, Simulator simulator) {
    if (test.omnibus() && options.method() == Method.ASYMPTOTIC) {
      throw Kind.UNSUPPORTED.because(
          "\"%s\" is an omnibus test, and has no normal limit. Leave `method` out.",
          test.test().id());
    }
    Prepared data = new Prepared(record, simulator);
    if (form == Form.PUBLISHED || options.route() == Route.KM) {
      return PaperTest.run(data, test, form, options);
    }
    Nulls nulls = new Nulls(options.control(), options.seed(), simulator);
    return run(data, test, options.alternative().of(test), nulls);
  }

  /** A test by spacings, whose null distribution comes from a call's own. */
  public static TestResult run(Prepared data, TestSpec test, Alternative alternative, Nulls nulls) {
    Evidence evidence = data.evidence(test);
    evidence.efficiency().ifPresent(Observation::requireEfficiency);
    TestStatistic statistic = test.statistic();
    Supplier<Look> soFar = () -> Look.of(evidence, statistic, alternative, nulls);
    Look last =
        nulls.untilClear(Stopping.TEST, alternative.tails(), soFar, one -> List.of(one.p.value()));
    IntFunction<?> verdict = k -> verdict(last.distribution.tails(last.bracket.in(k)), alternative);
    List<String> unsettled =
        last.p.value() > Warnings.ALPHA ? evidence.seen().decidingArguments(verdict) : List.of();
    // A complete sample shows cheaply the shape of one with fitted rates.
    NullHypothesis own = evidence.hypothesis();
    NullHypothesis study = last.p.plan().ofStudy() ? NullHypothesis.complete(own.size()) : own;
    Nulls glance = new Nulls(Control.glance(), 0, data.simulator);
    Optional<Double> trueLevel =
        Warnings.poorLevel(alternative, last.distribution, () -> glance.of(study, statistic));
    boolean fallible = statistic.is(Trait.UNSAFE_SIGN);
    return new TestResult(
        evidence.seen().first().statistic(),
        last.bracket.value(alternative),
        last.p,
        Counts.of(data.record, statistic.age()),
        Diagnostics.of(
            data.record, evidence.seen().assumptions(), unsettled, evidence.efficiency()),
        new Warnings(fallible && Warnings.opposed(data, last.p), 0, trueLevel));
  }

  /** The answer from the replicates so far. */
  private record Look(NullDistribution distribution, Evidence.Bracket bracket, PValue p) {
    static Look of(Evidence evidence, Statistic statistic, Alternative alternative, Nulls nulls) {
      NullDistribution distribution = nulls.of(evidence.hypothesis(), statistic);
      Evidence.Bracket seen = evidence.bracket(distribution::scores, evidence.hypothesis().size());
      distribution.expect(seen.each());
      PValue p = PValue.of(seen.rise(), seen.fall(), distribution, alternative);
      return new Look(distribution, seen, p);
    }
  }

  /** 1 for a rise, -1 for a fall, and 0 for neither. */
  private static double verdict(Tails tails, Alternative alternative) {
    return alternative.pValue(tails) > Warnings.ALPHA
        ? 0
        : Math.signum(tails.lower() - tails.upper());
  }
}
