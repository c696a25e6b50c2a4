package org.ageingtest.inference;

import java.util.List;
import java.util.OptionalDouble;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;

/** Tests of a constant hazard. */
public final class ExponentialityTest {
  private ExponentialityTest() {}

  public static TestResult run(
      Lifetimes lifetimes, TestSpec test, TestOptions options, Simulator simulator) {
    Prepared data = new Prepared(lifetimes);
    return test.published() || options.route() == Route.KM
        ? byPaper(data, test, options, simulator)
        : bySpacings(data, test, options, simulator);
  }

  private static TestResult bySpacings(
      Prepared data, TestSpec test, TestOptions options, Simulator simulator) {
    Reading reading = data.reading(test);
    Measure measure = test.measure();
    NullModel model = reading.nullModel();
    int size = model.size();
    List<Statistic> simulated = List.of(measure.simulated(size));
    double value = reading.value(measure);
    Counts counts = Counts.of(data.recorded(), measure.age());
    Rounding rounding = Rounding.of(reading.fit().data().cohort(), List.of(test)).orElse(null);
    Method method = options.method();
    if (method.simulates(simulated.get(0), size)
        && method.mostReplicates(model.experiment(simulated)) >= Method.PRECISE) {
      Tails.Found found =
          Tails.simulate(
              value, measure.tolerance(), model.experiment(simulated), options, simulator);
      return new TestResult(
          value,
          size,
          found.pValue(),
          found.simulation(),
          null,
          model.replayed(),
          model.hasFixedEnd(),
          counts,
          rounding);
    }
    NormalLaw law =
        model.adjusted()
            ? NormalLaw.estimated(NullModel.pilot(model.experiment(simulated), simulator))
            : NormalLaw.known(Math.sqrt(measure.nullVariance() / size));
    double p = law.pValue(value, options.alternative());
    return new TestResult(value, size, p, null, law, model.adjusted(), false, counts, rounding);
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
    Counts counts =
        Counts.of(
            data.recorded(), test.published() ? OptionalDouble.empty() : route.statistic().age());
    Rounding rounding = Rounding.of(data.recorded().cohort(), List.of(test)).orElse(null);
    if (normal && !options.method().simulates(route.statistic(), route.size())) {
      NormalLaw law = NormalLaw.known(Math.sqrt(route.variance().getAsDouble() / route.size()));
      double p = law.pValue(value, options.alternative());
      return new TestResult(value, route.size(), p, null, law, false, false, counts, rounding);
    }
    Tails.Found found =
        Tails.simulate(
            value, route.statistic().tolerance(), route.experiment(), options, simulator);
    return new TestResult(
        value,
        route.size(),
        found.pValue(),
        found.simulation(),
        null,
        false,
        false,
        counts,
        rounding);
  }
}
