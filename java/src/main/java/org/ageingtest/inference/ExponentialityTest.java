package org.ageingtest.inference;

import java.util.List;
import java.util.Optional;
import org.ageingtest.nulls.NormalCheck;
import org.ageingtest.nulls.NormalNull;
import org.ageingtest.nulls.NullDistribution;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.published.Form;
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
    return run(lifetimes, Recording.UNKNOWN, test, Form.INVARIANT, options, simulator);
  }

  /** The door at which a test turns off to one of the papers' routes, or does not. */
  public static TestResult run(
      Lifetimes lifetimes,
      Recording recording,
      TestSpec test,
      Form form,
      TestOptions options,
      Simulator simulator) {
    if (test.omnibus() && options.method() == Method.ASYMPTOTIC) {
      throw new InputException(
          Kind.UNSUPPORTED,
          "\"%s\" is an omnibus test, and has no normal limit. Leave `method` out.",
          test.test().id());
    }
    if (form == Form.PUBLISHED || options.route() == Route.KM) {
      return PaperTest.run(lifetimes, recording, test, form, options, simulator);
    }
    Alternative alternative = options.alternative().of(test);
    Prepared data = new Prepared(lifetimes, recording, simulator);
    Observation seen = data.observe(List.of(test)).get(test);
    Measure measure = test.measure();
    NullDistribution distribution =
        new Nulls(options.control(), options.seed(), simulator).of(seen.hypothesis(), measure);
    Observation.Equivalent exact = seen.equivalent(distribution::scores);
    exact.efficiency().ifPresent(Observation::requireEfficiency);
    PValue p = PValue.of(exact.value(), distribution, alternative);
    Optional<Double> trueLevel =
        distribution instanceof NormalNull normal
            ? Warnings.poorLevel(
                alternative,
                tail -> NormalCheck.levels(normal, seen.hypothesis(), measure, tail, simulator))
            : Optional.empty();
    boolean fallible = !test.omnibus() && !measure.safeSign();
    return new TestResult(
        seen.statistic(),
        exact.value(),
        p,
        Counts.of(data.recorded(), measure.age()),
        Precision.of(data, seen.times(), exact.efficiency()),
        new Warnings(fallible && Warnings.opposed(data, p, simulator), 0, trueLevel));
  }
}
