package org.ageingtest.inference;

import java.util.Optional;
import java.util.OptionalDouble;
import org.ageingtest.nulls.NormalCheck;
import org.ageingtest.nulls.NormalNull;
import org.ageingtest.nulls.NullDistribution;
import org.ageingtest.published.Form;
import org.ageingtest.published.PaperRoute;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.TestSpec;

/** A test by one of the papers' routes: their own statistic, or the Kaplan-Meier curve. */
final class PaperTest {
  private PaperTest() {}

  static TestResult run(
      Prepared data, TestSpec test, Form form, TestOptions options, Simulator simulator) {
    data.observed().requireLifetimes("A paper's route");
    if (data.rounding().filter(rounding -> !rounding.detected()).isPresent()) {
      throw new InputException(
          Kind.UNSUPPORTED,
          "`resolution` needs the default `censoring` and `form`, as the papers' routes cannot correct for rounding.");
    }
    Lifetimes lifetimes = data.recorded();
    boolean published = form == Form.PUBLISHED;
    PaperRoute route =
        published ? PaperRoute.published(lifetimes, test) : PaperRoute.kaplanMeier(lifetimes, test);
    NullDistribution distribution =
        options.method() == Method.ASYMPTOTIC
            ? route.limit().orElseThrow(() -> noLimit(form))
            : route.simulate(options.control(), options.seed(), simulator);
    PValue p = PValue.of(route.value(), route.value(), distribution, options.alternative());
    Optional<Double> trueLevel =
        distribution instanceof NormalNull normal
            ? Warnings.poorLevel(
                options.alternative(),
                tail ->
                    NormalCheck.levels(
                        normal, glance -> route.simulate(glance, 0, simulator), tail))
            : Optional.empty();
    Measure measure = test.measure();
    boolean fallible =
        !measure.safeSign() || (route.assumedTail() > 0 && measure.age().orElse(0) == 0);
    return new TestResult(
        route.value(),
        route.value(),
        p,
        Counts.of(data, published ? OptionalDouble.empty() : measure.age()),
        Precision.ignoring(data, test),
        new Warnings(
            !published && fallible && Warnings.opposed(data, p, simulator),
            route.assumedTail(),
            trueLevel));
  }

  private static InputException noLimit(Form form) {
    return new InputException(
        Kind.UNSUPPORTED,
        "`method = \"asymptotic\"` is not available with %s. Use `method = \"monte-carlo\"`, or %s.",
        form == Form.PUBLISHED ? "`form = \"published\"` on censored data" : "`censoring = \"km\"`",
        form == Form.PUBLISHED ? "`form = \"invariant\"`" : "`censoring = \"spacings\"`");
  }
}
