package org.ageingtest.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ageingtest.nulls.NormalCheck;
import org.ageingtest.nulls.NormalNull;
import org.ageingtest.nulls.NullDistribution;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.nulls.Stopping;
import org.ageingtest.nulls.Tails;
import org.ageingtest.published.Form;
import org.ageingtest.record.Reading;
import org.ageingtest.record.Recording;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.TestSpec;

/** Tests of a constant hazard. */
public final class ExponentialityTest {
  private ExponentialityTest() {}

  /** Tests lifetimes whose rounding, if any, is to be detected. */
  public static TestResult run(
      Lifetimes lifetimes, TestSpec test, TestOptions options, Simulator simulator) {
    Prepared data = new Prepared(lifetimes, Recording.UNKNOWN, simulator);
    return run(data, test, Form.INVARIANT, options, simulator);
  }

  /** The door at which a test turns off to one of the papers' routes, or does not. */
  public static TestResult run(
      Prepared data, TestSpec test, Form form, TestOptions options, Simulator simulator) {
    if (test.omnibus() && options.method() == Method.ASYMPTOTIC) {
      throw new InputException(
          Kind.UNSUPPORTED,
          "\"%s\" is an omnibus test, and has no normal limit. Leave `method` out.",
          test.test().id());
    }
    if (form == Form.PUBLISHED || options.route() == Route.KM) {
      return PaperTest.run(data, test, form, options, simulator);
    }
    Nulls nulls = new Nulls(options.control(), options.seed(), simulator);
    return run(data, test, options.alternative().of(test), nulls, simulator);
  }

  /** A test by spacings, whose null distribution comes from a call's own. */
  public static TestResult run(
      Prepared data, TestSpec test, Alternative alternative, Nulls nulls, Simulator simulator) {
    Evidence evidence = data.evidence(test);
    Observation first = evidence.first();
    evidence.efficiency().ifPresent(Observation::requireEfficiency);
    Measure measure = test.measure();
    Look last =
        nulls.untilClear(
            Stopping.TEST,
            () -> Look.of(evidence, measure, alternative, nulls),
            (look, replicates) ->
                Stopping.TEST.clear(look.p.value(), alternative.tails(), replicates));
    NullDistribution distribution = last.distribution;
    Evidence.Bracket bracket = last.bracket;
    PValue p = last.p;
    List<String> unsettled =
        p.value() > Warnings.ALPHA && evidence.readings().size() > 1
            ? Reading.settling(
                evidence.readings(),
                reading -> verdict(distribution.tails(bracket.in(reading)), alternative))
            : List.of();
    Optional<Double> trueLevel =
        distribution instanceof NormalNull normal
            ? Warnings.poorLevel(
                alternative,
                tail -> NormalCheck.levels(normal, first.hypothesis(), measure, tail, simulator))
            : Optional.empty();
    boolean fallible = !test.omnibus() && !measure.safeSign();
    return new TestResult(
        first.statistic(),
        bracket.value(alternative),
        p,
        Counts.of(data, measure.age()),
        Precision.of(data, evidence.readings(), unsettled, evidence.efficiency()),
        new Warnings(fallible && Warnings.opposed(data, p, simulator), 0, trueLevel));
  }

  /** The answer from the replicates so far. */
  private record Look(NullDistribution distribution, Evidence.Bracket bracket, PValue p) {
    static Look of(Evidence evidence, Measure measure, Alternative alternative, Nulls nulls) {
      NullDistribution distribution = nulls.of(evidence.first().hypothesis(), measure);
      Evidence.Bracket bracket = evidence.bracket(one -> standard(nulls, one, measure));
      List<Double> observed = new ArrayList<>(bracket.each().values());
      observed.addAll(List.of(bracket.rise(), bracket.fall()));
      distribution.expect(observed);
      return new Look(
          distribution,
          bracket,
          PValue.of(bracket.rise(), bracket.fall(), distribution, alternative));
    }
  }

  /** 1 for a rise, -1 for a fall, and 0 for neither. */
  private static double verdict(Tails tails, Alternative alternative) {
    return alternative.pValue(tails) > Warnings.ALPHA
        ? 0
        : Math.signum(tails.lower() - tails.upper());
  }

  static Evidence.Standard standard(Nulls nulls, Observation seen, Measure measure) {
    return new Evidence.Standard(
        () -> nulls.of(seen.hypothesis(), measure).scores(), seen.hypothesis().size());
  }
}
