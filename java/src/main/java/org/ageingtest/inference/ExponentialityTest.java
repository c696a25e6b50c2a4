package org.ageingtest.inference;

import java.util.List;
import java.util.OptionalDouble;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Recording;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;

/** Tests of a constant hazard. */
public final class ExponentialityTest {
  private ExponentialityTest() {}

  /** Tests lifetimes whose rounding, if any, is to be detected. */
  public static TestResult run(
      Lifetimes lifetimes, TestSpec test, TestOptions options, Simulator simulator) {
    return run(lifetimes, Recording.UNKNOWN, test, options, simulator);
  }

  public static TestResult run(
      Lifetimes lifetimes,
      Recording recording,
      TestSpec test,
      TestOptions options,
      Simulator simulator) {
    if (test.omnibus() && options.method() == Method.ASYMPTOTIC) {
      throw new InputException(
          Kind.UNSUPPORTED,
          "\"%s\" is an omnibus test, and has no normal limit. Leave `method` out.",
          test.test().id());
    }
    boolean byPaper = test.published() || options.route() == Route.KM;
    if (byPaper && recording.rounded()) {
      throw new InputException(
          Kind.UNSUPPORTED,
          "`resolution` needs the default `censoring` and `form`, as the papers' routes cannot correct for rounding.");
    }
    Prepared data = new Prepared(lifetimes, recording, simulator);
    return byPaper
        ? byPaper(data, test, options, simulator)
        : bySpacings(data, test, options.of(test), simulator);
  }

  private static TestResult bySpacings(
      Prepared data, TestSpec test, TestOptions options, Simulator simulator) {
    Observation seen = data.observe(List.of(test)).get(test);
    Measure measure = test.measure();
    NullModel model = seen.reading().nullModel();
    List<Statistic> simulated = List.of(measure.simulated(model.size()));
    Method method = options.method();
    Observation.Equivalent exact;
    Calibration calibration;
    boolean affordable =
        method.simulates(simulated.get(0), model.size())
            && method.mostReplicates(model.experiment(simulated)) >= Method.PRECISE;
    if (affordable || (method == Method.AUTO && !measure.nearlyNormal())) {
      Experiment experiment = affordable ? model.experiment(simulated) : model.quickly(simulated);
      exact =
          informative(
              seen.equivalent(test, () -> model.scores(simulated.get(0), options, simulator)));
      calibration =
          Tails.simulate(exact.value(), measure.tolerance(), experiment, options, simulator)
              .under(model);
    } else {
      NormalLaw law = model.normalLaw(measure, simulator);
      exact = informative(seen.equivalent(test, () -> law));
      calibration = Calibration.normal(law, exact.value(), options.alternative());
    }
    return new TestResult(
        seen.statistic(),
        exact.value(),
        model.size(),
        calibration,
        Counts.of(data.recorded(), measure.age()),
        Precision.of(data, seen.corrected(), exact.kept()),
        Doubts.of(data, test, calibration, 0, simulator));
  }

  private static Observation.Equivalent informative(Observation.Equivalent exact) {
    if (exact.kept() != null && exact.kept() < Observation.LEAST_KEPT) {
      throw Observation.tooCoarse(exact.kept());
    }
    return exact;
  }

  private static TestResult byPaper(
      Prepared data, TestSpec test, TestOptions options, Simulator simulator) {
    PaperRoute route = PaperRoute.of(data.recorded(), test);
    boolean normal = route.variance().isPresent();
    if (!normal && options.method() == Method.ASYMPTOTIC) {
      throw new InputException(
          Kind.UNSUPPORTED,
          "`method = \"asymptotic\"` is not available with %s. Use `method = \"monte-carlo\"`, or %s.",
          test.published() ? "`form = \"published\"` on censored data" : "`censoring = \"km\"`",
          test.published() ? "`form = \"invariant\"`" : "`censoring = \"spacings\"`");
    }
    double value = route.value();
    Calibration calibration =
        normal && !options.method().simulates(route.statistic(), route.size())
            ? Calibration.normal(
                NormalLaw.known(Math.sqrt(route.variance().getAsDouble() / route.size())),
                value,
                options.alternative())
            : Tails.simulate(
                value, route.statistic().tolerance(), route.experiment(), options, simulator);
    Counts counts =
        Counts.of(
            data.recorded(), test.published() ? OptionalDouble.empty() : route.statistic().age());
    Precision precision =
        new Precision(data.misleads(test) ? data.rounding() : null, false, null, data.clustered());
    return new TestResult(
        value,
        value,
        route.size(),
        calibration,
        counts,
        precision,
        test.published()
            ? Doubts.NONE
            : Doubts.of(data, test, calibration, route.assumedTail(), simulator));
  }
}
